import type { Match } from '../match.js';
import type { Piece } from './shown-text.js';
import type { Delimiter } from './types.js';

/** A run of marks, with a group if it starts a word, and another if what follows it would join it to the next word. */
const MARKS = /(?<=(?<![!-~\p{L}\p{M}\p{N}])\p{P}{0,3})([*_~]+)|[*_~]+(?=([,']|\/[*_~])?)/gu;

/**
 * Has spaces for the marks that are plainly emphasis. A finder would take `__example.com` for a name in code, and read
 * on through the `*` of `*example.com/a*,b`.
 */
export function withoutEmphasis(text: string): string {
  const open = new Set<string>();
  return text.replace(MARKS, (marks, opener?: string, joiner?: string) => {
    if (opener) open.add(marks);
    return opener || (joiner && open.delete(marks)) ? ' '.repeat(marks.length) : marks;
  });
}

/**
 * The part of a link whose marks are surely its own. A finder cannot know whether those before and after it are, as in
 * `to:_jo@example.com_` and `**example.com/a**を見て`.
 */
function bodyOf({ text, start }: Match): [start: number, end: number] {
  return [start + text.search(/[^*_~]/), start + (/^.*[a-z\d)]/is.exec(text)?.[0].length ?? 0)];
}

/** Keeps the marks in `example.com/__init__.py` from pairing. One at a link's end may still close earlier emphasis. */
export function disarmDelimiters(
  delimiters: readonly Delimiter[],
  pieces: readonly Piece[],
  links: readonly { match: Match }[],
): void {
  const byOffset = new Map(delimiters.map((delimiter) => [pieces[delimiter.token]?.start, delimiter]));
  for (const { match } of links) {
    const [bodyStart, bodyEnd] = bodyOf(match);
    for (let offset = bodyStart; offset < match.end; offset++) {
      const delimiter = byOffset.get(offset);
      if (delimiter === undefined) continue;
      delimiter.open = false;
      if (offset < bodyEnd) delimiter.close = false;
    }
  }
}
