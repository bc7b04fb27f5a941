// Boundary rule 4: a link can be interrupted by what is no part of it, and still be one link.
import { matchEnd } from '@urikit/uri/internal';
import { wrappedText } from './wrapped.js';

/** A terminal's codes for colour and style, and the one that grep puts after them. */
export const COLOUR = '\\x1b\\[[\\d;:]{0,32}[mK]';
const COLOURS = new RegExp(COLOUR, 'g');
const COLOURED_WORD = new RegExp(`(?:[^\\s\\x1b]|${COLOUR}){1,2048}`, 'y');
const COLOUR_INSIDE = new RegExp(`${COLOUR}[^\\s\\x1b]`);

/** Text that starts with a link, as it is written and as it is meant. */
export class Interrupted {
  readonly meant: string;

  constructor(
    readonly written: string,
    private readonly gaps: RegExp,
    /** Whether the link must be all of it. */
    readonly isWhole: boolean,
  ) {
    this.meant = written.replace(gaps, '');
  }

  /** Turns an offset in `meant` into the offset just after the same characters in `written`. */
  writtenOffset(offset: number): number {
    let index = offset;
    for (const gap of this.written.matchAll(this.gaps)) if (gap.index < index) index += gap[0].length;
    return index;
  }
}

/** A link inside `<…>` that wraps over lines. */
export function wrappedAt(text: string, start: number): Interrupted | undefined {
  const written = wrappedText(text, start);
  return written === undefined ? undefined : new Interrupted(written, /\s+/g, true);
}

/** A link of which a terminal shows a part in another colour, as dev servers do the port. */
export function colouredAt(text: string, start: number): Interrupted | undefined {
  const written = text.slice(start, matchEnd(COLOURED_WORD, text, start));
  return COLOUR_INSIDE.test(written) ? new Interrupted(written, COLOURS, false) : undefined;
}
