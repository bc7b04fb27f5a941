// A link can be interrupted by what is no part of it, such as a line break or a colour code, and still be one link.
import { matchEnd } from '@urikit/uri/internal';
import { lastAtOrBefore } from '../binary-search.js';

/** A terminal's codes for colour and style, and the one that grep puts after them. */
export const COLOUR = '\\x1b\\[[\\d;:]{0,32}[mK]';
export const COLOURS = new RegExp(COLOUR, 'g');
const COLOURED_WORD = new RegExp(`(?:[^\\s\\x1b]|${COLOUR}){1,2048}`, 'y');
const COLOUR_INSIDE = new RegExp(`${COLOUR}[^\\s\\x1b]`);

/** A text with its gaps taken out, which knows where each character was written. */
export class JoinedText {
  readonly text: string;
  /** For each piece, where it starts here and in the written text. */
  readonly #starts = [0];
  readonly #origins: number[];

  /** `written` starts at `origin` in the whole text. */
  constructor(written: string, gaps: RegExp, origin = 0) {
    this.#origins = [origin];
    let removed = 0;
    this.text = written.replace(gaps, (gap: string, index: number) => {
      this.#starts.push(index - removed);
      this.#origins.push(origin + index + gap.length);
      removed += gap.length;
      return '';
    });
  }

  /** Where the characters from `start` to `end` were written, without any gap before or after them. */
  written(start: number, end: number): { start: number; end: number } {
    const originOf = (index: number): number => {
      const piece = lastAtOrBefore(this.#starts, index);
      return (this.#origins[piece] ?? 0) + index - (this.#starts[piece] ?? 0);
    };
    return { start: originOf(start), end: originOf(end - 1) + 1 };
  }

  /** The index of the first character that was written at `offset` or later. */
  indexAt(offset: number): number {
    const piece = lastAtOrBefore(this.#origins, offset);
    const index = (this.#starts[piece] ?? 0) + offset - (this.#origins[piece] ?? 0);
    return Math.min(index, this.#starts[piece + 1] ?? Infinity);
  }
}

/** The word at `start`, if a terminal shows a part of it in another colour, as dev servers do the port. */
export function colouredWord(text: string, start: number): string | undefined {
  const written = text.slice(start, matchEnd(COLOURED_WORD, text, start));
  return COLOUR_INSIDE.test(written) ? written : undefined;
}
