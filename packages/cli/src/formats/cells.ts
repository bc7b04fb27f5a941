import libraries from '../libraries.cjs';

/** Other line ends, NUL, the byte-order mark of an appended file, and the spaces that people type before a quote. */
const BETWEEN_CELLS = /[\r\ufeff\0]|(?<=^|[\r\n]) +(?=")/g;
const NO_DELIMITER = '\0';

/** The same text, of the same length, with a line feed for whatever may end a cell. */
export function asLines(text: string, delimiter: string): string {
  return text.replaceAll(delimiter, '\n').replace(BETWEEN_CELLS, (gap) => '\n'.repeat(gap.length));
}

/**
 * Tells `onCell` where each quoted cell has its quotes, in what `asLines` gave.
 * Gives the offset of a quote that is left open, if there is one. Each offset has `shift` added.
 */
export function findQuotedCells(
  lines: string,
  shift: number,
  onCell: (open: number, close: number) => void,
): number | undefined {
  let unclosed: number | undefined;
  for (let from = lines.includes('"') ? 0 : lines.length; from < lines.length;) {
    const offset = from;
    let start = from;
    from = lines.length;
    libraries.papa().parse(lines.slice(offset), {
      // The text has none of these left, so each cell is a row, and the parser tells where a row ends.
      delimiter: NO_DELIMITER,
      newline: '\n',
      step({ errors: [error], meta }, parser) {
        const end = offset + meta.cursor;
        if (error === undefined) {
          if (lines[start] === '"') onCell(shift + start, shift + lines.lastIndexOf('"', end - 1));
        } else if (error.code === 'MissingQuotes') unclosed = shift + start;
        else {
          // After a stray quote, as in `"Big" Ltd`, the parser runs on to the end of a later cell. That one is sound.
          const later = lines.slice(start, end - 2).lastIndexOf('\n"');
          from = later < 0 ? end : start + later + 1;
          parser.abort();
        }
        start = end;
      },
    });
  }
  return unclosed;
}
