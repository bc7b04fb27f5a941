// GitHub's tables.
import { matchAt } from '../html-tokenizer.js';

const CELL_END = /\\[^]|\||$/g;

/** The cells of a row that starts with no space. The pipes at its two ends are optional. */
export function* cellsOf(row: string): Generator<{ text: string; start: number }> {
  const { length } = row.trimEnd();
  for (let start = row.startsWith('|') ? 1 : 0; start < length;) {
    let mark = matchAt(CELL_END, row, start);
    while (mark?.[0].startsWith('\\')) mark = CELL_END.exec(row);
    const end = mark?.index ?? length;
    yield { text: row.slice(start, end), start };
    start = end + 1;
  }
}

/** Whether `row` is the `| --- | :-: |` under `header`, which takes a cell for each of the header's. */
export function isDelimiterRow(row: string, header: string): boolean {
  if (!/^[-:|][-:| \t]*$/.test(row) || !row.includes('|') || !header.includes('|')) return false;
  const titles = cellsOf(header);
  for (const { text } of cellsOf(row)) if (!/^:?-+:?$/.test(text.trim()) || titles.next().done) return false;
  return titles.next().done === true;
}
