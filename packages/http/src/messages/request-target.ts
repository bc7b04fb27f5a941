import { InvalidUriError, splitUri, Uri } from '@urikit/uri';
import { escapeByte, hostAndPort } from '@urikit/uri/internal';
import { RequestError } from '../errors.js';

export interface HostPort {
  readonly host: string;
  /** As written, so a default port too. */
  readonly port: number | undefined;
}

/** Narrower than a URI's authority: no userinfo, no escapes, and no comma, which would be a list. */
const HOST_HEADER = /^([\w~-]{1,63}(?:\.[\w~-]{1,63}){0,126}\.?|\[[\da-f:.]+\])(?::(\d{0,5}))?$/i;

/** Reads `host[:port]` strictly. `source` names where it came from. */
export function parseHostPort(text: string, source: string): HostPort {
  const [, host, port] = HOST_HEADER.exec(text) ?? [];
  if (
    host === undefined ||
    host.length > 255 ||
    Number(port) > 65535 ||
    (host[0] === '[' && Uri.parse(`//${host}`) === null)
  ) {
    throw new RequestError('invalid-host', `${source} is not a valid host and port`);
  }
  return { host: host.toLowerCase(), port: port ? Number(port) : undefined };
}

function hostPortText({ host, port }: HostPort): string {
  return hostAndPort(host, port);
}

/** Node gives each byte of a target as one character. A `#` cannot be a delimiter there: no fragment is ever sent. */
function escapeRaw(target: string): string {
  return target.replace(/[#\x80-\xff]/g, (byte) => escapeByte(byte.charCodeAt(0)));
}

function absoluteForm(target: string): Uri {
  const { scheme = '', authority } = splitUri(target);
  if (!/^https?$/i.test(scheme) || authority === undefined) {
    throw new RequestError('invalid-target', 'The request target is neither a path nor an http(s) URI');
  }
  parseHostPort(authority, 'The authority of the request target');
  return new Uri(escapeRaw(target));
}

/** The target URI of RFC 9112 section 3.3, for each of the four forms of request target. */
export function targetUri(target: string, scheme: string, server: HostPort | undefined): Uri {
  const origin = server === undefined ? '' : `${scheme}://${hostPortText(server)}`;
  try {
    // Behind a host, even `//x/y` is only a path. With none, `/.` keeps it one.
    if (target[0] === '/')
      return new Uri((origin === '' && target[1] === '/' ? '/.' : origin) + escapeRaw(target));
    if (target === '*') return new Uri(origin);
    return isAuthorityForm(target)
      ? new Uri(`${scheme}://${hostPortText(parseHostPort(target, 'The request target'))}`)
      : absoluteForm(target);
  } catch (error) {
    if (error instanceof InvalidUriError)
      throw new RequestError('invalid-target', `The request target is not valid. ${error.message}`);
    throw error;
  }
}

export function isAuthorityForm(target: string): boolean {
  return /^[^/]+:\d+$/.test(target);
}
