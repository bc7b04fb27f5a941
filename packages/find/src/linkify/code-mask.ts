/**
 * A run of backticks, a fence of tildes, a blank line or an escaped backslash. Group 1 is a fence: a long run that starts
 * its line, with no other backtick there. Group 3 is any other run of backticks, and group 2 the backslash before it.
 * Group 4 is there if the run ends its line.
 */
const MARK = /(?:^[\t >]*(```+(?=[^`]*?$)|~~~+)|(\\?)(`+))(?=([\t ]*$)|)|\n(?=[\t\r ]*\n)|\\\\/gm;

/**
 * Has 1 for each character of a code span or a fenced block, as in CommonMark sections 6.1 and 4.5. Chat differs in three
 * ways: three backticks pair across blank lines, a fence may close after code on its line, and one left open is text.
 */
export function codeMask(text: string): Uint8Array {
  // Where the next closer of each length ends. Read backwards, a run that has no closer costs no search.
  const spanEnds: number[] = [];
  const fenceEnds: Record<string, number> = {};
  const stretches: [start: number, end: number][] = [];
  for (const match of [...text.matchAll(MARK)].reverse()) {
    const [mark, fence, backslash = '', run = fence ?? '', lineEnd] = match;
    const end = match.index + mark.length;
    const sign = run.charAt(0);
    const length = run.length - backslash.length;
    const closed = (fence && fenceEnds[sign + String(length)]) ?? (sign === '`' && spanEnds[length]);
    if (closed) stretches.push([end - length, closed]);
    // A span stays within its paragraph.
    if (fence ?? mark === '\n') spanEnds.fill(0, 1, 3);
    if (sign === '`') spanEnds[run.length] = end;
    if (lineEnd !== undefined)
      for (let shorter = run.length; shorter > 2;) fenceEnds[sign + String(shorter--)] = end;
  }
  const mask = new Uint8Array(text.length);
  for (const [start, end] of stretches.reverse()) if (!mask[start]) mask.fill(1, start, end);
  return mask;
}
