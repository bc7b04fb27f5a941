// Boundary rule 3: what stands just before a link says what closes it.
import { matchEnd } from '@urikit/uri/internal';
import { isOneOf } from '../characters.js';

/** For each mark that can open a link, the marks that close it. */
// prettier-ignore
const CLOSING_MARKS: Readonly<Record<string, string>> = {
  '"': '"', "'": "'", '“': '”“', '”': '”', '„': '“”', '‘': '’', '’': '’', '‚': '‘’', '«': '»', '»': '«»', '‹': '›', '›': '‹›',
  // A table's cell, Slack's `<link|label>` and a wiki's `[link|label]`.
  '|': '|', '<': '|', '[': '|',
  // A field of a CSV file.
  ',': ',', ';': ';',
};

const ESCAPED_OPENING = /(?<=&(?:lt|gt|quot|apos|nbsp|#\w{2,4});)/y;
const SENTENCE_END = '.,;:!?*';
export const MAX_PUNCTUATION = 32;

export function closingMarksAt(text: string, start: number): string {
  if (text.endsWith('**', start)) return '*';
  if (text[start - 1] === ';' && matchEnd(ESCAPED_OPENING, text, start) > 0) return '|';
  return CLOSING_MARKS[text.charAt(start - 1)] ?? '';
}

/**
 * Markdown's `_link_` and `~~link~~`: a mark at the very end belongs to the text if the same mark opened the link.
 * So do the dashes that close an HTML comment.
 */
export function beforeClosingEmphasis(text: string, start: number, end: number): number {
  if (text[end] === '>' && text.endsWith('--', end) && text[start - 1] !== '<') return end - 2;
  const mark = text.charAt(start - 1);
  if (mark !== '_' && mark !== '~') return end;
  let index = end;
  while (index > Math.max(start, end - MAX_PUNCTUATION) && isOneOf(SENTENCE_END, text, index - 1)) index--;
  if (text[index - 1] !== mark) return end;
  for (
    let marks = 1;
    marks <= 3 && text[start - marks] === mark && text[index - 1] === mark && index > start;
    marks++
  )
    index--;
  return index;
}

/** Markdown's `](`, `]: ` and `<`, or the quote that starts a value: `href="`, `"url": "`. */
const EXACT_OPENING = /(?<=\]\(|<|^ {0,3}\[[^\]\n]{1,200}\]: |=["']|": ?")/my;
const EXACT_CLOSERS: Readonly<Record<string, string>> = { '(': ') ', '<': '>', ' ': '\r\n' };

/** What would close a link at `start` whose exact end the markup shows; `''` if there is no such markup. */
export function exactClosersAt(text: string, start: number): string {
  const opening = text.charAt(start - 1);
  return matchEnd(EXACT_OPENING, text, start) < 0 ? '' : (EXACT_CLOSERS[opening] ?? opening);
}
