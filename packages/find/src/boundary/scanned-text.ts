const LINE_END = /[\r\n]/;

/** Thrown where a judgement needs text that a stream has not brought yet. The scan then tries again later. */
export const NEEDS_MORE = new Error('More text must come first');

/** The text of a scan, and how much of it is known to be all there is. */
export class ScannedText {
  /** `settled` is where the part starts that more text may still change; the end, if no more can come. */
  constructor(
    readonly text: string,
    readonly settled: number = text.length,
    readonly isFinal: boolean = true,
  ) {}

  /** The line up to `index`, `length` characters of it at most. */
  lineBefore(index: number, length: number): string {
    const before = this.text.slice(Math.max(0, index - length), index);
    return before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
  }

  /** The line from `index` on, `length` characters of it at most. Throws `NEEDS_MORE` if those are yet to come. */
  lineAfter(index: number, length: number): string {
    const after = this.text.slice(index, index + length);
    const end = after.search(LINE_END);
    if (end >= 0) return after.slice(0, end);
    if (after.length === length || this.isFinal) return after;
    throw NEEDS_MORE;
  }
}
