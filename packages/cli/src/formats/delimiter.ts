// Papa Parse's own guess goes by the first ten rows' average, which title rows and links with commas mislead.

/** In the order of preference: a comma is far more often part of a cell than a tab is. */
const DELIMITERS = ['\t', ';', ','];
const EXCEL_HINT = /^"?sep=([^"\r\n])/i;
const QUOTED_CELL = /(?<=^|[,;\t] ?)"[^"]*(?:""[^"]*)*"(?= *(?:[,;\t]|$))/gm;
/** A decimal comma, or a parameter of a link as in `;jsessionid=1`. */
const PART_OF_A_VALUE = /(?<=\d),(?=\d)|;(?=\w+=)/g;

const countIn = (text: string, delimiter: string): number => text.split(delimiter).length - 1;

/** How many rows agree on a number of cells above one. It is 0 if the delimiter shows only in the odd row. */
function agreement(rows: readonly string[], delimiter: string): number {
  const counts = rows.map((row) => countIn(row, delimiter));
  const divided = counts.filter((count) => count > 0);
  const titleRows = counts.findIndex((count) => count > 0);
  if (divided.length * 2 < counts.length - titleRows || (titleRows > 0 && divided.length < 2)) return 0;
  const rowsWith = new Map<number, number>();
  for (const count of divided) rowsWith.set(count, (rowsWith.get(count) ?? 0) + 1);
  return Math.max(0, ...rowsWith.values());
}

/** What divides the cells in the start of a table; `undefined` if it has one column. */
export function detectDelimiter(sample: string): string | undefined {
  const hint = EXCEL_HINT.exec(sample)?.[1];
  if (hint !== undefined) return hint;
  const bare = sample.replace(QUOTED_CELL, 'cell');
  const rows = bare.split(/[\r\n]+/).filter((row) => row.trim() !== '');
  const withoutValues = bare.replace(PART_OF_A_VALUE, '');
  const [best] = DELIMITERS.map((delimiter) => ({
    delimiter,
    rows: agreement(rows, delimiter),
    uses: delimiter === '\t' ? Infinity : countIn(withoutValues, delimiter),
  }))
    .filter((each) => each.rows > 0)
    .sort((a, b) => b.rows - a.rows || b.uses - a.uses);
  return best?.delimiter;
}
