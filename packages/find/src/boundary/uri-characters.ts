import { HARD } from '../characters.js';
import { lazy } from '../patterns.js';

// Outside these blocks, all is unassigned, for private use, or Han.
const ASSIGNED_BLOCKS = [
  [0, 0xd7ff],
  [0xf900, 0x1ffff],
  [0xe0000, 0xe0fff],
] as const;
const BLOCK_PIECE = 4096;

function codePointsBetween(first: number, last: number): string {
  let text = '';
  for (let from = first; from <= last; from += BLOCK_PIECE) {
    const piece: number[] = [];
    for (let code = from; code <= last && code < from + BLOCK_PIECE; code++) piece.push(code);
    text += String.fromCodePoint(...piece);
  }
  return text;
}

function rangeOf(run: string): string {
  const first = run.codePointAt(0) ?? 0;
  const unit = (index: number): string => `\\u${run.charCodeAt(index).toString(16).padStart(4, '0')}`;
  if (first <= 0xffff) return `${unit(0)}-${unit(run.length - 1)}`;
  // With its end written as two code units, the range is valid syntax even without the `u` flag.
  return `\\u{${first.toString(16)}}-${unit(run.length - 2)}${unit(run.length - 1)}`;
}

/**
 * All that is not `HARD`. It is spelt out as ranges because subclasses append to it, which would have the
 * opposite effect on a negated class.
 */
export const uriCharacters = lazy((): string => {
  const runs = new RegExp(`[^${HARD}]+`, 'gu');
  const ranges = ASSIGNED_BLOCKS.flatMap(([first, last]) => codePointsBetween(first, last).match(runs) ?? []);
  return `\\p{sc=Han}${ranges.map(rangeOf).join('')}`;
});
