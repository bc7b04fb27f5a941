import { isIpv6Address } from '../host/ip.js';
import { toUri } from '../value/convert.js';
import type { UriLike } from '../value/uri-interface.js';
import { Uri } from '../value/uri.js';

export interface SiteAddress {
  /** A bare host has none. */
  readonly scheme: string | undefined;
  /** In lower case and A-labels, without a root dot. It is `''` if there is none. */
  readonly host: string;
  /** False for an IP address, a socket's path and a host with an empty label. */
  readonly isName: boolean;
}

const BARE_HOST = /^(?:[^:/?#@[][^:/?#@]*|\[[^\]/]*\])(?::\d{1,5})?$/;
/** The URL Standard reads such a host as an IPv4 address, as it does `0x7f.1`. */
const ENDS_IN_NUMBER = /(?:^|\.)(?:\d+|0x[\da-f]*)$/;

/** An address has many spellings, and the platform gives one. */
function spellAddress(host: string): string {
  try {
    return new URL(`http://${host}`).hostname;
  } catch {
    return host;
  }
}

function bareHost(text: string): string | undefined {
  if (isIpv6Address(text)) return `[${text}]`;
  const end = text.search(/[/?#]/);
  const host = end < 0 ? text : text.slice(0, end);
  // `example.com/a` and `localhost:3000/a` start with a host, but `docs/a` and `../a` are paths.
  return BARE_HOST.test(host) && (end < 0 || /^[^.]+[.:]./.test(host)) ? host : undefined;
}

export function siteAddress(input: UriLike): SiteAddress {
  const bare = typeof input === 'string' ? bareHost(input.trim()) : undefined;
  const uri = bare === undefined ? toUri(input) : new Uri(`http://${bare}`);
  const scheme = bare === undefined ? uri.scheme : undefined;
  const written = uri.getHost();
  if (written.includes('%')) return { scheme, host: written, isName: false };
  const host = written.toLowerCase().replace(/\.$/, '');
  if (host.startsWith('[') || ENDS_IN_NUMBER.test(host))
    return { scheme, host: spellAddress(host), isName: false };
  return { scheme, host, isName: !host.split('.').includes('') };
}
