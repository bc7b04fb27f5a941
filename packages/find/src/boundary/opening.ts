// What stands just before a link says what closes it.
import { matchEnd } from '@urikit/uri/internal';
import { type CharacterTest, isOneOf, runStart } from '../characters.js';
import { standardCruft } from './character-set.js';

/** For each mark that can open a link, the marks that close it. */
// prettier-ignore
const CLOSING_MARKS: Readonly<Record<string, string>> = {
  '"': '"', "'": "'", '“': '”“', '”': '”', '„': '“”', '‘': '’', '’': '’', '‚': '‘’', '«': '»', '»': '«»', '‹': '›', '›': '‹›',
  // A table's cell, Slack's `<link|label>` and a wiki's `[link|label]`.
  '|': '|', '<': '|', '[': '|',
  // A field of a CSV file.
  ',': ',', ';': ';',
};

/** A `|` also ends a link after an escaped `<` or quote, and in a wiki's template: `{{cite|url=link|title=…}}`. */
const BAR_OPENING = /(?<=&(?:lt|gt|quot|apos|nbsp|#\w{2,4});|\| ?[\w-]{1,32} ?= ?)/y;
export const MAX_PUNCTUATION = 32;

export function closingMarksAt(text: string, start: number): string {
  if (text.endsWith('**', start)) return '*';
  if (matchEnd(BAR_OPENING, text, start) > 0) return '|';
  return CLOSING_MARKS[text.charAt(start - 1)] ?? '';
}

const MAX_EMPHASIS = 8;
const isEmphasis: CharacterTest = (text, index) => isOneOf('_~*', text, index);
const isCruft: CharacterTest = (text, index) => standardCruft().has(text, index);

/**
 * Markdown's `_link_` and `~~_link_~~`: a mark at the very end belongs to the text if the same mark opened the link.
 * So do the dashes that close an HTML comment.
 */
export function beforeClosingEmphasis(text: string, start: number, end: number): number {
  if (text[end] === '>' && text.endsWith('--', end) && text[start - 1] !== '<') return end - 2;
  // After `**` the link has ended at the next `*`, inside any other marks.
  if (!isEmphasis(text, start - 1) || text.endsWith('**', start)) return end;
  let cut = end;
  // The outermost mark closes last. A `*` finds no twin here, since it is cruft.
  for (const mark of text.slice(runStart(isEmphasis, text, start, MAX_EMPHASIS), start)) {
    const last = runStart(isCruft, text, cut, MAX_PUNCTUATION) - 1;
    if (last >= start && text[last] === mark) cut = last;
  }
  return cut;
}

/** Markdown's `](`, `]: ` and `<`, or the quote that starts a value: `href="`, `"url": "`. */
const EXACT_OPENING = /(?<=\]\(|<|^ {0,3}\[[^\]\n]{1,200}\]: |=["']|": ?")/my;
const EXACT_CLOSERS: Readonly<Record<string, string>> = { '(': ') ', '<': '>', ' ': '\r\n' };

/** What would close a link at `start` whose exact end the markup shows; `''` if there is no such markup. */
export function exactClosersAt(text: string, start: number): string {
  const opening = text.charAt(start - 1);
  return matchEnd(EXACT_OPENING, text, start) < 0 ? '' : (EXACT_CLOSERS[opening] ?? opening);
}
