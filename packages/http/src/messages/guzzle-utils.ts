import type { Uri, UriLike } from '@urikit/uri';
import { toUri } from '@urikit/uri/internal';
import { copyToStream, copyToString, hash, readLine } from '../streams/consume.js';
import { type LazyOpenStream, tryFopen } from '../streams/lazy-open-stream.js';
import { streamFor, type StreamOptions, type StreamSource } from '../streams/stream-for.js';
import type { Stream } from '../streams/stream.js';
import { caselessRemove, modifyRequest, type RequestChanges } from './modify-request.js';
import type { Request } from './request.js';

// The type is written out so that each member has a comment. Inside `Readonly<>`, TypeDoc would not show them.
/**
 * Functions that make, copy and read streams, and that change requests. They have the names that Guzzle gives them.
 *
 * @example
 * await Utils.copyToString(Utils.streamFor('hello'), 4); // => 'hell'
 */
export const Utils: {
  /**
   * Makes a `Stream` of text, bytes, a `Blob`, an iterable, a function, or a Node or web stream. Text, bytes and a
   * `Blob` can be read again, and the others only once. Their chunks are not copied, so such a source must not reuse a
   * buffer.
   *
   * @example
   * await Utils.streamFor(['a', 'b']).text(); // => 'ab'
   */
  readonly streamFor: (source?: StreamSource, options?: StreamOptions) => Stream;
  /**
   * Opens a file at once, so that a failure rejects here, with `io`. `mode` is as for `LazyOpenStream`.
   *
   * @example
   * await Utils.tryFopen('no-such-file.txt', 'r'); // throws StreamError
   */
  readonly tryFopen: (path: string | URL, mode: string) => Promise<LazyOpenStream>;
  /**
   * Copies from the position of `source`, up to `maxLength` bytes. The default of -1 means all. Both streams stay open.
   *
   * @example
   * const copy = new TemporaryStream();
   * await Utils.copyToStream(Utils.streamFor('hello'), copy, 2);
   * await copy.text(); // => 'he'
   */
  readonly copyToStream: (source: Stream, destination: Stream, maxLength?: number) => Promise<void>;
  /**
   * Reads from the position as UTF-8, up to `maxLength` bytes. The default of -1 means all.
   *
   * @example
   * await Utils.copyToString(Utils.streamFor('hello'), 2); // => 'he'
   */
  readonly copyToString: (stream: Stream, maxLength?: number) => Promise<string>;
  /**
   * Hashes the whole stream by an algorithm of `node:crypto`. It gives hexadecimal text, or bytes with `rawOutput`. A
   * stream that can seek keeps its position.
   *
   * @example
   * (await Utils.hash(Utils.streamFor('abc'), 'sha256')).slice(0, 8); // => 'ba7816bf'
   */
  readonly hash: {
    /** The hash of the whole stream in hexadecimal, by an algorithm of `node:crypto`. */
    (stream: Stream, algorithm: string, rawOutput?: false): Promise<string>;
    /** With `rawOutput`, the hash of the whole stream as bytes. */
    (stream: Stream, algorithm: string, rawOutput: true): Promise<Uint8Array>;
  };
  /**
   * The next line with its `\n`, or `''` at the end. As in Guzzle, it reads `maxLength - 1` bytes at most.
   *
   * @example
   * await Utils.readLine(Utils.streamFor('a\nb')); // => 'a\n'
   */
  readonly readLine: (stream: Stream, maxLength?: number | null) => Promise<string>;
  /**
   * A copy of a request with several changes at once. It is of the same class, so a `ServerRequest` keeps its data.
   *
   * @example
   * const request = new Request('GET', 'https://example.com/notes');
   * Utils.modifyRequest(request, { method: 'HEAD', query: 'page=2' }).getRequestTarget(); // => '/notes?page=2'
   */
  readonly modifyRequest: <Kind extends Request>(request: Kind, changes: RequestChanges) => Kind;
  /**
   * A copy of `record` without `keys`, which match in any case.
   *
   * @example
   * Utils.caselessRemove(['cookie'], { Cookie: 'a=1', Accept: 'text/html' }); // => { Accept: 'text/html' }
   */
  readonly caselessRemove: <Value>(
    keys: Iterable<string>,
    record: Readonly<Record<string, Value>>,
  ) => Record<string, Value>;
  /**
   * A `Uri` for a string, a `URL` or another URI value. A `Uri` is given back as it is.
   *
   * @example
   * Utils.uriFor(new URL('https://example.com/a')).path; // => '/a'
   */
  readonly uriFor: (input: UriLike) => Uri;
} = Object.freeze({
  caselessRemove,
  copyToStream,
  copyToString,
  hash,
  modifyRequest,
  readLine,
  streamFor,
  tryFopen,
  uriFor: toUri,
});
