// The character classes of Unicode's UTS #58, from the engine's own Unicode data. Each is a body for `[…]` with
// the `u` flag. The conformance run compares them with Unicode's tables.
import { lazy } from './patterns.js';

/** Link_Term=Hard, and boundary rule 1: bidi controls, `<`, `>`, backtick, backslash and `|`. */
const HARD = '\\p{White_Space}\\p{Cc}\\p{Cn}\\p{Co}\\p{Cs}\\p{Deprecated}\\p{Bidi_Control}<>`\\\\|';

/** Line_Break=Quotation has no property escape: it is these two categories and the three ranges below. */
const QUOTES = '"\'\\p{Pi}\\p{Pf}\\u275b-\\u2760\\u2e00-\\u2e0d\\u{1f676}-\\u{1f678}';

/**
 * Link_Term=Soft, and boundary rule 2: `*`, `|`, the ellipsis and the low quotes.
 * It ends in a range, so that a subclass may append a `-`.
 */
export const CRUFT = `*|…‚„\\p{Terminal_Punctuation}${QUOTES}`;

/** What most links are made of: no bracket, no quote, and nothing that ends one. */
export const USUAL_CHARACTER = '[\\w#%&+./:=?@~-]';

/** Boundary rule 3. These scripts put no space after punctuation, so nothing else would end the link. */
export const CJK_PUNCTUATION = '、。，．：；！？｡､｜';

/** Scripts whose words touch a link with no space between; Korean attaches its particles. */
export const UNSPACED = ['Han', 'Hira', 'Kana', 'Hang', 'Thai', 'Laoo', 'Khmr', 'Mymr']
  .map((script) => `\\p{sc=${script}}`)
  .join('')
  .concat('ーｰ・');

/** Letters, marks and digits, and the joiners and dots that IDNA allows between them. */
export const LABEL = '\\p{L}\\p{M}\\p{Nd}\\p{Nl}\\u200c\\u200d·׳״་・';

/** The start of a terminal's colour or cursor sequence: the next letter ends it, and belongs to it. */
export const ANSI_START = '\\x1b(?:\\[[\\d;:?]{0,32}|\\()';
/** What ends in a letter but is no word: a whole ANSI sequence, or an escape such as `\n` in a quoted string. */
export const NON_WORD_ESCAPE = `${ANSI_START}[A-Za-z]|\\\\[nrt]`;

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
