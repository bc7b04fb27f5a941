import { Lookahead } from '../input/lookahead.js';
import { asLines, findQuotedCells } from './cells.js';
import { detectDelimiter } from './delimiter.js';
import { BREAK, Passage } from './passage.js';
import type { OnFault } from './reading.js';

const SAMPLE_LENGTH = 32 * 1024;
/** Few enough that a slow pipe is not held up for long. A file's first chunk has many more. */
const SAMPLE_LINES = 20;
/** After this many characters, an open quote is judged by what follows it, so that memory stays bounded. */
const MAX_HELD_LENGTH = 1024 * 1024;
const UNDECIDED_END = /"{0,64}$/;
/** What turns up under the name of a table: a server's error page, JSON, or a workbook. */
const OTHER_FORMAT = /^\s*(?:<(?:!doctype|html|\?xml)\b|(?:\[\s*)?\{\s*"[^"]*"\s*:|PK\x03\x04)/i;
const DOUBLED_QUOTE = /""/g;
const LINE_END = /[\r\n]/g;
/** Stands between cells. Across a line break the finder would join a link in `<…>`, and guess at rows of its own. */
const GAP = '\t';

/** Whether what follows an open quote is the rest of the table, and not one very long cell. */
function looksLikeRows(text: string, delimiter: string): boolean {
  const lines = text.split(/[\r\n]+/, SAMPLE_LINES + 1);
  // The first line is only the end of a row.
  return lines.length > SAMPLE_LINES && detectDelimiter(lines.slice(1).join('\n')) === delimiter;
}

/** Decodes a table piece by piece. Rows mean nothing to a search for links, so title rows and ragged ones do no harm. */
class TableDecoder {
  /** The start of a cell whose end has not come yet. */
  #held = '';
  #nextTry = 0;
  /** Whether what is held goes on with a long quoted cell. The parser cannot pause, so it is given the quote anew. */
  #isInQuotes = false;

  constructor(
    private readonly delimiter: string,
    private readonly onFault: OnFault,
  ) {}

  write(chunk: string, isLast: boolean): Passage {
    this.#held += chunk;
    if (!isLast && this.#held.length < this.#nextTry) return new Passage('');
    const passage = new Passage(this.#held);
    const end = this.#decode(passage, isLast);
    passage.source = this.#held.slice(0, end);
    this.#held = this.#held.slice(end);
    // A long cell is tried again only when it has doubled, which keeps the time linear.
    this.#nextTry =
      this.#held.length > SAMPLE_LENGTH ? Math.min(2 * this.#held.length, MAX_HELD_LENGTH + 1) : 0;
    return passage;
  }

  /** Gives the offset up to which the source is decoded. */
  #decode(passage: Passage, isLast: boolean): number {
    const { source } = passage;
    const opener = this.#isInQuotes ? '"' : '';
    const lines = asLines(source, this.delimiter);
    const isOverdue = isLast || source.length > MAX_HELD_LENGTH;
    // A quote at the very end may be the first of two.
    let end = isLast ? source.length : isOverdue ? source.search(UNDECIDED_END) : lines.lastIndexOf('\n') + 1;
    let copied = 0;
    const copyTo = (offset: number): void => {
      passage.copy(
        source.slice(copied, offset).replaceAll(this.delimiter, GAP).replace(LINE_END, GAP),
        copied,
      );
    };
    const addQuoted = (open: number, close: number, isClosed = true): void => {
      const cell = source.slice(open + 1, close);
      const edge = cell.search(LINE_END) < 0 ? GAP : BREAK;
      if (open >= 0) {
        copyTo(open);
        passage.copy(edge, open);
      }
      passage.unescape(cell, open + 1, DOUBLED_QUOTE, () => '"');
      if (isClosed) passage.copy(edge, close);
      copied = close + 1;
    };
    const unclosed = findQuotedCells(opener + lines.slice(0, end), -opener.length, addQuoted);
    this.#isInQuotes = false;
    if (unclosed !== undefined && !isLast && (!isOverdue || unclosed > 0)) {
      this.#isInQuotes = unclosed < 0;
      end = Math.max(0, unclosed);
    } else if (unclosed !== undefined && !isLast && !looksLikeRows(source, this.delimiter)) {
      this.#isInQuotes = true;
      addQuoted(unclosed, end, false);
      return end;
    } else if (unclosed !== undefined) {
      this.onFault('not valid CSV: a quote is not closed; read it as an ordinary character');
      if (!isLast) end = lines.lastIndexOf('\n') + 1;
    }
    copyTo(end);
    return end;
  }
}

/** The cells of a table whose delimiter is a comma, a semicolon or a tab. */
export async function* decodeCsv(text: AsyncIterable<string>, onFault: OnFault): AsyncGenerator<Passage> {
  const chunks = new Lookahead(text);
  let sample = '';
  await chunks.sample(
    (chunk) => (sample += chunk).length > SAMPLE_LENGTH || sample.split('\n').length > SAMPLE_LINES,
  );
  if (OTHER_FORMAT.test(sample)) {
    onFault('not CSV; read as text');
    for await (const chunk of chunks) yield Passage.verbatim(chunk);
    return;
  }
  const decoder = new TableDecoder(detectDelimiter(sample.slice(0, 2 * SAMPLE_LENGTH)) ?? GAP, onFault);
  for await (const chunk of chunks) yield decoder.write(chunk, false);
  yield decoder.write('', true);
}
