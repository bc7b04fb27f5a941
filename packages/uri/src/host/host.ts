import { domainToAscii } from '#idna';
import { capitalizeEscapes, percentDecode } from '../syntax/encoding.js';
import { InvalidUriError } from '../errors.js';
import { MAX_HOST_LENGTH } from '../limits.js';
import { HEX_PAIR, REG_NAME } from '../syntax/characters.js';
import { isWebScheme } from '../syntax/scheme-table.js';
import { isIpLiteral } from './ip.js';

const PLAIN_NAME = /^[a-z\d._-]*$/;
const NOT_REG_NAME = new RegExp(`[^${REG_NAME}%]|%(?!${HEX_PAIR})`);
export const NON_ASCII = /[^\0-\x7f]/;

function invalidHost(cause: string): InvalidUriError {
  return new InvalidUriError('invalid-host', `The host ${cause}`);
}

function checkLength(host: string): string {
  if (host.length <= MAX_HOST_LENGTH) return host;
  throw new InvalidUriError('too-long', `The host is over ${MAX_HOST_LENGTH} characters long`);
}

function ipLiteral(host: string): string {
  if (isIpLiteral(host)) return host.toLowerCase();
  throw invalidHost(
    host.includes('%') ? 'has an IPv6 zone, which a URI cannot hold' : 'is not a valid IP literal',
  );
}

function internationalName(host: string): string {
  const name = domainToAscii(percentDecode(host));
  // An empty result would turn the host into no host; a `%` here came from `％` or from decoding twice.
  if (!name || name.includes('%')) throw invalidHost('is not a valid international domain name');
  return checkLength(name);
}

function registeredName(host: string): string {
  const illegal = NOT_REG_NAME.exec(host);
  if (illegal === null) return host;
  const code = illegal[0].charCodeAt(0);
  const shown =
    code >= 0x20 && code < 0x7f ? `"${illegal[0]}"` : `U+${code.toString(16).padStart(4, '0').toUpperCase()}`;
  throw invalidHost(`cannot contain ${shown}`);
}

/** A host in its normal case, which is lower case unless it is no name: a socket's path, or the id of some content. */
export function foldHost(host: string, scheme = ''): string {
  if (isWebScheme(scheme) && !host.includes('%')) return host.toLowerCase();
  if (PLAIN_NAME.test(host)) return host;
  const isName =
    !/%2F/i.test(host) && !/^(?:ip[fn]s|ar):[^.[]*$|\b(?:unix|ldapi):(?!\[)/.test(`${scheme}:${host}`);
  return capitalizeEscapes(isName ? host.toLowerCase() : host);
}

/** A host that is checked, and in A-labels if it was not ASCII. Its case is for `foldHost`, which needs the scheme. */
export function asciiHost(host: string): string {
  if (PLAIN_NAME.test(checkLength(host))) return host;
  if (host.startsWith('[')) return ipLiteral(host);
  return registeredName(NON_ASCII.test(host) ? internationalName(host) : host);
}

/** Browsers decode a web host's escapes. Doing the same keeps both on one host. */
export function decodeWebHost(host: string): string {
  const decoded = percentDecode(host);
  if (/[%[]/.test(decoded)) throw invalidHost('has an escape that is not part of a name');
  return decoded;
}
