import { copyFields, type Fields, sameFields } from '../fields/fields.js';
import { ASCII, type Repertoire } from '../fields/repertoire.js';
import { capitalizeEscapes, decodeOnly } from '../syntax/encoding.js';
import { InvalidArgumentError } from '../errors.js';
import { keepAsPath } from '../path/position.js';
import { removeDotSegments } from '../path/dot-segments.js';
import { derive, repertoire } from '../value/reference.js';
import { isWebScheme } from '../syntax/scheme-table.js';
import { UNRESERVED } from '../syntax/characters.js';
import type { UriLike } from '../value/uri-interface.js';
import { type ResultFor, toReference, toUri } from '../value/convert.js';
import { canonicalIpv6Host } from '../host/ipv6-spelling.js';
import { canonicalize, type CanonicalizeOptions } from './canonical.js';

const UNRESERVED_CHARACTER = new RegExp(`^[${UNRESERVED}]$`);
const ALL_FLAGS = 511;

function normalEscapes(text: string, flags: number, { reveal }: Repertoire): string {
  const decoded =
    flags & UriNormalizer.DECODE_UNRESERVED_CHARACTERS
      ? reveal(decodeOnly(UNRESERVED_CHARACTER, text))
      : text;
  return flags & UriNormalizer.CAPITALIZE_PERCENT_ENCODING ? capitalizeEscapes(decoded) : decoded;
}

function normalizeEscapes(fields: Fields, flags: number, characters: Repertoire): void {
  const { userInfo, host, path, query, fragment } = fields;
  if (userInfo?.includes('%')) fields.userInfo = normalEscapes(userInfo, flags, characters);
  if (host?.includes('%')) fields.host = characters.host(normalEscapes(host, flags, ASCII));
  if (path.includes('%')) fields.path = normalEscapes(path, flags, characters);
  if (query?.includes('%')) fields.query = normalEscapes(query, flags, characters);
  if (fragment?.includes('%')) fields.fragment = normalEscapes(fragment, flags, characters);
}

function isLocalFile({ scheme, userInfo, host, port, path }: Fields): boolean {
  if (scheme !== 'file' || userInfo !== undefined || port !== undefined) return false;
  return host === 'localhost' || (host === undefined && path.startsWith('/'));
}

/**
 * Normalization and equivalence by RFC 3986 section 6. The flags up to 128 have Guzzle's names and values.
 *
 * @example
 * const flags = UriNormalizer.PRESERVING_NORMALIZATIONS | UriNormalizer.SORT_QUERY_PARAMETERS;
 * UriNormalizer.normalize('https://example.com?b=1&a=2', flags); // https://example.com/?a=2&b=1
 */
export class UriNormalizer {
  /** `%c2%b1` becomes `%C2%B1`. */
  static readonly CAPITALIZE_PERCENT_ENCODING = 1;
  /** `%7Eus%65r` becomes `~user`. */
  static readonly DECODE_UNRESERVED_CHARACTERS = 2;
  /**
   * `http://example.com` becomes `http://example.com/`.
   *
   * This holds for http(s), ws(s) and ftp.
   */
  static readonly CONVERT_EMPTY_PATH = 4;
  /** `file://localhost/a` and `file:/a` become `file:///a`. */
  static readonly REMOVE_DEFAULT_HOST = 8;
  /** Always in effect, since a `Uri` never holds its scheme's default port. */
  static readonly REMOVE_DEFAULT_PORT = 16;
  /** `/a/../b` becomes `/b`. A path without a leading `/` stays, as in `../a` and `data:,a/../b`. */
  static readonly REMOVE_DOT_SEGMENTS = 32;
  /** The six flags above, which keep a URI's meaning. The default. */
  static readonly PRESERVING_NORMALIZATIONS = 63;
  /** `//a///b` becomes `/a/b`. This may change the meaning. */
  static readonly REMOVE_DUPLICATE_SLASHES = 64;
  /** `?b=1&a=2` becomes `?a=2&b=1`; pairs with one key are sorted by value. This may change the meaning. */
  static readonly SORT_QUERY_PARAMETERS = 128;
  /** `[2001:0db8:0:0:0:0:0:1]` becomes `[2001:db8::1]`, by RFC 5952. */
  static readonly CANONICALIZE_IPV6_HOST = 256;

  /**
   * Applies the steps that `flags` names, by default those that keep the meaning. Normalizing the result again
   * changes nothing.
   *
   * @example
   * UriNormalizer.normalize('HTTP://Example.com:80/a/../%7eb'); // http://example.com/~b
   */
  static normalize<T extends UriLike>(
    uri: T,
    flags: number = UriNormalizer.PRESERVING_NORMALIZATIONS,
  ): ResultFor<T> {
    if (!Number.isInteger(flags) || flags < 0 || flags > ALL_FLAGS) {
      throw new InvalidArgumentError('flags must be UriNormalizer constants joined by |');
    }
    const from = toReference(uri);
    const fields = copyFields(from);

    // Escapes come first, because `%2E%2E` decodes to a dot segment.
    normalizeEscapes(fields, flags, from[repertoire]);
    if (flags & UriNormalizer.REMOVE_DEFAULT_HOST && isLocalFile(fields)) fields.host = '';
    if (flags & UriNormalizer.CANONICALIZE_IPV6_HOST) fields.host &&= canonicalIpv6Host(fields.host);
    if (flags & UriNormalizer.CONVERT_EMPTY_PATH && fields.host && isWebScheme(fields.scheme))
      fields.path ||= '/';
    if (flags & UriNormalizer.REMOVE_DOT_SEGMENTS && fields.path[0] === '/') {
      fields.path = removeDotSegments(fields.path);
    }
    if (flags & UriNormalizer.REMOVE_DUPLICATE_SLASHES) fields.path = fields.path.replace(/\/\/+/g, '/');
    if (flags & UriNormalizer.SORT_QUERY_PARAMETERS)
      fields.query &&= fields.query.split('&').sort().join('&');
    fields.path = keepAsPath(fields.path, fields.host);
    return (sameFields(from, fields) ? from : derive(from, fields)) as ResultFor<T>;
  }

  /**
   * A key for finding duplicates: the normal form without the fragment and tracking parameters, and with the pairs
   * sorted by key. A `+` in the query of a web URI becomes `%20`. The key may name another resource, so request the
   * original. Doing it again changes nothing.
   *
   * Empty pairs are always dropped.
   *
   * @example
   * UriNormalizer.canonicalize('https://example.com?utm_source=x&b=1&a=2#top'); // https://example.com/?a=2&b=1
   */
  static canonicalize<T extends UriLike>(uri: T, options?: CanonicalizeOptions): ResultFor<T> {
    const flags = UriNormalizer.PRESERVING_NORMALIZATIONS | UriNormalizer.CANONICALIZE_IPV6_HOST;
    return canonicalize(UriNormalizer.normalize(uri, flags), options) as ResultFor<T>;
  }

  /**
   * Whether two URIs have the same normal form. Relative references are taken to have the same base.
   *
   * @example
   * UriNormalizer.isEquivalent('https://example.com/a/../%7Ejo', 'https://example.com/~jo'); // => true
   */
  static isEquivalent(a: UriLike, b: UriLike, flags?: number): boolean {
    return sameFields(UriNormalizer.normalize(toUri(a), flags), UriNormalizer.normalize(toUri(b), flags));
  }
}
