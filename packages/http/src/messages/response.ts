import { STATUS_CODES } from 'node:http';
import { InvalidArgumentError } from '@urikit/uri';
import { typeName } from '@urikit/uri/internal';
import { MessageError } from '../errors.js';
import { isDecodedByFetch } from '../headers/content-coding.js';
import { streamFor, type StreamSource } from '../streams/stream-for.js';
import { describeMessage } from './describe.js';
import { HeaderList, type HeadersInput, NOT_FIELD_TEXT } from '../headers/header-list.js';
import { headersOfFetch, isWorkerd } from '../headers/workerd.js';
import { changed, checkVersion, HttpMessage, type MessageState, state } from './http-message.js';

/** The responses that `toFetch` has told workerd not to compress. */
export const sentAsTheyAre = new WeakSet<globalThis.Response>();

export interface ResponseState extends MessageState {
  readonly status: number;
  readonly reason: string;
}

function checkStatus(status: number): number {
  if (Number.isInteger(status) && status >= 100 && status <= 599) return status;
  throw new MessageError('invalid-status', 'A status is a whole number from 100 to 599');
}

function reasonFor(status: number, reason: string | null | undefined): string {
  if (reason === undefined || reason === null || reason === '') return STATUS_CODES[status] ?? '';
  if (typeof reason === 'string' && !NOT_FIELD_TEXT.test(reason)) return reason;
  throw new MessageError('invalid-reason', 'A reason phrase is Latin-1 text without control characters');
}

/** Not `instanceof`: undici has a class of its own, and Hono replaces the global one. */
export function isFetchResponse(value: unknown): value is globalThis.Response {
  const { status, bodyUsed } = (value ?? {}) as Partial<globalThis.Response>;
  return typeof status === 'number' && typeof bodyUsed === 'boolean';
}

/**
 * An immutable HTTP response: PSR-7's `ResponseInterface`. It is not fetch's class of the same name, but `toFetch` and
 * `Response.fromFetch` convert between the two.
 *
 * @example
 * const response = new Response(404, { 'Content-Type': 'text/plain' }, 'No such note');
 * response.getReasonPhrase(); // => 'Not Found'
 * await response.getBody().text(); // => 'No such note'
 */
export class Response extends HttpMessage {
  /**
   * The parts of the response, under a key that only urikit has.
   *
   * @hidden
   */
  declare readonly [state]: ResponseState;

  /**
   * The status is 200 by default, and the reason is the standard one for the status. `body` is anything that
   * `Utils.streamFor` takes. A bad status, header, version or reason throws `MessageError`.
   */
  constructor(
    status = 200,
    headers?: HeadersInput,
    body?: StreamSource,
    version = '1.1',
    reason?: string | null,
  ) {
    const initial: ResponseState = {
      Base: Response,
      status: checkStatus(status),
      reason: reasonFor(status, reason),
      headers: HeaderList.from(headers),
      body: streamFor(body),
      version: checkVersion(version),
    };
    super(initial);
  }

  /**
   * Converts fetch's `Response`, and takes over its body. If that was read already, it throws `MessageError`.
   *
   * Where fetch has inflated a body that came over the network, `Content-Encoding` and `Content-Length` are removed.
   * They go from the answer to HEAD and from a 304 too, which describe that same body.
   *
   * What fetch inflates depends on the runtime. Node and Bun 1.5 inflate gzip, deflate and br. Bun also inflates
   * zstd, and so does Node from undici 7.11 on: Node 24.21 does, and Node 20 does not. Node inflates a list, such as
   * `gzip, br`, and Bun does not. On workerd, a body that is labelled gzip or br counts as inflated unless `toFetch` made
   * the response, since nothing shows that one was made with `encodeBody: 'manual'`.
   *
   * @example
   * const response = Response.fromFetch(new globalThis.Response('hello', { status: 201 }));
   * [response.getStatusCode(), await response.getBody().text()]; // => [201, 'hello']
   */
  static fromFetch(response: globalThis.Response): Response {
    if (typeof (response as Partial<typeof response> | null | undefined)?.status !== 'number')
      throw new InvalidArgumentError(`The response must be fetch's Response, not this ${typeName(response)}`);
    if (response.bodyUsed)
      throw new MessageError('invalid-message', 'The body of this response was read already');
    const { status, headers, body, statusText } = response;
    const result = new Response(status, headersOfFetch(headers), body, '1.1', statusText);
    // workerd holds a body inflated whoever made the response, and compresses it by its label when it sends it.
    const mayBeInflated = isWorkerd() ? !sentAsTheyAre.has(response) : response.type !== 'default';
    const isInflated = mayBeInflated && isDecodedByFetch(result.getHeaderLine('Content-Encoding'));
    return isInflated ? result.withoutHeader('Content-Encoding').withoutHeader('Content-Length') : result;
  }

  /** The status, a whole number from 100 to 599. */
  getStatusCode(): number {
    return this[state].status;
  }

  /**
   * The words after the status, such as `Not Found`. It is `''` if none were given and the status has no standard ones.
   */
  getReasonPhrase(): string {
    return this[state].reason;
  }

  /**
   * A copy with another status. Without `reason`, it gets the standard one. A status outside 100 to 599 throws
   * `MessageError`.
   *
   * @example
   * new Response().withStatus(410).getReasonPhrase(); // => 'Gone'
   */
  withStatus(status: number, reason?: string): this {
    return changed<Response>(this, {
      status: checkStatus(status),
      reason: reasonFor(status, reason),
    }) as this;
  }

  /**
   * What `console.log` shows, with possible secrets masked. Only Node calls it.
   *
   * @hidden
   */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return describeMessage(this, String(this.getStatusCode()));
  }
}

/** RFC 9110 section 6.4.1. */
export function hasNoContent(status: number): boolean {
  return status < 200 || status === 204 || status === 205 || status === 304;
}

/** Whether content follows the head of `response` when it answers `method`. */
export function carriesContent(method: string | undefined, response: Response): boolean {
  return method !== 'HEAD' && !hasNoContent(response.getStatusCode());
}
