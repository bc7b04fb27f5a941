import type { Surroundings } from '../match.js';
import { COLOURS, JoinedText } from './interrupted.js';

const LINE_END = /[\r\n]/;
/** How much of its line `isFalseAlarm` sees on each side of a link. */
const SURROUNDINGS = 100;

/** The text of a scan, and how much of it is known to be all there is. */
export class ScannedText {
  #ranShort = false;
  #uncoloured: JoinedText | null | undefined;

  /** `settled` is where the part starts that more text may still change; the end, if no more can come. */
  constructor(
    readonly text: string,
    readonly settled: number = text.length,
    readonly isFinal: boolean = true,
  ) {}

  /** The text as a terminal shows it, or null if it has no colour codes. */
  get uncoloured(): JoinedText | null {
    if (this.#uncoloured === undefined)
      this.#uncoloured = this.text.includes('\x1b') ? new JoinedText(this.text, COLOURS) : null;
    return this.#uncoloured;
  }

  /** The line on each side of a link. Most rules never look at what follows, and a stream waits only if one does. */
  around(start: number, end: number): Surroundings {
    const before = this.lineBefore(start);
    if (this.#hasLineAfter(end)) return { before, after: this.lineAfter(end) };
    return Object.defineProperty({ before, after: '' }, 'after', { get: () => this.lineAfter(end) });
  }

  /** The line up to `index`, `length` characters of it at most. */
  lineBefore(index: number, length = SURROUNDINGS): string {
    const before = this.text.slice(Math.max(0, index - length), index);
    return before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
  }

  /** The line from `index` on, `length` characters of it at most. */
  lineAfter(index: number, length = SURROUNDINGS): string {
    this.#ranShort ||= !this.#hasLineAfter(index, length);
    const after = this.text.slice(index, index + length);
    const end = after.search(LINE_END);
    return end < 0 ? after : after.slice(0, end);
  }

  /** Whether `lineAfter` was asked for text that a stream has not brought yet. What came of that does not count. */
  ranShort(): boolean {
    return this.#ranShort;
  }

  #hasLineAfter(index: number, length = SURROUNDINGS): boolean {
    return this.isFinal || index + length <= this.text.length || LINE_END.test(this.text.slice(index));
  }
}
