import { randomBytes } from 'node:crypto';
import { basename } from 'node:path';
import { InvalidArgumentError } from '@urikit/uri';
import { checkKeys, checkString, printed } from '@urikit/uri/internal';
import { MimeType } from '../headers/mime-type.js';
import { HeaderList, type HeadersInput } from '../headers/header-list.js';
import { AppendStream } from './append-stream.js';
import { checkIterable } from './check-iterable.js';
import { streamFor, type StreamSource } from './stream-for.js';
import type { Stream } from './stream.js';

/** One field or file of a `MultipartStream`. */
export interface MultipartPart {
  /** The field's name as plain text. Quotes and line breaks in it are escaped. */
  name: string;
  /** The field's value or the file's content: anything that `Utils.streamFor` takes, but for `undefined`. */
  contents: StreamSource;
  /** Makes the part a file. By default it is the name of the file that the contents come from, if there is one. */
  filename?: string;
  /** The part's own headers. Without a `Content-Type`, a file gets that of its `Blob` or of its extension. */
  headers?: HeadersInput;
}

/** As browsers write a name, so that it can end neither its quotes nor its line. */
function quoted(name: string): string {
  return `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
}

function partStreams(part: MultipartPart, boundary: string): Stream[] {
  checkKeys('Multipart parts', part, ['name', 'contents', 'filename', 'headers']);
  checkString('name', part.name);
  if (part.contents === undefined)
    throw new InvalidArgumentError(`The part ${JSON.stringify(part.name)} has no contents`);
  const contents = streamFor(part.contents);
  const path = contents.getMetadata('uri');
  const filename =
    part.filename ??
    (typeof path === 'string' ? basename(path) : part.contents instanceof Blob ? 'blob' : undefined);
  let headers = HeaderList.from(part.headers);
  if (filename !== undefined && !headers.has('Content-Type')) {
    const mediaType = contents.getMetadata('mediaType') as string | null | undefined;
    headers = headers.with(
      'Content-Type',
      mediaType ?? MimeType.fromFilename(filename) ?? 'application/octet-stream',
    );
  }
  const file = filename === undefined ? '' : `; filename=${quoted(checkString('filename', filename))}`;
  const disposition = headers.has('Content-Disposition')
    ? ''
    : `Content-Disposition: form-data; name=${quoted(part.name)}${file}\r\n`;
  return [streamFor(`--${boundary}\r\n${disposition}${headers.toString()}\r\n`), contents, streamFor('\r\n')];
}

/**
 * A `multipart/form-data` body (RFC 7578), which reads each part only when it gets there.
 *
 * @example
 * const body = new MultipartStream([{ name: 'note', contents: 'hello', filename: 'note.txt' }]);
 * const request = new Request('POST', 'https://example.com/', { 'Content-Type': body.getContentType() }, body);
 * (await request.getBody().text()).includes('filename="note.txt"'); // => true
 */
export class MultipartStream extends AppendStream {
  readonly #boundary: string;

  /**
   * `boundary` separates the parts, and is random by default. Your own must be 1 to 70 letters, digits or `_'+.-`, and
   * must not occur in a part.
   */
  constructor(parts: Iterable<MultipartPart> = [], boundary?: string) {
    const text = checkString('The boundary', printed(boundary ?? randomBytes(20).toString('hex')));
    if (!/^[\w'+.-]{1,70}$/.test(text))
      throw new InvalidArgumentError("A boundary is 1 to 70 letters, digits or _'+.-");
    super([
      ...[...checkIterable('The parts', parts)].flatMap((part) => partStreams(part, text)),
      streamFor(`--${text}--\r\n`),
    ]);
    this.#boundary = text;
  }

  /** The text that separates the parts, without the two dashes in front of it. */
  getBoundary(): string {
    return this.#boundary;
  }

  /** The value for the message's `Content-Type`, with the boundary in it. */
  getContentType(): string {
    return `multipart/form-data; boundary=${this.#boundary}`;
  }
}
