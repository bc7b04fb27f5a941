// Papa Parse's own guess goes by the first ten rows' average, which title rows and links with commas mislead.

/** In the order of preference: a comma is far more often part of a cell than a tab is. */
const DELIMITERS = ['\t', ';', ','];
const EXCEL_HINT = /^"?sep=([^"\r\n])/i;
const QUOTED_CELL = /(?<=^|[,;\t] ?)"[^"]*(?:""[^"]*)*"(?= *(?:[,;\t]|$))/gm;
/** As in a link's `;jsessionid=1`. */
const PARAMETER = /;(?=\w+=)/g;
const DECIMAL_COMMA = /(?<=\d),(?=\d)/g;

/** A link with a path. It ends before a delimiter that space, the row's end or another link follows. */
const LINK = /(?::\/\/[^\s,;/]*|\.[a-z]{2,24})[/?](?:[^\s,;]|[,;](?![\s,;]|$|\w{1,32}:\/\/))*/gi;
/** As in `https://example.com/a,Jo Smith`, whose comma is followed by more than the rest of a link. */
const WORDS_AFTER_DELIMITER = /^[^\s,;]+[,;]\S*\s+\S/;
/** A blank line sets a title off from its table, and never a header from its column. */
const SET_OFF_TITLE = /^.+(?:\r\n|\r(?!\n)|\n){2}/;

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

/** Whether this is one column of links such as `/map/@1.5,2.5`: the first row is one cell, and only links are divided. */
function isListOfLinks(rows: readonly string[], delimiter: string): boolean {
  const withoutLinks = rows.map((row) => (WORDS_AFTER_DELIMITER.test(row) ? row : row.replace(LINK, '')));
  const firstDivided = rows.findIndex((row) => row.includes(delimiter));
  const isHeader = withoutLinks[firstDivided]?.includes(delimiter);
  return firstDivided > 0 && !isHeader && agreement(withoutLinks, delimiter) === 0;
}

/** What divides the cells in the start of a table; `undefined` if it has one column. */
export function detectDelimiter(sample: string): string | undefined {
  const hint = EXCEL_HINT.exec(sample)?.[1];
  if (hint !== undefined) return hint;
  const bare = sample.replace(QUOTED_CELL, ' cell');
  const rows = bare.split(/[\r\n]+/).filter((row) => row.trim() !== '');
  // These break a tie: first the uses that can be no part of a value, then those that may be one of a number.
  const possible = bare.replace(PARAMETER, '');
  const sure = possible.replace(DECIMAL_COMMA, '');
  const [best] = DELIMITERS.map((delimiter) => ({
    delimiter,
    rows: agreement(rows, delimiter),
    sure: delimiter === '\t' ? Infinity : countIn(sure, delimiter),
    isPossible: Number(possible.includes(delimiter)),
  }))
    .filter((each) => each.rows > 0 && (SET_OFF_TITLE.test(bare) || !isListOfLinks(rows, each.delimiter)))
    .sort((a, b) => b.rows - a.rows || b.sure - a.sure || b.isPossible - a.isPossible);
  return best?.delimiter;
}
