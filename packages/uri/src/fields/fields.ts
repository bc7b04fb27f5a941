import { InvalidUriError } from '../errors.js';
import { decodeWebHost } from '../host/host.js';
import { checkUriLength } from '../limits.js';
import { defaultPort, isWebScheme } from '../syntax/scheme-table.js';
import { WHOLE_SCHEME } from '../syntax/characters.js';
import { composedLength } from './compose.js';
import type { Repertoire } from './repertoire.js';

/** The seven parts of a reference. An absent one is `undefined`, an empty one `''`. */
export interface Fields {
  scheme: string | undefined;
  userInfo: string | undefined;
  host: string | undefined;
  port: number | undefined;
  path: string;
  query: string | undefined;
  fragment: string | undefined;
}

/** Fields that are known to be valid together. The class is not public, so users cannot forge one. */
export class Checked {
  constructor(readonly fields: Fields) {}
}

export function copyFields({ scheme, userInfo, host, port, path, query, fragment }: Fields): Fields {
  return { scheme, userInfo, host, port, path, query, fragment };
}

export function sameAuthority(a: Fields, b: Fields): boolean {
  return a.host === b.host && a.port === b.port && a.userInfo === b.userInfo;
}

export function sameFields(a: Fields, b: Fields): boolean {
  return (
    a.path === b.path &&
    a.query === b.query &&
    a.fragment === b.fragment &&
    a.scheme === b.scheme &&
    sameAuthority(a, b)
  );
}

const COLON_IN_FIRST_SEGMENT = /^[^/:]*:/;

export function checkScheme(scheme: string): string {
  if (WHOLE_SCHEME.test(scheme)) return scheme.toLowerCase();
  throw new InvalidUriError(
    'invalid-scheme',
    'A scheme is a letter followed by letters, digits, "+", "-" or "."',
  );
}

export function checkPort(port: unknown): number {
  const number = typeof port === 'string' && /^\d\d*$/.test(port) ? Number(port) : port;
  // `Math.abs` turns -0 into 0, which deep equality would tell apart.
  if (typeof number === 'number' && Number.isInteger(number) && number >= 0 && number <= 65535)
    return Math.abs(number);
  throw new InvalidUriError('invalid-port', 'The port must be a whole number from 0 to 65535');
}

/** Whether a path with nothing before it would be read as a scheme and a path (RFC 3986 section 4.2). */
export function readsAsScheme(path: string): boolean {
  return path.includes(':') && COLON_IN_FIRST_SEGMENT.test(path);
}

/** Beside an authority a path is empty or starts with `/`. Only an edit can bring one that does not. */
export function rootedPath(path: string, host: string | undefined): string {
  return host === undefined || path === '' || path[0] === '/' ? path : '/' + path;
}

function settleAuthority(fields: Fields, host: string, repertoire: Repertoire): void {
  const { scheme, port } = fields;
  if (isWebScheme(scheme)) {
    if (host === '')
      throw new InvalidUriError('missing-host', `The host cannot be empty after "${scheme}://"`);
    if (host.includes('%')) fields.host = repertoire.host(decodeWebHost(host));
  }
  if (port !== undefined && scheme !== undefined && port === defaultPort(scheme)) fields.port = undefined;
}

function checkWithoutAuthority({ scheme, userInfo, port, path }: Fields): void {
  if (userInfo !== undefined || port !== undefined) {
    throw new InvalidUriError('missing-host', 'Userinfo and a port need a host: set the host first');
  }
  if (path.startsWith('//')) {
    throw new InvalidUriError('invalid-path', 'Without a host, a path cannot start with "//"');
  }
  if (scheme === undefined && readsAsScheme(path)) {
    throw new InvalidUriError('invalid-path', 'The first segment of a relative path cannot contain ":"');
  }
}

/**
 * Applies the rules that hold between parts, in place, to fields that are each valid alone.
 * Parsing and every change end here, which is why a reference's string always parses back to it.
 */
export function settle(fields: Fields, repertoire: Repertoire): Fields {
  if (fields.host !== undefined) settleAuthority(fields, fields.host, repertoire);
  return settleTail(fields);
}

/** What is left of `settle` when the scheme and the authority are those of a valid reference. */
export function settleTail(fields: Fields): Fields {
  if (fields.host === undefined) checkWithoutAuthority(fields);
  checkUriLength(composedLength(fields));
  return fields;
}
