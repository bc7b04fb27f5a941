import { isIP } from 'node:net';
import { withoutBrackets } from '@urikit/uri/internal';
import { RequestError } from '../errors.js';
import { Header } from '../headers/header.js';
import type { HeaderList } from '../headers/header-list.js';
import { parseHostPort, type HostPort } from '../messages/request-target.js';
import type { Incoming } from './node-types.js';
import type { ServerSettings } from './server-settings.js';
import { peerOf, type TrustTest } from './trust.js';

/** What trusted proxies say of the request that the client made. */
export interface Forwarding {
  readonly scheme: string | undefined;
  readonly server: HostPort | undefined;
  readonly port: number | undefined;
  readonly clientAddress: string | undefined;
}

interface Claims {
  readonly for?: string | undefined;
  readonly proto?: string | undefined;
  readonly host?: string | undefined;
  readonly port?: string | undefined;
}

/** An address without its brackets or port. `unknown` and obfuscated names are none. */
function addressOf(node = ''): string | undefined {
  const address = isIP(node) ? node : withoutBrackets(node.replace(/:[^:\]]*$/, ''));
  return isIP(address) ? address : undefined;
}

/** The entry of the outermost trusted proxy. Each proxy appends one, and all before that is the client's to forge. */
function outermost(entries: readonly Claims[], isTrusted: TrustTest): Claims[] {
  const index = entries.findLastIndex((entry, at) => !isTrusted(addressOf(entry.for), entries.length - at));
  return entries.slice(Math.max(0, index));
}

/** RFC 7239. */
function forwardedClaims(headers: HeaderList, isTrusted: TrustTest): Claims {
  // An open quote from the client would swallow what the proxies append after it.
  if (headers.get('forwarded').some((value) => value.replace(/"(?:[^"\\]|\\.)*"/g, '').search(/["<]/) >= 0)) {
    throw new RequestError('invalid-proxy-header', 'Forwarded is malformed');
  }
  const entries = Header.parse(headers.get('forwarded')).map((entry): Claims =>
    Object.fromEntries(Object.entries(entry).map(([name, value]) => [name.toLowerCase(), value])),
  );
  const trusted = outermost(entries, isTrusted);
  return {
    for: trusted[0]?.for,
    proto: trusted.find(({ proto }) => proto)?.proto,
    host: trusted.find(({ host }) => host)?.host,
  };
}

/** Only `X-Forwarded-For` says who wrote each entry. Of the other lists, the last entry alone is sure to be a proxy's. */
function xForwardedClaims(headers: HeaderList, isTrusted: TrustTest): Claims {
  const list = (name: string): string[] =>
    headers
      .get(`x-forwarded-${name}`)
      .flatMap((value) => value.split(','))
      .map((item) => item.trim());
  const [client] = outermost(
    list('for').map((node) => ({ for: node })),
    isTrusted,
  );
  return {
    for: client?.for,
    proto: list('proto').at(-1),
    host: list('host').at(-1),
    port: list('port').at(-1),
  };
}

/** Nothing, unless the peer is a trusted proxy. Fetch's `Request` has no `incoming`, so its peer is not known. */
export function forwardingOf(
  incoming: Incoming | undefined,
  headers: HeaderList,
  { isTrusted, family }: ServerSettings,
): Forwarding | undefined {
  if (!isTrusted?.(incoming && peerOf(incoming), 0)) return undefined;
  const {
    for: node,
    proto,
    host,
    port,
  } = (family === 'forwarded' ? forwardedClaims : xForwardedClaims)(headers, isTrusted);
  if (proto && !/^(?:http|ws)s?$/i.test(proto))
    throw new RequestError('invalid-proxy-header', 'The forwarded protocol is not http or https');
  if (port && !(/^\d{1,5}$/.test(port) && Number(port) <= 65535))
    throw new RequestError('invalid-proxy-header', 'The forwarded port is not valid');
  return {
    scheme: proto ? proto.toLowerCase().replace('ws', 'http') : undefined,
    server: host ? parseHostPort(host, 'The forwarded host') : undefined,
    port: port ? Number(port) : undefined,
    clientAddress: node === undefined ? incoming?.socket.remoteAddress : addressOf(node),
  };
}
