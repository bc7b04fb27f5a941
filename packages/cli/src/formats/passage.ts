import { lastAtOrBefore } from '@urikit/find/internal';

/** Ends any link. White space alone would not do, since a link in `<…>` may wrap. */
export const BREAK = '\n\n\0\n';

/** A stretch of a file with its syntax gone and its escapes decoded, which knows where each character came from. */
export class Passage {
  text = '';
  /** For each piece, where it starts in `text` and in `source`, and whether the two run side by side. */
  readonly #starts: number[] = [];
  readonly #origins: number[] = [];
  readonly #isCopy: boolean[] = [];

  /** @param source The stretch as it is written. Passages follow each other without a gap. */
  constructor(public source: string) {}

  /** Text that is read as it is written. */
  static verbatim(source: string): Passage {
    const passage = new Passage(source);
    passage.copy(source, 0);
    return passage;
  }

  /** Adds text that has one character for each of the source's from `origin` on. */
  copy(text: string, origin: number): void {
    const isContinued = this.#isCopy.at(-1) === true && this.#shift() === origin - this.text.length;
    if (isContinued) this.text += text;
    else this.#add(text, origin, true);
  }

  /** Adds text that, as a whole, stands for what is written at `origin`. */
  put(text: string, origin: number): void {
    this.#add(text, origin, false);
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
    const piece = lastAtOrBefore(this.#starts, index);
    const within = this.#isCopy[piece] === true ? index - (this.#starts[piece] ?? 0) : 0;
    return (this.#origins[piece] ?? 0) + within;
  }

  #shift(): number {
    return (this.#origins.at(-1) ?? 0) - (this.#starts.at(-1) ?? 0);
  }

  #add(text: string, origin: number, isCopy: boolean): void {
    if (text === '') return;
    this.#starts.push(this.text.length);
    this.#origins.push(origin);
    this.#isCopy.push(isCopy);
    this.text += text;
  }
}
