// Mail is cut up as Latin-1 strings, which have one character for each byte: each part has a charset of its own.
import { Lookahead } from '../../input/lookahead.js';

/** RFC 5322 allows 998 characters. Past this many, a line is handed on in pieces. */
const MAX_LINE_LENGTH = 64 * 1024;
/** The line before each message of an mbox (RFC 4155). Its time tells it from a sentence that starts with "From". */
const SEPARATOR = /^From (?:\S+ +.{0,40}\d:\d\d|-\r?$)/m;
const BEFORE_SEPARATOR = new RegExp(`(?=${SEPARATOR.source})`, 'm');

const startsMessage = (lines: string): boolean => lines.startsWith('From ') && lines.search(SEPARATOR) === 0;

/** The same bytes, cut only at the ends of lines where that can be done. A lone CR becomes LF. */
export async function* wholeLines(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  const withLineFeeds = (lines: string): string => lines.replace(/\r(?!\n)/g, '\n');
  let held = '';
  for await (const chunk of chunks) {
    held += chunk;
    let end = held.lastIndexOf('\n') + 1;
    // An escape of quoted-printable, or a CRLF, stays in one piece.
    if (end === 0 && held.length > MAX_LINE_LENGTH) end = held.length - 3 + held.slice(-3).search(/=|\r$|$/);
    if (end > 0) yield withLineFeeds(held.slice(0, end));
    held = held.slice(end);
  }
  if (held !== '') yield withLineFeeds(held);
}

async function* cutAtSeparators(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let isMailbox: boolean | undefined;
  for await (const lines of wholeLines(chunks)) {
    isMailbox ??= startsMessage(lines);
    yield* isMailbox ? lines.split(BEFORE_SEPARATOR) : [lines];
  }
}

/** The bytes of each message in an mbox, or of the only one. Each must be read to its end before the next. */
export async function* messagesIn(chunks: AsyncIterable<string>): AsyncGenerator<AsyncIterable<string>> {
  const pieces = new Lookahead(cutAtSeparators(chunks));
  while ((await pieces.peek()) !== undefined) {
    let isFirst = true;
    yield (async function* (): AsyncGenerator<string> {
      for await (const lines of pieces.takeWhile((next) => isFirst || !startsMessage(next))) {
        isFirst = false;
        yield lines;
      }
    })();
  }
}
