import type { Uri, UriLike } from '@urikit/uri';
import { hostAndPort, toUri } from '@urikit/uri/internal';
import { MessageError } from '../errors.js';
import { streamFor, type StreamSource } from '../streams/stream-for.js';
import { HeaderList, type HeadersInput, TOKEN } from '../headers/header-list.js';
import { describeMessage, describeRequest } from './describe.js';
import {
  changed,
  checkVersion,
  HttpMessage,
  type MessageState,
  recipe,
  type Recipe,
  state,
} from './http-message.js';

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

/** An immutable request: PSR-7's `RequestInterface`. Its `Host` header follows its URI. */
export class Request extends HttpMessage {
  declare readonly [state]: RequestState;

  constructor(method: string, uri: UriLike, headers?: HeadersInput, body?: StreamSource, version = '1.1') {
    const [target, fields] = [toUri(uri), HeaderList.from(headers)];
    const initial: RequestState = {
      method: checkMethod(method),
      uri: target,
      target: undefined,
      headers: fields.has('host') ? fields : withHostOf(target, fields),
      body: streamFor(body),
      version: checkVersion(version),
    };
    super(initial);
  }

  override [recipe](): Recipe {
    const { method, uri, body, version } = this[state];
    return { Base: Request, args: [method, uri, this.getHeaders(), body, version] };
  }

  /** In the case that it was given in: methods are case-sensitive. */
  getMethod(): string {
    return this[state].method;
  }

  withMethod(method: string): this {
    return changed<Request>(this, { method: checkMethod(method) }) as this;
  }

  getUri(): Uri {
    return this[state].uri;
  }

  /** With `preserveHost`, a `Host` header that is there and not empty stays. */
  withUri(uri: UriLike, preserveHost = false): this {
    const [target, { headers }] = [toUri(uri), this[state]];
    const keepsHost = preserveHost && this.getHeaderLine('Host') !== '';
    return changed<Request>(this, {
      uri: target,
      headers: keepsHost ? headers : withHostOf(target, headers),
    }) as this;
  }

  /** The URI's path and query, unless `withRequestTarget` has set another form. `OPTIONS` can have `*` as its URI. */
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

  withRequestTarget(target: string): this {
    if (typeof target === 'string' && /^[!-~]+$/.test(target))
      return changed<Request>(this, { target }) as this;
    throw new MessageError('invalid-target', 'A request target is visible ASCII, with no white space');
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return describeMessage(this, describeRequest(this));
  }
}
