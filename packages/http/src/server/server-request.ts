import { InvalidArgumentError, type QueryObject, type UriLike } from '@urikit/uri';
import { checkRecord, hasMethod, typeName } from '@urikit/uri/internal';
import { StreamError } from '../errors.js';
import type { UploadedFile } from '../messages/uploaded-file.js';
import { adoptBody, type ParsedBody, parseBody, TAKEN, type UploadedFiles } from './body-parser.js';
import { type Arrival, arrivalOf } from './frameworks.js';
import { hangUpSignal } from './hang-up.js';
import { copyQuery, parseCookies, parseQueryParams, withCookiesJoined } from './parameters.js';
import { fetchBody, nodeBody, wasFoundEmpty } from './request-body.js';
import { headersOfFetch } from '../headers/workerd.js';
import { checkedHeaders, nodeHeaders } from './request-headers.js';
import { checkAllowedHost, locate, locateFetch } from './request-uri.js';
import type { FrameworkRequest, Incoming } from './node-types.js';
import { type ServerOptions, ServerSettings } from './server-settings.js';
import type { StreamSource } from '../streams/stream-for.js';
import type { HeadersInput } from '../headers/header-list.js';
import { changed, state } from '../messages/http-message.js';
import { Request, type RequestState } from '../messages/request.js';

type Values = Readonly<Record<string, unknown>>;

interface ServerRequestState extends RequestState {
  readonly serverParams: Values;
  // Each call gives a new copy. Most handlers want neither, so neither is parsed before then.
  readonly cookies: () => Record<string, string>;
  readonly query: () => QueryObject;
  readonly parsedBody: unknown;
  readonly files: UploadedFiles | typeof TAKEN;
  readonly attributes: ReadonlyMap<string, unknown>;
}

const nothing = (): Record<string, never> => ({});
const NO_ATTRIBUTES: ReadonlyMap<string, unknown> = new Map();

/** PSR-7 lets uploads be a tree, as the names of a form's fields may be. */
function filesIn(tree: unknown, seen = new Set<unknown>()): UploadedFile[] {
  if (typeof tree !== 'object' || tree === null || seen.has(tree)) return [];
  seen.add(tree);
  return hasMethod(tree, 'close')
    ? [tree as UploadedFile]
    : Object.values(tree).flatMap((branch) => filesIn(branch, seen));
}

function unlessTaken<Value>(value: Value | typeof TAKEN): Value {
  if (value !== TAKEN) return value;
  throw new StreamError(
    'spent',
    "Other code has read the body. Give fromNode the framework's own request, or call it before that parser",
  );
}

/**
 * A request as a server got it, with its query, cookies, parsed body and uploads: PSR-7's `ServerRequestInterface`.
 * `createListener` gives one to your handler. Elsewhere, use `fromNode` or `fromFetch`.
 *
 * @example
 * const request = await ServerRequest.fromFetch(new globalThis.Request('https://example.com/?page=2'));
 * request.getQueryParams(); // => { page: '2' }
 */
export class ServerRequest extends Request {
  /**
   * The parts of the request, under a key that only urikit has.
   *
   * @hidden
   */
  declare readonly [state]: ServerRequestState;

  /**
   * As in PSR-7, this parses nothing: the query parameters, cookies and uploads are empty until a `with…` method sets
   * them. `fromNode` and `fromFetch` do parse.
   */
  constructor(
    method: string,
    uri: UriLike,
    headers?: HeadersInput,
    body?: StreamSource,
    version?: string,
    serverParams: Values = {},
  ) {
    super(method, uri, headers, body, version);
    const { method: name, uri: address, headers: fields, body: stream, version: protocol } = this[state];
    this[state] = {
      Base: ServerRequest,
      method: name,
      uri: address,
      target: undefined,
      headers: fields,
      body: stream,
      version: protocol,
      serverParams: { ...serverParams },
      cookies: nothing,
      query: nothing,
      parsedBody: null,
      files: {},
      attributes: NO_ATTRIBUTES,
      signal: undefined,
    };
  }

  /**
   * Reads a request of `node:http`, `node:https` or `node:http2`, Express's or Fastify's request, or Koa's context. It
   * parses a form, JSON or multipart body, unless the framework has, and leaves any other as a stream. It rejects with
   * `RequestError` for the client's faults. Call `close` when you have answered.
   *
   * Fastify's `request.raw` and Koa's `ctx.req` work too, but urikit cannot reach the parsed body from them. Once a
   * parser has read the body, `getParsedBody()` on such a request throws a `StreamError` with the code `spent`. So
   * does `getUploadedFiles()` after other code has read a multipart body.
   */
  static async fromNode(
    incoming: Incoming | FrameworkRequest,
    options?: ServerOptions,
  ): Promise<ServerRequest> {
    return receive(arrivalOf(incoming), ServerSettings.from(options));
  }

  /**
   * Reads fetch's `Request`, and parses its body as `fromNode` does. The URI is `url`, with the host of `Host` if there is
   * one. Such a request does not say who sent it, so proxy headers do not count.
   *
   * It rejects with `RequestError` for the client's faults. Call `close` when you have answered.
   *
   * @example
   * const given = new globalThis.Request('https://example.com/', { method: 'POST', body: new URLSearchParams('a=1') });
   * (await ServerRequest.fromFetch(given)).getParsedBody(); // => { a: '1' }
   */
  static async fromFetch(given: globalThis.Request, options?: ServerOptions): Promise<ServerRequest> {
    if (typeof (given as Partial<typeof given> | null | undefined)?.method !== 'string')
      throw new InvalidArgumentError(`The request must be fetch's Request, not this ${typeName(given)}`);
    const settings = ServerSettings.from(options);
    const headers = checkedHeaders(headersOfFetch(given.headers));
    const uri = checkAllowedHost(locateFetch(given.url, headers).uri, settings);
    const request = new ServerRequest(given.method, uri, headers, fetchBody(given, headers, settings));
    return complete(request, undefined, () => given.signal, await parseBody(request, settings), settings);
  }

  /**
   * Facts about the connection. `clientAddress` is the client's IP address, seen through trusted proxies.
   * `remoteAddress`, `remotePort`, `localAddress` and `localPort` are the socket's. After `fromFetch` there are none.
   */
  getServerParams(): Record<string, unknown> {
    return { ...this[state].serverParams };
  }

  /**
   * A signal that aborts if the client goes before the response has been ended. A request that no server got has no
   * client, and its signal never aborts.
   *
   * The signal is made when you first ask for it, so other handlers pay nothing.
   *
   * The signal's reason is a `RequestError` with the code `aborted`. `createListener` does not pass that error to
   * `onError`, nor an error that has it as its `cause`.
   *
   * - `fromNode` and `createListener` watch the connection on HTTP/1, and the stream on HTTP/2. On HTTP/1, Node may
   *   not notice that a client has gone while a large request body waits unread.
   * - `fromFetch` gives the signal of fetch's `Request`, with whatever reason the runtime gives it.
   *
   * @example
   * createListener((request) => fetch('https://example.com/report', { signal: request.getSignal() }));
   */
  getSignal(): AbortSignal {
    return this[state].signal?.() ?? new AbortController().signal;
  }

  /** A copy with another signal, such as one that adds a time limit or one that a test aborts. */
  withSignal(signal: AbortSignal): this {
    if (!(signal instanceof AbortSignal))
      throw new InvalidArgumentError(`The signal must be an AbortSignal, not this ${typeName(signal)}`);
    return changed<ServerRequest>(this, { signal: () => signal }) as this;
  }

  /**
   * The cookies by name, with their values unquoted and percent-decoded. Of two with one name, the first counts.
   *
   * HTTP/2 may send each cookie on a line of its own. So on a request that a server got, the lines of `Cookie` are
   * joined with `; `.
   *
   * @example
   * const given = new globalThis.Request('https://example.com/', { headers: { Cookie: 'a=x%20y; b="2"; a=3' } });
   * (await ServerRequest.fromFetch(given)).getCookieParams(); // => { a: 'x y', b: '2' }
   */
  getCookieParams(): Record<string, string> {
    return this[state].cookies();
  }

  /** A copy whose `getCookieParams` gives these plain values. The `Cookie` header stays as it is. */
  withCookieParams(cookies: Readonly<Record<string, string>>): this {
    const kept = { ...checkRecord('The cookies', cookies) };
    return changed<ServerRequest>(this, { cookies: () => ({ ...kept }) }) as this;
  }

  /**
   * The query as plain text by key, read as the `query` option says. It is that of the URI that arrived, even after
   * `withUri`. A query past that option's limits throws `RequestError`.
   *
   * @example
   * const request = await ServerRequest.fromFetch(new globalThis.Request('https://example.com/?q=a+b&id=1&id=2'));
   * request.getQueryParams(); // => { q: 'a b', id: ['1', '2'] }
   */
  getQueryParams(): QueryObject {
    return this[state].query();
  }

  /** A copy whose `getQueryParams` gives these plain values. The URI stays as it is. */
  withQueryParams(query: QueryObject): this {
    const kept = copyQuery(query);
    return changed<ServerRequest>(this, { query: () => structuredClone(kept) }) as this;
  }

  /**
   * The fields of a form or the value of a JSON body, or null for any other body. Check its shape before you use it. It
   * throws `spent` if other code has read the body and kept the result.
   *
   * Text is read as UTF-8 unless the client names another charset.
   *
   * - A URL-encoded form names its charset in `Content-Type`.
   * - A multipart field names it in its own `Content-Type`, or takes it from the form's field `_charset_`.
   * - For JSON, and in the `Content-Type` of a whole multipart body, a charset counts only if the bytes are not
   *   UTF-8.
   *
   * An unknown charset gives a 415, and bytes that are not valid in their charset give a 400. The one exception is a
   * percent-escape in a UTF-8 form, which is read as in a query. If it is not UTF-8 it becomes U+FFFD, and the
   * original bytes stay in `getBody()`.
   */
  getParsedBody(): unknown {
    return unlessTaken(this[state].parsedBody);
  }

  /** A copy whose `getParsedBody` gives this value, such as a validated one. The body's stream stays as it is. */
  withParsedBody(parsedBody: unknown): this {
    return changed<ServerRequest>(this, { parsedBody }) as this;
  }

  /**
   * The files of a multipart body by field name. A name that was used more than once has an array. It throws `spent` if
   * other code has read that body.
   *
   * No part of a multipart body is skipped. If the headers of a part are malformed, the request gets a 400. An empty
   * body is a form with no fields. `Content-Transfer-Encoding`, which RFC 7578 deprecates, is not undone.
   */
  getUploadedFiles(): UploadedFiles {
    return { ...unlessTaken(this[state].files) };
  }

  /** A copy with these uploads in place of all others. Closing the copy does not close the ones that were replaced. */
  withUploadedFiles(files: UploadedFiles): this {
    return changed<ServerRequest>(this, { files: { ...checkRecord('The uploaded files', files) } }) as this;
  }

  /** All that `withAttribute` has attached, by name. Changing the record changes nothing in the request. */
  getAttributes(): Record<string, unknown> {
    return Object.fromEntries(this[state].attributes);
  }

  /**
   * The value that `withAttribute` attached under `name`, or else `defaultValue`, which is null unless you give one.
   */
  getAttribute(name: string, defaultValue: unknown = null): unknown {
    const { attributes } = this[state];
    return attributes.has(name) ? attributes.get(name) : defaultValue;
  }

  /**
   * A copy with a value of your own attached, such as the user who is signed in. It is never sent anywhere.
   *
   * @example
   * new ServerRequest('GET', '/').withAttribute('user', 'ada').getAttribute('user'); // => 'ada'
   */
  withAttribute(name: string, value: unknown): this {
    return changed<ServerRequest>(this, {
      attributes: new Map(this[state].attributes).set(name, value),
    }) as this;
  }

  /** A copy without the attribute. If there is none of that name, it gives this request. */
  withoutAttribute(name: string): this {
    const attributes = new Map(this[state].attributes);
    return attributes.delete(name) ? (changed<ServerRequest>(this, { attributes }) as this) : this;
  }

  /** Frees the uploads that were not moved. `createListener` does this once it has answered. */
  async close(): Promise<void> {
    const { files } = this[state];
    if (files === TAKEN) return;
    await Promise.all(filesIn(files).map((file) => file.close()));
  }
}

/** `fromNode`, with no promise if there is no body to parse. */
export function receive(arrival: Arrival, settings: ServerSettings): ServerRequest | Promise<ServerRequest> {
  const { incoming, outgoing } = arrival;
  const headers = withCookiesJoined(nodeHeaders(incoming));
  const { uri, target, clientAddress } = locate(arrival, headers, settings);
  const { remoteAddress, remotePort, localAddress, localPort } = incoming.socket;
  const serverParams = { clientAddress, remoteAddress, remotePort, localAddress, localPort };
  const body = nodeBody(incoming, headers, settings);
  const request = new ServerRequest(
    incoming.method ?? 'GET',
    uri,
    headers,
    body,
    incoming.httpVersion,
    serverParams,
  );
  let signal: AbortSignal | undefined;
  const finish = (parsed?: ParsedBody): ServerRequest =>
    complete(request, target, () => (signal ??= hangUpSignal(incoming, outgoing)), parsed, settings);
  if (incoming.readableDidRead || (arrival.body !== undefined && wasFoundEmpty(incoming)))
    return finish(adoptBody(request, arrival.body, settings));
  return parseBody(request, settings)?.then(finish) ?? finish();
}

/** Nobody has seen the request yet, so it can be completed in place. */
function complete(
  request: ServerRequest,
  target: string | undefined,
  signal: () => AbortSignal,
  parsed: ParsedBody | undefined,
  settings: ServerSettings,
): ServerRequest {
  const draft: { -readonly [Key in keyof ServerRequestState]: ServerRequestState[Key] } = request[state];
  const { uri, headers } = draft;
  draft.target = target;
  draft.signal = signal;
  draft.query = () => parseQueryParams(uri, settings);
  draft.cookies = () => parseCookies(headers.get('cookie'));
  if (parsed !== undefined) Object.assign(draft, parsed);
  return request;
}
