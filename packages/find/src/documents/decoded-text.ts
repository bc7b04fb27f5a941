import { lastAtOrBefore } from '../binary-search.js';
import { notePart } from './parts.js';

/** Ends any link, and is no white space that a link could wrap over. */
const BREAK = '\0';

const MAX_LOOK_BACK = 512;

/** Text with its markup gone and its escapes decoded, which knows where each character came from. */
export class DecodedText {
  #text = '';
  /** For each piece, where it starts here and in the source. */
  readonly #starts: number[] = [];
  readonly #origins: number[] = [];

  #isInterrupted = false;

  /** Whether the text ends in the middle of a `scheme://` link. */
  isInLink = false;

  get text(): string {
    return this.#text;
  }

  /** Adds text that is either the source's own from `origin` on, or stands for one escape there. */
  append(text: string, origin: number): void {
    if (text === '') return;
    this.#starts.push(this.#text.length);
    this.#origins.push(origin);
    this.#text += text;
    const tail = text.slice(-MAX_LOOK_BACK);
    const mark = tail.lastIndexOf('://');
    this.isInLink = (mark >= 0 || this.isInLink) && !/\s/.test(tail.slice(Math.max(mark, 0)));
    this.#isInterrupted = false;
    notePart();
  }

  /** Keeps what comes next apart from what came before. */
  interrupt(): void {
    if (!this.#isInterrupted) this.#text += BREAK;
    this.#isInterrupted = true;
    this.isInLink = false;
  }

  /** The offset in the source of the character at `index`. */
  originOf(index: number): number {
    const piece = lastAtOrBefore(this.#starts, index);
    return (this.#origins[piece] ?? 0) + index - (this.#starts[piece] ?? 0);
  }
}
