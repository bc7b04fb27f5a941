import { OffsetMap } from '../offset-map.js';

/** Ends any link, and is no white space that a link could wrap over. */
const BREAK = '\0';

const MAX_LOOK_BACK = 512;

/** Text with its markup gone and its escapes decoded, which knows where each character came from. */
export class DecodedText extends OffsetMap {
  #text = '';
  #isInterrupted = false;

  /** Whether the text ends in the middle of a `scheme://` link. */
  isInLink = false;

  get text(): string {
    return this.#text;
  }

  /** Adds text that is either the source's own from `origin` on, or stands for one escape there. */
  append(text: string, origin: number): void {
    if (text === '') return;
    this.addPiece(this.#text.length, origin);
    this.#text += text;
    const tail = text.slice(-MAX_LOOK_BACK);
    const mark = tail.lastIndexOf('://');
    this.isInLink = (mark >= 0 || this.isInLink) && !/\s/.test(tail.slice(Math.max(mark, 0)));
    this.#isInterrupted = false;
  }

  /** Keeps what comes next apart from what came before. */
  interrupt(): void {
    if (!this.#isInterrupted) this.#text += BREAK;
    this.#isInterrupted = true;
    this.isInLink = false;
  }
}
