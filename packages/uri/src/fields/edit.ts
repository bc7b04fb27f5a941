import { checkKeys, typeName } from '../arguments.js';
import { InvalidUriError } from '../errors.js';
import { isIpv6Address } from '../host/ip.js';
import { cut } from '../syntax/split.js';
import { checkPort, checkScheme } from '../syntax/scheme-and-port.js';
import { copyFields, type Fields } from './fields.js';
import { rootedPath } from '../path/position.js';
import { parseAuthority } from './parse.js';
import type { Repertoire } from './repertoire.js';

/**
 * Parts to set, as encoded or plain text. A key that is left out keeps its part, null or `undefined` removes
 * it, and `''` makes it empty. Where keys overlap the narrower wins: `port` over `authority`.
 */
export interface UriParts {
  /** Without its colon. `''` removes it too, since a scheme cannot be empty. */
  scheme?: string | null | undefined;
  /** The userinfo, the host and the port at once, as in `jo@example.com:8080`. */
  authority?: string | null | undefined;
  /** The user and the password at once. The first colon parts them. */
  userInfo?: string | null | undefined;
  /** A colon in it is encoded. Removing the user removes the password with it. */
  user?: string | null | undefined;
  /** With no user, it gives a userinfo such as `:secret`. */
  password?: string | null | undefined;
  /** Guzzle's name for `password`. */
  pass?: string | null | undefined;
  /** Removing the host removes the userinfo and the port with it. */
  host?: string | null | undefined;
  /** From 0 to 65535, as a number or as digits. `''` and the scheme's default port both leave no port. */
  port?: number | string | null | undefined;
  /** Beside a host, a path that is not empty gets its leading `/`. */
  path?: string | null | undefined;
  /** Without its `?`. `&` and `=` keep their meaning, and `''` leaves a lone `?`. */
  query?: string | null | undefined;
  /** Without its `#`. `''` leaves a lone `#`. */
  fragment?: string | null | undefined;
}

// prettier-ignore
const PART_NAMES = ['scheme', 'authority', 'userInfo', 'user', 'password', 'pass', 'host', 'port', 'path', 'query', 'fragment'];

export function partText(name: string, value: unknown): string {
  if (typeof value === 'string') return value;
  throw new InvalidUriError('invalid-type', `The ${name} must be a string, not ${typeName(value)}`);
}

function optional(name: string, value: unknown, convert: (text: string) => string): string | undefined {
  return value === undefined || value === null ? undefined : convert(partText(name, value));
}

function applyAuthority(fields: Fields, parts: UriParts, repertoire: Repertoire): void {
  if ('authority' in parts) {
    fields.userInfo = fields.host = fields.port = undefined;
    const authority = optional('authority', parts.authority, String);
    if (authority !== undefined) parseAuthority(fields, authority, repertoire);
  }
  if ('host' in parts) {
    // Sockets report an IPv6 address without its brackets.
    fields.host = optional('host', parts.host, (host) =>
      repertoire.host(isIpv6Address(host) ? `[${host}]` : host),
    );
    if (fields.host === undefined) fields.userInfo = fields.port = undefined;
  }
  if ('port' in parts) fields.port = (parts.port ?? '') === '' ? undefined : checkPort(parts.port);
}

function applyUserInfo(fields: Fields, parts: UriParts, { userInfo: encode }: Repertoire): void {
  if ('userInfo' in parts) fields.userInfo = optional('userinfo', parts.userInfo, encode);
  let [user, password] = fields.userInfo === undefined ? [] : cut(fields.userInfo, ':');
  if ('user' in parts) {
    user = optional('user', parts.user, (name) => encode(name).replaceAll(':', '%3A'));
    if (user === undefined) password = undefined;
  }
  if ('password' in parts || 'pass' in parts)
    password = optional('password', parts.password ?? parts.pass, encode);
  fields.userInfo = password === undefined ? user : `${user ?? ''}:${password}`;
}

/** A copy of `current` with `parts` applied. Each field is valid alone; the rules between them are yet to be applied. */
export function applyParts(current: Fields, parts: UriParts, repertoire: Repertoire): Fields {
  checkKeys('URI parts', parts, PART_NAMES);
  const fields = copyFields(current);
  if ('scheme' in parts)
    fields.scheme = parts.scheme === '' ? undefined : optional('scheme', parts.scheme, checkScheme);
  applyAuthority(fields, parts, repertoire);
  applyUserInfo(fields, parts, repertoire);
  if ('path' in parts) fields.path = optional('path', parts.path, repertoire.path) ?? '';
  fields.path = rootedPath(fields.path, fields.host);
  if ('query' in parts) fields.query = optional('query', parts.query, repertoire.query);
  if ('fragment' in parts) fields.fragment = optional('fragment', parts.fragment, repertoire.fragment);
  return fields;
}
