// The character classes of Unicode's UTS #58, from the engine's own Unicode data. Each constant is a body for `[…]`
// with the `u` flag. The conformance run compares them with Unicode's tables.
import { matchEnd } from '@urikit/uri/internal';
import { lazy } from './patterns.js';

/** Link_Term=Hard, and what ends a link in pasted text: bidi controls, a byte-order mark, box drawing, `<`, `>`, backtick, `\` and `|`. */
export const HARD =
  '\\p{White_Space}\\p{Cc}\\p{Cn}\\p{Co}\\p{Cs}\\p{Deprecated}\\p{Bidi_Control}\\ufeff\\u2500-\\u259f<>`\\\\|';

/** Line_Break=Quotation has no property escape: it is these two categories and the three ranges below. */
const QUOTES = '"\'\\p{Pi}\\p{Pf}\\u275b-\\u2760\\u2e00-\\u2e0d\\u{1f676}-\\u{1f678}';

/** Link_Term=Soft, and what else belongs to the sentence: `*`, `|`, the ellipsis, bullets, the low quotes and two invisible spaces. */
export const CRUFT = `*|…•‣⁃▪●◦‚„\\u200b\\u2060\\p{Terminal_Punctuation}${QUOTES}`;

/** What most links are made of: no bracket, no quote, nothing that ends one, and no colon, which may be a second link's. */
export const USUAL = '\\w#%&+./=?@~-';

/** These scripts put no space after punctuation, so nothing else would end the link. */
export const CJK_PUNCTUATION = '、。，．：；！？｡､｜';

/** Scripts whose words touch a link with no space between; Korean attaches its particles. */
export const UNSPACED = `${'Han Hira Kana Hang Thai Laoo Khmr Mymr'.replace(/(\w+) ?/g, '\\p{sc=$1}')}ーｰ・`;

/** The start of a terminal's colour or cursor sequence: the next letter ends it, and belongs to it. */
export const ANSI_START = '\\x1b(?:\\[[\\d;:?]{0,32}|\\()';

/** Whether the character at `index` is of some kind. */
export type CharacterTest = (text: string, index: number) => boolean;

/**
 * A test for a class beyond ASCII. Each `\p{…}` in a pattern takes up to a millisecond to compile, so the finder
 * asks these few tests in loops, and compiles each when it first meets such a character.
 */
export function beyondAscii(body: string): CharacterTest {
  const pattern = lazy(() => new RegExp(`[${body}]`, 'uy'));
  return (text, index) => text.charCodeAt(index) > 0x7f && matchEnd(pattern(), text, index) > 0;
}

export function isAlphanumeric(code: number): boolean {
  return (code >= 0x30 && code <= 0x39) || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a);
}

const isOtherLabel = beyondAscii('\\p{L}\\p{M}\\p{Nd}\\p{Nl}\\u200c\\u200d·׳״་・');
export const isUnspaced = beyondAscii(UNSPACED);

/** What a host's label is made of: letters, marks and digits, and the joiners and dots that IDNA allows between them. */
export const isLabel: CharacterTest = (text, index) =>
  isAlphanumeric(text.charCodeAt(index)) || isOtherLabel(text, index);

/** The same, in a script that puts spaces between its words. */
export const isSpacedLabel: CharacterTest = (text, index) => isLabel(text, index) && !isUnspaced(text, index);

/** Where the run of characters that pass `test` ends, `limit` code units on at most. */
export function runEnd(test: CharacterTest, text: string, start: number, limit: number): number {
  let index = start;
  // A pattern with the `u` flag reads a whole surrogate pair from either half, so steps of one code unit will do.
  while (index < start + limit && test(text, index)) index++;
  return index;
}

/** Where the run that ends at `end` starts. */
export function runStart(test: CharacterTest, text: string, end: number, limit: number): number {
  let index = end;
  while (index > end - limit && test(text, index - 1)) index--;
  return index;
}

/** Whether the character at `index` is one of `characters`. False beyond either end of the text. */
export function isOneOf(characters: string, text: string, index: number): boolean {
  return index >= 0 && index < text.length && characters.includes(text.charAt(index));
}
