import { isRegExp } from '../arguments.js';
import { ValidFields, copyFields, type Fields, sameFields } from '../fields/fields.js';
import { rootedPath } from '../path/position.js';
import { applyCrossPartRules, applyTailRules } from '../fields/cross-part-rules.js';
import { inputFields } from './input.js';
import { applyParts, partText, type UriParts } from '../fields/edit.js';
import { ASCII, type Repertoire } from '../fields/repertoire.js';
import { percentDecode } from '../syntax/encoding.js';
import { InvalidUriError } from '../errors.js';
import { resolveFields } from '../fields/resolve.js';
import {
  encodeSegment,
  joinSegments,
  refuseDotSegments,
  type Segment,
  splitSegments,
  withoutLastSlashes,
} from '../path/segments.js';
import type { QueryData, QueryRecord, QueryValue } from '../query/data.js';
import { editQuery, replaceInQuery } from '../query/edit.js';
import { DEFAULT_SETTINGS, type QueryOptions, querySettings, validOptions } from '../query/options.js';
import { Query, queryFrom, type QueryInput } from '../query/query.js';
import { firstValue, keyOf, splitPairs } from '../query/read.js';
import { entriesOf, isRecord } from '../query/values.js';
import { defaultPort } from '../syntax/scheme-table.js';
import { composeAuthority, composeFields, hostAndPort } from '../fields/compose.js';
import { cut } from '../syntax/split.js';
import { construct, recreated } from './construct.js';
import { guessChanged } from './subclass.js';
import type { UriInterface, UriLike } from './uri-interface.js';

export const MASK = '***';
/** The key under which a subclass names its repertoire. A symbol keeps it out of the public API. */
export const repertoire = Symbol();
/** The same for urikit's own class, `Uri` or `Iri`, from which a user's subclass comes. */
export const baseClass = Symbol();

/**
 * The one route by which a reference changes. It gives one of the same class with `fields`, which must each be
 * valid alone, or the reference itself if nothing differs.
 */
export function derive<T extends Reference>(from: T, fields: Fields): T {
  return changedTo(from, applyCrossPartRules(fields, from[repertoire]));
}

function changedTo<T extends Reference>(from: T, fields: Fields): T {
  if (sameFields(from, fields)) return from;
  const Base = from[baseClass];
  const next = new (Base as unknown as new (valid: ValidFields) => T)(new ValidFields(fields));
  return from.constructor === Base ? next : (recreated(from, next) ?? guessChanged(from, next));
}

// These are no methods, so that a subclass's own names cannot collide with them.

function withEncodedPath<T extends Reference>(from: T, path: string): T {
  const fields = copyFields(from);
  fields.path = rootedPath(path, from.host);
  return changedTo(from, applyTailRules(fields));
}

function withSegmentsAfter<T extends Reference>(from: T, encoded: string[], added: readonly Segment[]): T {
  const segments = encoded.concat(Array.from(added, encodeSegment).map(from[repertoire].reveal));
  const rooted = from.host !== undefined || from.path.startsWith('/');
  return withEncodedPath(from, joinSegments(segments, { rooted }));
}

function withEncodedQuery<T extends Reference>(from: T, query: string): T {
  const fields = copyFields(from);
  fields.query = query || undefined;
  return changedTo(from, applyTailRules(fields));
}

/** An edit that changes nothing leaves even a lone `?`. */
function withEditedQuery<T extends Reference>(from: T, query: string): T {
  return query === from.getQuery() ? from : withEncodedQuery(from, query);
}

/** What `parse` and `fromParts` give: a value of the class that they were called on. Called on nothing, a `Base`. */
export type InstanceOf<This, Base> = This extends { prototype: infer Value extends Base } ? Value : Base;

export function asInstanceOf<Base extends Reference>(This: unknown, value: Base): Base {
  const isSubclass = typeof This === 'function' && This.prototype instanceof value.constructor;
  return isSubclass ? construct(This, value) : value;
}

/**
 * What `Uri` and `Iri` have in common: a frozen, valid reference in the generic syntax of RFC 3986, absolute or
 * relative. Each `with…` method gives a value of the same class and leaves this one as it is. A change that would
 * make no valid reference throws `InvalidUriError`.
 *
 * @example
 * import type { Reference } from 'urikit';
 * const secure = <T extends Reference>(link: T): T => link.withScheme('https');
 * secure(new Iri('http://example.com/café')); // https://example.com/café
 */
export abstract class Reference implements UriInterface {
  // `declare` spares each instance a first round of `undefined` stores.
  /** In lower case and without its colon. It is `undefined` in a relative reference. */
  declare readonly scheme: string | undefined;
  /** `user[:password]`, still encoded. It is `undefined` if the authority has no `@`. */
  declare readonly userInfo: string | undefined;
  /** `undefined` if there is no `//`, and `''` in `file:///a`. An IPv6 address keeps its brackets. */
  declare readonly host: string | undefined;
  /** `undefined` if no port is named, and for the scheme's default port too. */
  declare readonly port: number | undefined;
  /** Still encoded. It is `''` in `https://example.com`, where a `URL` would have `/`. */
  declare readonly path: string;
  /** Still encoded, and without its `?`. It is `undefined` if there is no `?`, and `''` after a lone one. */
  declare readonly query: string | undefined;
  /** Still encoded, and without its `#`. It is `undefined` if there is no `#`, and `''` after a lone one. */
  declare readonly fragment: string | undefined;

  /**
   * The characters that each part may hold. It lets one set of algorithms serve `Uri` and `Iri`.
   *
   * @hidden
   */
  abstract get [repertoire](): Repertoire;
  /**
   * urikit's own class, by which a change tells whether this is a value of a user's subclass.
   *
   * @hidden
   */
  abstract get [baseClass](): new () => Reference;

  protected constructor(fields: Fields, isSubclass: boolean) {
    this.scheme = fields.scheme;
    this.userInfo = fields.userInfo;
    this.host = fields.host;
    this.port = fields.port;
    this.path = fields.path;
    this.query = fields.query;
    this.fragment = fields.fragment;
    // A subclass is yet to set its own fields, so only the parts are locked.
    if (isSubclass)
      for (const part of Object.keys(this))
        Object.defineProperty(this, part, { writable: false, configurable: false });
    else Object.freeze(this);
  }

  /**
   * Makes the new value for a change, in place of the constructor, and then alone decides what its fields hold. Whatever
   * it hands to `super`, that value has the URI `text`. Override it if your subclass has fields or arguments of its own.
   * Without it, a change has to guess which fields carry over, and `#private` ones start afresh.
   *
   * @example
   * class Signed extends Uri {
   *   readonly #key: string;
   *   constructor(text: string, key: string) {
   *     super(text);
   *     this.#key = key;
   *   }
   *   get key() {
   *     return this.#key;
   *   }
   *   protected override recreate(text: string) {
   *     return new Signed(text, this.#key);
   *   }
   * }
   * new Signed('https://example.com', 'k1').withPath('/a').key; // => 'k1'
   */
  protected recreate?(text: string): Reference;

  getScheme(): string {
    return this.scheme ?? '';
  }

  /**
   * `[userinfo@]host[:port]`, or `''` if there is none. The scheme's default port is left out.
   *
   * @example
   * new Uri('https://jo@example.com:8443/a').getAuthority(); // => 'jo@example.com:8443'
   */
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

  /**
   * The host, or `''` if there is none. A domain name is in lower case, and an IPv6 address keeps its brackets.
   *
   * @example
   * new Uri('https://Bücher.example:8443').getHost(); // => 'xn--bcher-kva.example'
   */
  getHost(): string {
    return this.host ?? '';
  }

  /**
   * The port, or null if none is named or it is the scheme's default. `getEffectivePort` fills the default in.
   *
   * @example
   * new Uri('https://example.com:443').getPort(); // => null
   */
  getPort(): number | null {
    return this.port ?? null;
  }

  /**
   * The port to connect to: the one named, or else the scheme's default. It is null if there is neither.
   *
   * @example
   * new Uri('https://example.com').getEffectivePort(); // => 443
   */
  getEffectivePort(): number | null {
    return this.port ?? defaultPort(this.getScheme());
  }

  /**
   * `scheme://host[:port]`, or null without a scheme or a host.
   *
   * @example
   * new Uri('https://jo@example.com:8443/a').getOrigin(); // => 'https://example.com:8443'
   */
  getOrigin(): string | null {
    if (!this.scheme || !this.host) return null;
    return `${this.scheme}://${hostAndPort(this.host, this.port)}`;
  }

  /**
   * The path, still encoded. It may be empty. `getPathSegments` gives it as plain text.
   *
   * @example
   * new Uri('https://example.com/a b').getPath(); // => '/a%20b'
   */
  getPath(): string {
    return this.path;
  }

  /**
   * The path's segments as plain text. A trailing slash gives an empty last segment.
   *
   * @example
   * new Uri('/a%2Fb/c/').getPathSegments(); // => ['a/b', 'c', '']
   */
  getPathSegments(): string[] {
    return splitSegments(this.path).map(percentDecode);
  }

  getQuery(): string {
    return this.query ?? '';
  }

  /**
   * The first value of `key` as plain text: null for a bare key, `undefined` if there is none.
   *
   * @example
   * new Uri('/search?q=caf%C3%A9+au+lait').getQueryValue('q'); // => 'café au lait'
   */
  getQueryValue(key: string): string | null | undefined {
    return firstValue(splitPairs(this.query, DEFAULT_SETTINGS), key, DEFAULT_SETTINGS);
  }

  /**
   * The query as a list of decoded pairs. Throws `QueryError` if there are more than `maxPairs` of them.
   *
   * @example
   * new Uri('/posts?tag=a&tag=b').getQueryParams().getAll('tag'); // => ['a', 'b']
   */
  getQueryParams(options?: QueryOptions): Query {
    return queryFrom(this.query, querySettings(options));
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

  /**
   * Replaces the scheme, which is given without its colon. `''` removes it. A port that is the new scheme's default
   * is dropped.
   *
   * @example
   * new Uri('http://example.com:443/a').withScheme('https'); // https://example.com/a
   */
  withScheme(scheme: string): this {
    return this.with({ scheme: partText('scheme', scheme) });
  }

  /**
   * Replaces the user and the password, as encoded or plain text. An empty user removes the userinfo, unless there
   * is a password, as in `redis://:secret@host`.
   *
   * @example
   * new Uri('ftp://example.com').withUserInfo('jo', 'p@ss'); // ftp://jo:p%40ss@example.com
   */
  withUserInfo(user: string, password?: string | null): this {
    return this.with(partText('user', user) === '' && !password ? { userInfo: null } : { user, password });
  }

  /**
   * Replaces the host, and keeps the userinfo and the port. An empty host removes the whole authority, except that
   * a `file:` URI keeps its `//`.
   *
   * @example
   * new Uri('https://example.com:8443/a').withHost('example.org'); // https://example.org:8443/a
   */
  withHost(host: string): this {
    if (partText('host', host) !== '') return this.with({ host });
    return this.with({ authority: this.scheme === 'file' && this.host !== undefined ? '' : null });
  }

  /**
   * Replaces the port. null removes it, and so does the scheme's default. Throws for a number outside 0 to 65535,
   * and for a port with no host.
   *
   * @example
   * new Uri('https://example.com/a').withPort(8443); // https://example.com:8443/a
   */
  withPort(port: number | null): this {
    return this.with({ port });
  }

  /**
   * Replaces the path. What a path cannot hold is encoded, but `/`, `..` and escapes keep their meaning, so use
   * `withPathSegments` for text from a user. Beside a host, the path gets its leading `/`.
   *
   * @example
   * new Uri('https://example.com/old?x=1').withPath('a b/c%20d'); // https://example.com/a%20b/c%20d?x=1
   */
  withPath(path: string): this {
    return withEncodedPath(this, this[repertoire].path(partText('path', path)));
  }

  /**
   * Replaces the path with segments of plain text. It starts with `/` if it did, or if there is a host.
   *
   * @example
   * new Uri('https://example.com/old').withPathSegments(['files', '50%/a']);
   * // https://example.com/files/50%25%2Fa
   */
  withPathSegments(segments: readonly Segment[]): this {
    if (!Array.isArray(segments)) throw new InvalidUriError('invalid-type', 'The segments must be an array');
    return withSegmentsAfter(this, [], segments);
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
    return withSegmentsAfter(this, existing, segments);
  }

  /**
   * Appends a path, with one slash between. It is taken as `withPath` takes one. A `.` or `..` segment throws.
   *
   * @example
   * new Uri('https://example.com/v2?key=1').withAppendedPath('/users/7'); // https://example.com/v2/users/7?key=1
   */
  withAppendedPath(path: string): this {
    const added = this[repertoire].path(partText('path', path));
    refuseDotSegments(added);
    if (added === '') return this;
    const isBare = this.path === '' && this.host === undefined;
    return withEncodedPath(
      this,
      isBare ? added : `${withoutLastSlashes(this.path)}/${added.slice(added.search(/[^/]|$/))}`,
    );
  }

  /**
   * Ends the path with a `/`, if it has none. The query and the fragment stay.
   *
   * @example
   * new Uri('/docs?page=2').withTrailingSlash(); // /docs/?page=2
   */
  withTrailingSlash(): this {
    // `?page=2` and `mailto:` have no path to end.
    const hasPath = this.path !== '' || this.host !== undefined;
    return hasPath && !this.path.endsWith('/') ? withEncodedPath(this, `${this.path}/`) : this;
  }

  /**
   * Removes the slashes that end the path. The root's slash goes only beside a host, since `/` and the empty
   * reference lead to different places.
   *
   * @example
   * new Uri('/docs/?page=2').withoutTrailingSlash(); // /docs?page=2
   */
  withoutTrailingSlash(): this {
    return withEncodedPath(this, withoutLastSlashes(this.path) || (this.host ? '' : this.path.slice(0, 1)));
  }

  /**
   * Replaces the whole query, and writes a record or pairs by `options`. A string is written already, and stays so.
   * Unlike `Query.build`, this ignores an option that is not valid.
   *
   * @example
   * new Uri('/search').withQuery({ q: '', size: { min: 2 } }, { nested: 'dots', skipEmpty: true });
   * // /search?size.min=2
   */
  withQuery<Data = never>(query: QueryInput<Data>, options: QueryOptions | undefined): this;
  /**
   * Replaces the whole query. In a string, `&`, `=` and escapes keep their meaning. A record's keys and values are
   * plain text. An empty query removes the `?`.
   *
   * @example
   * new Uri('/search?old=1').withQuery({ q: 'a&b', tag: ['x', 'y'] }); // /search?q=a%26b&tag=x&tag=y
   */
  withQuery<Data = never>(query: QueryInput<Data, QueryValue>): this;
  withQuery(query: QueryInput, given?: QueryOptions): this {
    const { query: encode, reveal } = this[repertoire];
    const options = validOptions(given);
    const isPairs = query instanceof Query || query instanceof URLSearchParams;
    return withEncodedQuery(
      this,
      (isPairs ? options : isRecord(query))
        ? reveal(Query.build(query as QueryData, options))
        : encode(isPairs ? query.toString() : partText('query', query)),
    );
  }

  /**
   * Sets one key to plain text, and leaves the other pairs as they are. null gives a bare key, `undefined`
   * removes it, and an array repeats it.
   *
   * @example
   * new Uri('/search?page=1').withQueryValue('q', '1+1'); // /search?page=1&q=1%2B1
   */
  withQueryValue(key: string, value: QueryValue): this {
    return withEditedQuery(this, replaceInQuery(this.getQuery(), key, value, this[repertoire].reveal));
  }

  /**
   * `withQueryValue` for each entry. A key that a list of pairs repeats gets all its values.
   *
   * @example
   * new Uri('/search?q=x&page=1').withQueryValues({ page: undefined, sort: 'new' }); // /search?q=x&sort=new
   */
  withQueryValues<Data = never>(values: QueryData<QueryValue> | QueryRecord<Data, QueryValue>): this {
    return withEditedQuery(
      this,
      editQuery(this.getQuery(), entriesOf(values as QueryData), this[repertoire].reveal),
    );
  }

  /**
   * Removes the pairs whose key, as plain text, is one of `keys` or matches one.
   *
   * @example
   * new Uri('/a?utm_source=x&id=1').withoutQueryValue(/^utm_/); // /a?id=1
   */
  withoutQueryValue(...keys: (string | RegExp)[]): this {
    const present = splitPairs(this.query, DEFAULT_SETTINGS).map((pair) => keyOf(pair, DEFAULT_SETTINGS));
    const names = keys.flatMap((key) =>
      isRegExp(key) ? present.filter((name) => name.search(key) >= 0) : key,
    );
    return this.withQueryValues(names.map((name) => [name, undefined] as const));
  }

  /**
   * Replaces the fragment, which is given without its `#`, as encoded or plain text. An empty fragment removes the
   * `#`.
   *
   * @example
   * new Uri('/guide').withFragment('first steps'); // /guide#first%20steps
   */
  withFragment(fragment: string): this {
    const fields = copyFields(this);
    fields.fragment = this[repertoire].fragment(partText('fragment', fragment)) || undefined;
    return changedTo(this, applyTailRules(fields));
  }

  /**
   * Whether both have the same parts, as `UriComparator.equals` says.
   *
   * @example
   * new Uri('https://example.com/a').equals('HTTPS://Example.com:443/a'); // => true
   */
  equals(other: UriLike): boolean {
    return sameFields(inputFields(this, ASCII), inputFields(other, ASCII));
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

  /** Whether the reference names no port, or only its scheme's default. */
  isDefaultPort(): boolean {
    return this.port === undefined;
  }

  /**
   * The whole reference as encoded text, which parses back to an equal value. It shows any password, so use
   * `UriFormatter.redact` for a log.
   */
  toString(): string {
    return composeFields(this);
  }

  /** Makes `JSON.stringify` write the reference as a string, with any password. */
  toJSON(): string {
    return this.toString();
  }

  /**
   * The platform's `URL` for this reference, as `fetch` takes it. Throws `InvalidUriError` for a relative
   * reference, and for a host that the platform refuses.
   *
   * @example
   * new Uri('https://example.com').toURL().href; // => 'https://example.com/'
   */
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
}
