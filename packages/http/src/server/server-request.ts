import type { QueryObject, UriLike } from '@urikit/uri';
import { toUri } from '@urikit/uri/internal';
import { type ParsedBody, parseBody, type UploadedFiles } from './body-parser.js';
import { parseCookies, parseQueryParams } from './parameters.js';
import { fetchBody, nodeBody } from './request-body.js';
import { checkAllowedHost, locate } from './request-uri.js';
import type { Incoming } from './node-types.js';
import { type ServerOptions, ServerSettings } from './server-settings.js';
import type { StreamSource } from '../streams/stream-for.js';
import { HeaderList, type HeadersInput } from '../headers/header-list.js';
import { changed, type Recipe, recipe, state } from '../messages/http-message.js';
import { Request, type RequestState } from '../messages/request.js';

type Values = Readonly<Record<string, unknown>>;

interface ServerRequestState extends RequestState {
  readonly serverParams: Values;
  // Each call gives a new copy. Most handlers want neither, so neither is parsed before then.
  readonly cookies: () => Record<string, string>;
  readonly query: () => QueryObject;
  readonly parsedBody: unknown;
  readonly files: UploadedFiles;
  readonly attributes: ReadonlyMap<string, unknown>;
}

const nothing = (): Record<string, never> => ({});
const NO_ATTRIBUTES: ReadonlyMap<string, unknown> = new Map();

/** A request as a server got it: PSR-7's `ServerRequestInterface`. */
export class ServerRequest extends Request {
  declare readonly [state]: ServerRequestState;

  /** As in PSR-7, the constructor parses nothing; `fromNode` and `fromFetch` do. */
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
    };
  }

  /**
   * From a request of `node:http`, `node:https` or `node:http2`, or from Express's. It reads a form, JSON or
   * multipart body and leaves any other as a stream. It rejects with `RequestError` for the client's faults.
   */
  static async fromNode(incoming: Incoming, options?: ServerOptions): Promise<ServerRequest> {
    return receive(incoming, ServerSettings.from(options));
  }

  /** From fetch's `Request`. It has no peer, so proxy headers do not count. */
  static async fromFetch(given: globalThis.Request, options?: ServerOptions): Promise<ServerRequest> {
    const settings = ServerSettings.from(options);
    const headers = HeaderList.from(given.headers);
    const uri = checkAllowedHost(toUri(given.url), settings);
    const request = new ServerRequest(given.method, uri, headers, fetchBody(given, headers, settings));
    return complete(request, undefined, await parseBody(request, settings), settings);
  }

  override [recipe](): Recipe {
    return { Base: ServerRequest, args: [...super[recipe]().args, this[state].serverParams] };
  }

  /** From `fromNode`: `clientAddress`, which looks through trusted proxies, and the socket's addresses and ports. */
  getServerParams(): Record<string, unknown> {
    return { ...this[state].serverParams };
  }

  getCookieParams(): Record<string, string> {
    return this[state].cookies();
  }

  withCookieParams(cookies: Readonly<Record<string, string>>): this {
    const kept = { ...cookies };
    return changed<ServerRequest>(this, { cookies: () => ({ ...kept }) }) as this;
  }

  /** Throws `RequestError` for a query past the limits of the `query` option. */
  getQueryParams(): QueryObject {
    return this[state].query();
  }

  withQueryParams(query: QueryObject): this {
    const kept = structuredClone(query);
    return changed<ServerRequest>(this, { query: () => structuredClone(kept) }) as this;
  }

  /** The fields of a form, or the value of a JSON body, or null. */
  getParsedBody(): unknown {
    return this[state].parsedBody;
  }

  withParsedBody(parsedBody: unknown): this {
    return changed<ServerRequest>(this, { parsedBody }) as this;
  }

  /** By field name; a name that was used more than once has an array. */
  getUploadedFiles(): UploadedFiles {
    return { ...this[state].files };
  }

  withUploadedFiles(files: UploadedFiles): this {
    return changed<ServerRequest>(this, { files: { ...files } }) as this;
  }

  getAttributes(): Record<string, unknown> {
    return Object.fromEntries(this[state].attributes);
  }

  getAttribute(name: string, defaultValue: unknown = null): unknown {
    const { attributes } = this[state];
    return attributes.has(name) ? attributes.get(name) : defaultValue;
  }

  withAttribute(name: string, value: unknown): this {
    return changed<ServerRequest>(this, {
      attributes: new Map(this[state].attributes).set(name, value),
    }) as this;
  }

  withoutAttribute(name: string): this {
    const attributes = new Map(this[state].attributes);
    return attributes.delete(name) ? (changed<ServerRequest>(this, { attributes }) as this) : this;
  }

  /** Frees the uploads that were not moved. `createListener` does this once it has answered. */
  async close(): Promise<void> {
    await Promise.all(
      Object.values(this[state].files)
        .flat()
        .map((file) => file.close()),
    );
  }
}

/** `fromNode`, with no promise if there is no body to parse. */
export function receive(
  incoming: Incoming,
  settings: ServerSettings,
): ServerRequest | Promise<ServerRequest> {
  const headers = HeaderList.fromRaw(incoming.rawHeaders);
  const { uri, target, clientAddress } = locate(incoming, headers, settings);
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
  // Where a framework's parser has had the body already, its result is taken.
  if (incoming.readableDidRead)
    return complete(request, target, { parsedBody: (incoming as { body?: unknown }).body ?? null }, settings);
  return (
    parseBody(request, settings)?.then((parsed) => complete(request, target, parsed, settings)) ??
    complete(request, target, undefined, settings)
  );
}

/** Nobody has seen the request yet, so it can be completed in place. */
function complete(
  request: ServerRequest,
  target: string | undefined,
  parsed: ParsedBody | undefined,
  settings: ServerSettings,
): ServerRequest {
  const draft: { -readonly [Key in keyof ServerRequestState]: ServerRequestState[Key] } = request[state];
  const { uri, headers } = draft;
  draft.target = target;
  draft.query = () => parseQueryParams(uri, settings);
  draft.cookies = () => parseCookies(headers.get('cookie'));
  if (parsed !== undefined) Object.assign(draft, parsed);
  return request;
}
