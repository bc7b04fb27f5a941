import { StreamError } from '@urikit/http';
import { checkKeys, checkLimit, optionsIn } from '@urikit/uri/internal';

const DEFAULT_MAX_LENGTH = 8 * 1024 * 1024;

/** The options of `lines()` and `events()`. */
export interface LineOptions {
  /** The most characters in a line, and in the data of an event. Past it, `too-large`. Default 8 Mi. */
  maxLength?: number | undefined;
}

export function maxLengthIn(options: LineOptions | undefined): number {
  const given = optionsIn(options);
  checkKeys('The options', given, ['maxLength']);
  checkLimit('maxLength', given.maxLength);
  return given.maxLength ?? DEFAULT_MAX_LENGTH;
}

export function tooLong(what: string, maxLength: number): StreamError {
  return new StreamError('too-large', `${what} is longer than maxLength, ${maxLength} characters`);
}

/** Splits text at CR, LF and CRLF. A line that ends in CR is given at once, without a wait for what follows. */
export async function* linesOf(
  pieces: AsyncIterable<string>,
  maxLength: number,
): AsyncGenerator<string, void> {
  let line = '';
  let isAfterCr = false;
  for await (const piece of pieces) {
    if (piece === '') continue;
    const parts = piece.slice(isAfterCr && piece.startsWith('\n') ? 1 : 0).split(/\r\n?|\n/);
    isAfterCr = piece.endsWith('\r');
    for (const [index, part] of parts.entries()) {
      line += part;
      if (line.length > maxLength) throw tooLong('A line', maxLength);
      if (index === parts.length - 1) break;
      yield line;
      line = '';
    }
  }
  if (line !== '') yield line;
}
