import { lastAtOrBefore, OffsetMap } from '@urikit/find/internal';

/** Ends any link. White space alone would not do, since a link in `<…>` may wrap. */
export const BREAK = '\n\n\0\n';

/** A string that grows by `+=` takes many times its size if the pieces are short, so they are joined in batches. */
const PIECES_PER_JOIN = 1024;

/** A stretch of a file with its syntax gone and its escapes decoded, which knows where each character came from. */
export class Passage {
  /** That of `text`. */
  length = 0;
  #joined = '';
  #unjoined: string[] = [];
  readonly #offsets = new OffsetMap();
  /** How far the last piece stands from where it is written. */
  #shift = 0;
  /** The start and the end of each piece of several characters that stands for one place. */
  readonly #wholeStarts: number[] = [];
  readonly #wholeEnds: number[] = [];

  /** @param source The stretch as it is written. Passages follow each other without a gap. */
  constructor(public source: string) {}

  get text(): string {
    this.#join();
    return this.#joined;
  }

  /** Text that is read as it is written. */
  static verbatim(source: string): Passage {
    const passage = new Passage(source);
    passage.copy(source, 0);
    return passage;
  }

  /** Adds text that has one character for each of the source's from `origin` on. */
  copy(text: string, origin: number): void {
    if (text === '') return;
    if (this.length === 0 || origin - this.length !== this.#shift)
      this.#offsets.addPiece(this.length, origin);
    this.#shift = origin - this.length;
    this.length += text.length;
    if (this.#unjoined.push(text) === PIECES_PER_JOIN) this.#join();
  }

  /** Adds text that, as a whole, stands for what is written at `origin`. */
  put(text: string, origin: number): void {
    if (text.length > 1) {
      this.#wholeStarts.push(this.length);
      this.#wholeEnds.push(this.length + text.length);
    }
    this.copy(text, origin);
  }

  /** Adds the source's own text from `origin` on, with what `decode` gives in place of each of its `escapes`. */
  unescape(written: string, origin: number, escapes: RegExp, decode: (escape: string) => string): void {
    let copied = 0;
    escapes.lastIndex = 0;
    for (let match = escapes.exec(written); match !== null; match = escapes.exec(written)) {
      this.copy(written.slice(copied, match.index), origin + copied);
      this.put(decode(match[0]), origin + match.index);
      copied = match.index + match[0].length;
    }
    this.copy(written.slice(copied), origin + copied);
  }

  /** The same passage with the matches of `pattern` left out of its text. */
  without(pattern: RegExp): Passage {
    const shorter = new Passage(this.source);
    shorter.unescape(this.text, 0, pattern, () => '');
    const offsetInText = shorter.originOf.bind(shorter);
    return Object.assign(shorter, { originOf: (index: number) => this.originOf(offsetInText(index)) });
  }

  /** The offset in `source` of the character at `index` in `text`. */
  originOf(index: number): number {
    const whole = lastAtOrBefore(this.#wholeStarts, index);
    const isInWhole = index < (this.#wholeEnds[whole] ?? 0);
    return this.#offsets.originOf(isInWhole ? Math.min(index, this.#wholeStarts[whole] ?? 0) : index);
  }

  #join(): void {
    if (this.#unjoined.length === 0) return;
    this.#joined += this.#unjoined.join('');
    this.#unjoined = [];
  }
}
