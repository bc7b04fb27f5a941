import { defaultPort, InvalidArgumentError, InvalidUriError, splitUri, type Uri } from '@urikit/uri';
import { isSameHost, toUri } from '@urikit/uri/internal';
import { RequestError } from '../errors.js';
import type { HeaderList } from '../headers/header-list.js';
import { headersOfFetch } from '../headers/workerd.js';
import { type Arrival, arrivalOf, isFetchRequest } from './frameworks.js';
import type { FrameworkRequest, Incoming } from './node-types.js';
import { type Forwarding, forwardingOf } from './proxy-headers.js';
import { isAuthorityForm, parseHostPort, type HostPort, targetUri } from '../messages/request-target.js';
import { checkedHeaders, isFromEvent, nodeHeaders } from './request-headers.js';
import { type RequestUriOptions, ServerSettings } from './server-settings.js';

interface Location {
  readonly uri: Uri;
  /** The request target, unless it is a path and a query. */
  readonly target: string | undefined;
  readonly clientAddress: string | undefined;
}

function sameHostPort(a: HostPort, b: HostPort, scheme: string): boolean {
  return isSameHost(a.host, b.host) && (a.port ?? defaultPort(scheme)) === (b.port ?? defaultPort(scheme));
}

/** The server that `Host` and `:authority` name. Node's own `headers` would hide a second `Host`. */
function namedServer(incoming: Incoming, headers: HeaderList, scheme: string): HostPort | undefined {
  const hosts = headers.get('host');
  if (hosts.length > 1) throw new RequestError('invalid-host', 'The request has more than one Host');
  const host = hosts[0] === undefined ? undefined : parseHostPort(hosts[0], 'Host');
  const pseudo = incoming.httpVersionMajor > 1 ? incoming.headers[':authority'] : undefined;
  const authority = pseudo === undefined ? undefined : parseHostPort(String(pseudo), ':authority');
  if (host && authority && !sameHostPort(host, authority, scheme))
    throw new RequestError('invalid-host', 'Host contradicts :authority');
  return authority ?? host;
}

function targetOf({ incoming, originalUrl }: Arrival): string {
  const { url, method } = incoming as Partial<Incoming>;
  const given = originalUrl ?? url ?? String(incoming.headers[':authority'] ?? '');
  // An event has text, where Node has a character for each byte.
  const target = isFromEvent(incoming) ? Buffer.from(given).toString('latin1') : given;
  if (target[0] === '/' && (method !== 'CONNECT' || incoming.httpVersionMajor > 1)) return target;
  if ((target === '*' && method !== 'OPTIONS') || isAuthorityForm(target) !== (method === 'CONNECT')) {
    throw new RequestError('invalid-target', 'The form of the request target does not suit the method');
  }
  return target;
}

/** A target that names a server must agree with `Host`, which for CONNECT may leave out the port. */
function checkAgreement(uri: Uri, server: HostPort, isConnect: boolean): void {
  const named = { host: uri.getHost(), port: uri.port };
  if (
    isConnect && server.port === undefined
      ? isSameHost(named.host, server.host)
      : sameHostPort(named, server, uri.getScheme())
  )
    return;
  throw new RequestError('invalid-host', 'Host contradicts the request target');
}

function forwarded(uri: Uri, server: HostPort | undefined, forwarding: Forwarding): Uri {
  const port = forwarding.server
    ? (forwarding.server.port ?? forwarding.port)
    : (forwarding.port ?? server?.port ?? uri.port);
  return uri.with({
    scheme: forwarding.scheme ?? uri.scheme,
    host: forwarding.server?.host ?? uri.host,
    port,
  });
}

export function checkAllowedHost(uri: Uri, { hostTests }: ServerSettings): Uri {
  if (hostTests?.some((test) => test(uri.getHost(), uri.getEffectivePort())) ?? true) return uri;
  throw new RequestError('host-not-allowed', 'This server does not serve that host');
}

export function locate(arrival: Arrival, headers: HeaderList, settings: ServerSettings): Location {
  const { incoming } = arrival;
  const { remoteAddress, encrypted } = incoming.socket as { remoteAddress?: string; encrypted?: boolean };
  const scheme = encrypted ? 'https' : 'http';
  const target = targetOf(arrival);
  const namesServer = target[0] !== '/' && target !== '*';
  const named = namedServer(incoming, headers, scheme);
  const forwarding = forwardingOf(incoming, headers, settings);
  const server = named ?? forwarding?.server ?? settings.defaultServer;
  if (server === undefined && !namesServer)
    throw new RequestError('invalid-host', 'The request names no host');

  const uri = targetUri(target, scheme, server);
  if (namesServer && named !== undefined) checkAgreement(uri, named, incoming.method === 'CONNECT');
  return {
    uri: checkAllowedHost(forwarding ? forwarded(uri, named, forwarding) : uri, settings),
    target: target[0] === '/' ? undefined : target,
    clientAddress: forwarding ? forwarding.clientAddress : remoteAddress,
  };
}

/** A framework builds `url` from the client's `Host` and target, and fetch allows more in it than a URI does. */
function parsedUrl(url: string): Uri {
  try {
    return toUri(url);
  } catch (cause) {
    if (!(cause instanceof InvalidUriError)) throw cause;
    parseHostPort(splitUri(url).authority ?? '', 'Host');
    throw new RequestError('invalid-target', `The request target is not valid. ${cause.message}`, { cause });
  }
}

/** A framework may put the address that it listens on into `url`, as Next.js does, so `Host` comes first. */
export function locateFetch(url: string, headers: HeaderList): { uri: Uri; named: HostPort | undefined } {
  const uri = parsedUrl(url);
  const named = headers.has('host') ? parseHostPort(headers.get('host').join(), 'Host') : undefined;
  return { uri: named ? uri.with({ host: named.host, port: named.port ?? null }) : uri, named };
}

function fetchRequestUri(request: globalThis.Request, options: RequestUriOptions | undefined): Uri {
  const settings = ServerSettings.from(options);
  if (settings.isTrusted && typeof options?.trustProxy !== 'number') {
    throw new InvalidArgumentError(
      "Fetch's Request does not say who sent it, so trustProxy must be a number of hops, such as 1",
    );
  }
  const headers = checkedHeaders(headersOfFetch(request.headers));
  const { uri, named } = locateFetch(request.url.replace(/#.*/s, ''), headers);
  if (!/^https?$/.test(uri.getScheme()) || uri.getUserInfo() !== '')
    throw new RequestError('invalid-target', 'The request target is neither a path nor an http(s) URI');
  const forwarding = forwardingOf(undefined, headers, settings);
  return checkAllowedHost(forwarding ? forwarded(uri, named, forwarding) : uri, settings);
}

/**
 * The absolute URI that a request was made to. It reads no body. A host or target that is malformed, contradictory or
 * not allowed throws `RequestError`, whose `status` is 400. The path is as it was sent, `..` included.
 *
 * Of fetch's `Request`, it takes the `url` with the host of the `Host` header, if there is one. Such a request does not
 * say who sent it, so a `trustProxy` that is no number throws `InvalidArgumentError`.
 *
 * These rules apply to a request that comes from Node:
 *
 * - All four forms of request target work: a path, an absolute URI, `host:port` for CONNECT, and `*` for OPTIONS.
 * - A target that starts with `/` is only ever a path and a query. So `//x/y` does not name the host `x`.
 * - `Host` and `:authority` must be a plain host with an optional port. One that is malformed or repeated is refused.
 *   So is one that contradicts the other, or the target.
 *
 * @example
 * import { once } from 'node:events';
 * import { createServer } from 'node:http';
 * import type { AddressInfo } from 'node:net';
 *
 * const server = createServer((incoming, outgoing) => {
 *   outgoing.end(String(requestUri(incoming, { trustProxy: 'loopback' })));
 * });
 * await once(server.listen(0, '127.0.0.1'), 'listening');
 * const { port } = server.address() as AddressInfo;
 *
 * const answer = await fetch(`http://127.0.0.1:${port}/a`, { headers: { 'X-Forwarded-Host': 'example.com' } });
 * await answer.text(); // => 'http://example.com/a'
 * server.close();
 */
export function requestUri(
  incoming: Incoming | FrameworkRequest | globalThis.Request,
  options?: RequestUriOptions,
): Uri {
  if (isFetchRequest(incoming)) return fetchRequestUri(incoming, options);
  const arrival = arrivalOf(incoming);
  return locate(arrival, nodeHeaders(arrival.incoming), ServerSettings.from(options)).uri;
}
