// A link can be interrupted by what is no part of it, such as a line break or a colour code, and still be one link.
import { matchEnd } from '@urikit/uri/internal';
import { OffsetMap } from '../offset-map.js';

/** A terminal's codes for colour and style, and the one that grep puts after them. */
export const COLOUR = '\\x1b\\[[\\d;:]{0,32}[mK]';
export const COLOURS = new RegExp(COLOUR, 'g');
const COLOURED_WORD = new RegExp(`(?:[^\\s\\x1b]|${COLOUR}){1,2048}`, 'y');
const COLOUR_INSIDE = new RegExp(`${COLOUR}[^\\s\\x1b]`);

/** A text with its gaps taken out, which knows where each character was written. */
export class JoinedText extends OffsetMap {
  readonly text: string;

  /** `written` starts at `origin` in the whole text. */
  constructor(written: string, gaps: RegExp, origin = 0) {
    super();
    this.addPiece(0, origin);
    let removed = 0;
    this.text = written.replace(gaps, (gap: string, index: number) => {
      this.addPiece(index - removed, origin + index + gap.length);
      removed += gap.length;
      return '';
    });
  }

  /** Where the characters from `start` to `end` were written, without any gap before or after them. */
  written(start: number, end: number): { start: number; end: number } {
    return { start: this.originOf(start), end: this.originOf(end - 1) + 1 };
  }
}

/** The word at `start`, if a terminal shows a part of it in another colour, as dev servers do the port. */
export function colouredWord(text: string, start: number): string | undefined {
  const written = text.slice(start, matchEnd(COLOURED_WORD, text, start));
  return COLOUR_INSIDE.test(written) ? written : undefined;
}
