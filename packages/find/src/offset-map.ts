import { lastAtOrBefore } from './binary-search.js';

/** Knows where each character of a text was written, if the text is made of pieces of another. */
export class OffsetMap {
  /** For each piece, where it starts in the text and where it was written. */
  readonly #starts: number[] = [];
  readonly #origins: number[] = [];

  /** Notes that the text from `start` on was written from `origin` on. Pieces come in order. */
  addPiece(start: number, origin: number): void {
    this.#starts.push(start);
    this.#origins.push(origin);
  }

  /** Where the character at `index` was written. */
  originOf(index: number): number {
    const piece = lastAtOrBefore(this.#starts, index);
    return (this.#origins[piece] ?? 0) + index - (this.#starts[piece] ?? 0);
  }

  /** The index of the first character that was written at `offset` or later. */
  indexAt(offset: number): number {
    const piece = lastAtOrBefore(this.#origins, offset);
    const index = (this.#starts[piece] ?? 0) + offset - (this.#origins[piece] ?? 0);
    return Math.min(index, this.#starts[piece + 1] ?? Infinity);
  }
}
