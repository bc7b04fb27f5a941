import type { Uri, UriLike } from '@urikit/uri';
import { hostAndPort, toUri } from '@urikit/uri/internal';
import { MessageError } from '../errors.js';
import { streamFor, type StreamSource } from '../streams/stream-for.js';
import { HeaderList, type HeadersInput, TOKEN } from '../headers/header-list.js';
import { describeMessage, describeRequest } from './describe.js';
import { changed, checkVersion, HttpMessage, type MessageState, state } from './http-message.js';

export interface RequestState extends MessageState {
  readonly method: string;
  readonly uri: Uri;
  readonly target: string | undefined;
  /** Only a request that a server got has a signal. It is made at the first call. */
  readonly signal?: (() => AbortSignal) | undefined;
}

function checkMethod(method: string): string {
  if (typeof method === 'string' && TOKEN.test(method)) return method;
  throw new MessageError('invalid-method', 'A method must be a token, such as "GET"');
}

function withHostOf(uri: Uri, headers: HeaderList): HeaderList {
  return uri.host ? headers.withFirst('Host', hostAndPort(uri.host, uri.port)) : headers;
}

/**
 * An immutable HTTP request: PSR-7's `RequestInterface`. Its `Host` header follows its URI.
 *
 * @example
 * const request = new Request('POST', 'https://example.com/notes', { 'Content-Type': 'text/plain' }, 'hello');
 * request.getHeaderLine('Host'); // => 'example.com'
 * await request.getBody().text(); // => 'hello'
 */
export class Request extends HttpMessage {
  /**
   * The parts of the request, under a key that only urikit has.
   *
   * @hidden
   */
  declare readonly [state]: RequestState;

  /**
   * `uri` may be relative. `Host` is set from it unless `headers` has one. `body` is anything that `Utils.streamFor`
   * takes. A bad method, header or version throws `MessageError`, and a bad URI `InvalidUriError`.
   */
  constructor(method: string, uri: UriLike, headers?: HeadersInput, body?: StreamSource, version = '1.1') {
    const [target, fields] = [toUri(uri), HeaderList.from(headers)];
    const initial: RequestState = {
      Base: Request,
      method: checkMethod(method),
      uri: target,
      target: undefined,
      headers: fields.has('host') ? fields : withHostOf(target, fields),
      body: streamFor(body),
      version: checkVersion(version),
    };
    super(initial);
  }

  /** The method in the case that it was given in, since HTTP's methods are case-sensitive. */
  getMethod(): string {
    return this[state].method;
  }

  /** A copy with another method, whose case is kept. One that is empty or has a space throws `MessageError`. */
  withMethod(method: string): this {
    return changed<Request>(this, { method: checkMethod(method) }) as this;
  }

  /**
   * The URI as a `Uri`, whether it was given as that, as a string or as a `URL`.
   *
   * @example
   * new Request('GET', new URL('https://example.com/a?b')).getUri().path; // => '/a'
   */
  getUri(): Uri {
    return this[state].uri;
  }

  /**
   * A copy with another URI. If that has a host, it replaces the `Host` header. With `preserveHost`, a `Host` header
   * that is there and not empty stays.
   *
   * @example
   * const request = new Request('GET', 'https://example.com/');
   * request.withUri('http://example.org:81/').getHeaderLine('Host'); // => 'example.org:81'
   * request.withUri('http://example.org:81/', true).getHeaderLine('Host'); // => 'example.com'
   */
  withUri(uri: UriLike, preserveHost = false): this {
    const [target, { headers }] = [toUri(uri), this[state]];
    const keepsHost = preserveHost && this.getHeaderLine('Host') !== '';
    return changed<Request>(this, {
      uri: target,
      headers: keepsHost ? headers : withHostOf(target, headers),
    }) as this;
  }

  /**
   * What follows the method in the request's first line. That is the URI's encoded path and query, unless
   * `withRequestTarget` has set another form.
   *
   * @example
   * new Request('GET', 'https://example.com/a b?c#d').getRequestTarget(); // => '/a%20b?c'
   * new Request('OPTIONS', '*').getRequestTarget(); // => '*'
   */
  getRequestTarget(): string {
    const { method, target, uri } = this[state];
    // RFC 9112 section 3.2.4: this asks about the server as a whole.
    if (uri.path === '*' && uri.query === undefined && method.toUpperCase() === 'OPTIONS')
      return target ?? '*';
    return (
      target ??
      (uri.path.startsWith('/') ? '' : '/') + uri.path + (uri.query === undefined ? '' : `?${uri.query}`)
    );
  }

  /**
   * A copy with a target of its own, such as `example.com:443` for CONNECT. The URI stays. The target is not encoded
   * for you: anything but visible ASCII throws `MessageError`.
   */
  withRequestTarget(target: string): this {
    if (typeof target === 'string' && /^[!-~]+$/.test(target))
      return changed<Request>(this, { target }) as this;
    throw new MessageError('invalid-target', 'A request target is visible ASCII, with no white space');
  }

  /**
   * What `console.log` shows, with possible secrets masked. Only Node calls it.
   *
   * @hidden
   */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return describeMessage(this, describeRequest(this));
  }
}
