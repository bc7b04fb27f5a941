// Which characters of a message are code, as in CommonMark sections 6.1 and 4.5. Chat differs in three ways: three
// backticks pair across blank lines, a fence may close after code on its line, and one that is left open is text.

/** A long run that starts its line, with no other backtick there. */
const FENCE = '^[\\t >]*(```+(?=[^`]*?$)|~~~+)';
/** Any other run of backticks. A backslash before it makes the first one text. */
const BACKTICKS = '(\\\\?)(`+)';
const ANY_LINE_END = '(?=([\\t ]*$)|)';
const BLANK_LINE = '\\n(?=[\\t\\r ]*\\n)';
const ESCAPED_BACKSLASH = '\\\\\\\\';
const MARK = new RegExp(`(?:${FENCE}|${BACKTICKS})${ANY_LINE_END}|${BLANK_LINE}|${ESCAPED_BACKSLASH}`, 'gm');

/** Has 1 for each character of a code span or a fenced block. With `isPartial`, what more text could close counts too. */
export function codeMask(text: string, isPartial?: boolean): Uint8Array {
  // The marks are read backwards, so these say where the next closer ends, and a run that has none costs no search.
  const spanEndByLength: number[] = [];
  const fenceEndByKind: Record<string, number> = {};
  const stretches: [start: number, end: number][] = [];
  let isLastParagraph = true;
  for (const match of [...text.matchAll(MARK)].reverse()) {
    const [mark, fence, backslash = '', run = fence ?? '', lineEnd] = match;
    const end = match.index + mark.length;
    const sign = run.charAt(0);

    const openerLength = run.length - backslash.length;
    const fenceEnd = fence && fenceEndByKind[sign + String(openerLength)];
    const codeEnd = fenceEnd ?? (sign === '`' && spanEndByLength[openerLength]);
    const isOpen = fence ? !fenceEnd : !codeEnd && openerLength > (isLastParagraph ? 0 : 2);
    if (isPartial && isOpen) stretches.push([end - openerLength, text.length]);
    else if (codeEnd) stretches.push([end - openerLength, codeEnd]);
    isLastParagraph &&= mark !== '\n';

    // A span of one or two backticks stays within its paragraph.
    if (fence ?? mark === '\n') spanEndByLength.fill(0, 1, 3);
    if (sign === '`') spanEndByLength[run.length] = end;
    // A run that ends its line closes any fence that is no longer than itself.
    if (lineEnd !== undefined)
      for (let length = run.length; length >= 3; length--) fenceEndByKind[sign + String(length)] = end;
  }
  // What opens inside earlier code is a part of that.
  const mask = new Uint8Array(text.length);
  for (const [start, end] of stretches.reverse()) if (!mask[start]) mask.fill(1, start, end);
  return mask;
}
