import { ValidFields, copyFields, type Fields, sameFields } from '../fields/fields.js';
import { rootedPath } from '../path/position.js';
import { applyCrossPartRules, applyTailRules } from '../fields/cross-part-rules.js';
import { inputFields } from './input.js';
import { applyParts, partText, type UriParts } from '../fields/edit.js';
import type { Repertoire } from '../fields/repertoire.js';
import { percentDecode } from '../syntax/encoding.js';
import { InvalidUriError } from '../errors.js';
import { resolveFields } from '../fields/resolve.js';
import { encodeSegment, joinSegments, type Segment, splitSegments } from '../path/segments.js';
import { DEFAULT_SETTINGS, type QueryOptions } from '../query/options.js';
import {
  editQuery,
  entriesOf,
  firstValue,
  type QueryData,
  type QueryValue,
  replaceInQuery,
  splitPairs,
} from '../query/pairs.js';
import { Query } from '../query/query.js';
import { defaultPort } from '../syntax/scheme-table.js';
import { composeAuthority, composeFields, hostAndPort } from '../fields/compose.js';
import { cut } from '../syntax/split.js';
import type { UriInterface, UriLike } from './uri-interface.js';

export const MASK = '***';
/** The key under which a subclass names its repertoire. A symbol keeps it out of the public API. */
export const repertoire = Symbol('repertoire');

/**
 * The one route by which a reference changes. It gives one of the same class with `fields`, which must each be
 * valid alone, or the reference itself if nothing differs.
 */
export function derive<T extends Reference>(from: T, fields: Fields): T {
  return changedTo(from, applyCrossPartRules(fields, from[repertoire]));
}

function changedTo<T extends Reference>(from: T, fields: Fields): T {
  return sameFields(from, fields)
    ? from
    : new (from.constructor as new (valid: ValidFields) => T)(new ValidFields(fields));
}

/** A frozen, valid reference in the generic syntax of RFC 3986, absolute or relative. */
export abstract class Reference implements UriInterface {
  // `declare` spares each instance a first round of `undefined` stores.
  declare readonly scheme: string | undefined;
  declare readonly userInfo: string | undefined;
  declare readonly host: string | undefined;
  /** `undefined` for the scheme's default port too. */
  declare readonly port: number | undefined;
  declare readonly path: string;
  declare readonly query: string | undefined;
  declare readonly fragment: string | undefined;

  abstract get [repertoire](): Repertoire;

  protected constructor(fields: Fields) {
    this.scheme = fields.scheme;
    this.userInfo = fields.userInfo;
    this.host = fields.host;
    this.port = fields.port;
    this.path = fields.path;
    this.query = fields.query;
    this.fragment = fields.fragment;
    Object.freeze(this);
  }

  getScheme(): string {
    return this.scheme ?? '';
  }

  getAuthority(): string {
    return composeAuthority(this) ?? '';
  }

  getUserInfo(): string {
    return this.userInfo ?? '';
  }

  /** The userinfo before its first colon, still encoded. */
  getUser(): string {
    return cut(this.getUserInfo(), ':')[0];
  }

  /** The userinfo after its first colon, still encoded, or null if it has no colon. */
  getPassword(): string | null {
    return cut(this.getUserInfo(), ':')[1] ?? null;
  }

  /** An IPv6 address keeps its brackets. */
  getHost(): string {
    return this.host ?? '';
  }

  getPort(): number | null {
    return this.port ?? null;
  }

  /** The port to connect to: the one named, or else the scheme's default. */
  getEffectivePort(): number | null {
    return this.port ?? defaultPort(this.getScheme());
  }

  /** `scheme://host[:port]`, or null without a scheme or a host. */
  getOrigin(): string | null {
    if (!this.scheme || !this.host) return null;
    return `${this.scheme}://${hostAndPort(this.host, this.port)}`;
  }

  getPath(): string {
    return this.path;
  }

  /**
   * The path's segments as plain text. A trailing slash gives an empty last segment.
   *
   * @example
   * new Uri('/a%2Fb/c/').getPathSegments(); // ['a/b', 'c', '']
   */
  getPathSegments(): string[] {
    return splitSegments(this.path).map(percentDecode);
  }

  getQuery(): string {
    return this.query ?? '';
  }

  /** The first value of `key` as plain text: null for a bare key, `undefined` if there is none. */
  getQueryValue(key: string): string | null | undefined {
    return firstValue(splitPairs(this.query, DEFAULT_SETTINGS), key, DEFAULT_SETTINGS);
  }

  getQueryParams(options?: QueryOptions): Query {
    return Query.parse(`?${this.getQuery()}`, options);
  }

  getFragment(): string {
    return this.fragment ?? '';
  }

  /**
   * Changes several parts at once, and checks only the result.
   *
   * @example
   * new Uri('http://example.com/a#top').with({ scheme: 'https', query: '', fragment: null });
   * // https://example.com/a?
   */
  with(parts: UriParts): this {
    return derive(this, applyParts(this, parts, this[repertoire]));
  }

  withScheme(scheme: string): this {
    return this.with({ scheme: partText('scheme', scheme) });
  }

  /** An empty user removes the userinfo, unless there is a password, as in `redis://:secret@host`. */
  withUserInfo(user: string, password?: string | null): this {
    return this.with(partText('user', user) === '' && !password ? { userInfo: null } : { user, password });
  }

  /** An empty host removes the whole authority, except that a `file:` URI keeps its `//`. */
  withHost(host: string): this {
    if (partText('host', host) !== '') return this.with({ host });
    return this.with({ authority: this.scheme === 'file' && this.host !== undefined ? '' : null });
  }

  withPort(port: number | null): this {
    return this.with({ port });
  }

  withPath(path: string): this {
    return this.withEncodedPath(this[repertoire].path(partText('path', path)));
  }

  /** Replaces the path with segments of plain text. It starts with `/` if it did, or if there is a host. */
  withPathSegments(segments: readonly Segment[]): this {
    if (!Array.isArray(segments)) throw new InvalidUriError('invalid-type', 'The segments must be an array');
    return this.withSegmentsAfter([], segments);
  }

  /**
   * Appends segments to the path. Each is plain text, so a `/` in one stays data.
   *
   * @example
   * new Uri('https://example.com/v2').withAppendedSegments('users', 'a/b');
   * // https://example.com/v2/users/a%2Fb
   */
  withAppendedSegments(...segments: Segment[]): this {
    const existing = splitSegments(this.path);
    if (existing.at(-1) === '' && segments.length > 0) existing.pop();
    return this.withSegmentsAfter(existing, segments);
  }

  /** An empty query removes the `?`. */
  withQuery(query: string | Query | URLSearchParams): this {
    const text =
      query instanceof Query || query instanceof URLSearchParams
        ? query.toString()
        : partText('query', query);
    return this.withEncodedQuery(this[repertoire].query(text));
  }

  /**
   * Sets one key to plain text, and leaves the other pairs as they are. null gives a bare key, `undefined`
   * removes it, and an array repeats it.
   *
   * @example
   * new Uri('/search?page=1').withQueryValue('q', '1+1'); // /search?page=1&q=1%2B1
   */
  withQueryValue(key: string, value: QueryValue): this {
    return this.withEditedQuery(replaceInQuery(this.getQuery(), key, value, this[repertoire].reveal));
  }

  /** `withQueryValue` for each entry. A key that a list of pairs repeats gets all its values. */
  withQueryValues(values: QueryData<QueryValue>): this {
    return this.withEditedQuery(editQuery(this.getQuery(), entriesOf(values), this[repertoire].reveal));
  }

  withoutQueryValue(...keys: string[]): this {
    return this.withQueryValues(keys.map((key) => [key, undefined] as const));
  }

  /** An empty fragment removes the `#`. */
  withFragment(fragment: string): this {
    const fields = copyFields(this);
    fields.fragment = this[repertoire].fragment(partText('fragment', fragment)) || undefined;
    return changedTo(this, applyTailRules(fields));
  }

  /** Whether there is a scheme. */
  isAbsolute(): boolean {
    return this.scheme !== undefined;
  }

  /** Whether this is like `//example.com/a`. */
  isNetworkPathReference(): boolean {
    return this.scheme === undefined && this.host !== undefined;
  }

  /** Whether this is like `/a`. */
  isAbsolutePathReference(): boolean {
    return this.scheme === undefined && this.host === undefined && this.path.startsWith('/');
  }

  /** Whether this is like `a`, `../a`, `?q` or the empty reference. */
  isRelativePathReference(): boolean {
    return this.scheme === undefined && this.host === undefined && !this.path.startsWith('/');
  }

  /** Whether this leads to `base`, fragments aside (RFC 3986 section 4.4). Without a base only `''` and `#…` do. */
  isSameDocumentReference(base: UriLike | null = null): boolean {
    if (base === null) return this.isRelativePathReference() && this.path === '' && this.query === undefined;
    const document = inputFields(base, this[repertoire]);
    const target = resolveFields(document, this);
    const port = target.port === defaultPort(target.scheme ?? '') ? undefined : target.port;
    return sameFields({ ...target, port, fragment: document.fragment }, document);
  }

  isDefaultPort(): boolean {
    return this.port === undefined;
  }

  toString(): string {
    return composeFields(this);
  }

  toJSON(): string {
    return this.toString();
  }

  /** Throws for a relative reference, and for a host that the platform refuses. */
  toURL(): URL {
    try {
      return new URL(this.toString());
    } catch {
      // The platform's error is no `cause`: it holds the whole input, password included.
      if (this.isAbsolute())
        throw new InvalidUriError('invalid-host', "The platform's URL refuses this host");
      throw new InvalidUriError(
        'invalid-scheme',
        'A relative reference cannot become a URL: resolve it first',
      );
    }
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const userInfo = this.getPassword() ? `${this.getUser()}:${MASK}` : this.userInfo;
    return `${this.constructor.name} <${composeFields({ ...copyFields(this), userInfo })}>`;
  }

  private withSegmentsAfter(encoded: readonly string[], added: readonly Segment[]): this {
    const segments = encoded.concat(Array.from(added, encodeSegment).map(this[repertoire].reveal));
    const rooted = this.host !== undefined || this.path.startsWith('/');
    return this.withEncodedPath(joinSegments(segments, { rooted }));
  }

  private withEncodedPath(path: string): this {
    const fields = copyFields(this);
    fields.path = rootedPath(path, this.host);
    return changedTo(this, applyTailRules(fields));
  }

  /** An edit that changes nothing leaves even a lone `?`. */
  private withEditedQuery(query: string): this {
    return query === this.getQuery() ? this : this.withEncodedQuery(query);
  }

  private withEncodedQuery(query: string): this {
    const fields = copyFields(this);
    fields.query = query || undefined;
    return changedTo(this, applyTailRules(fields));
  }
}
