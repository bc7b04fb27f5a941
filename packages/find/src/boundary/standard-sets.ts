// The results of `uricSet()` and `cruftSet()`. They are spelt out so that a subclass can edit them as text.
import { CRUFT, HARD } from '../characters.js';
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

function allMatches(pattern: RegExp): string[] {
  return ASSIGNED_BLOCKS.flatMap(([first, last]) => codePointsBetween(first, last).match(pattern) ?? []);
}

/** Each character of a class. */
export function charactersIn(body: string): string[] {
  return allMatches(new RegExp(`[${body}]`, 'gu'));
}

/** All that is not `HARD`, as ranges: appending to a negated class would have the opposite effect. */
export const uriCharacters = lazy(
  (): string =>
    `\\p{sc=Han}${allMatches(new RegExp(`[^${HARD}]+`, 'gu'))
      .map(rangeOf)
      .join('')}`,
);

/** Each character as itself, so that one can be taken out. A range comes last, so that a `-` can be appended. */
export const cruftCharacters = lazy((): string =>
  charactersIn(CRUFT)
    .join('')
    .replace(/\u{1f676}.*/u, '\\u{1f676}-\\u{1f678}'),
);
