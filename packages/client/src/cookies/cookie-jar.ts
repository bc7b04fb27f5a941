import { ignore } from '@urikit/http/internal';
import { InvalidArgumentError, Uri, type UriLike } from '@urikit/uri';
import {
  canonicalIpv6Host,
  checkKeys,
  checkRecord,
  checkString,
  compareByGetter,
  entriesIn,
  Hidden,
  toUri,
  withoutBrackets,
} from '@urikit/uri/internal';
import type * as tough from 'tough-cookie';
import libraries from '../libraries.cjs';
import { checkHttp } from '../http-uri.js';
import { type Cookie, COOKIE_TEXT, readCookieFile, writeCookieFile } from './cookie-file.js';

/** The options of `CookieJar.save`. */
export interface SaveOptions {
  /** Save the cookies that have no expiry too. Default `true`. */
  sessionCookies?: boolean;
}

const LAST_DATE = Date.UTC(9999, 11, 31);
/** A character for private use, which no header holds. */
const STAND_IN = '\ue000';

/** Node would take a number for a file descriptor. */
function checkPath(path: unknown): void {
  if (typeof path !== 'string' && !ArrayBuffer.isView(path) && !('href' in Object(path)))
    throw new InvalidArgumentError('The path of a cookie file must be a string or a URL');
}

/** tough-cookie decodes a URI's path, though RFC 6265 compares it as it is. */
function contextOf(uri: UriLike): string {
  const target = checkHttp(toUri(uri));
  // It also stores a cookie of `example.com.` where it never looks for one.
  const origin = target.getOrigin()?.replace(/\.(?=(?::\d+)?$)/, '') ?? '';
  return `${origin}${target.path.replaceAll('%', '%25')}`;
}

/** tough-cookie counts Max-Age from the last use, so a cookie in use would never expire. */
function fixExpiry(cookie: tough.Cookie): void {
  const time = cookie.expiryTime(new Date());
  if (!cookie.isPersistent() || time === undefined) return;
  cookie.expires = new Date(Math.max(0, Math.min(time, LAST_DATE)));
  cookie.maxAge = null;
}

/** tough-cookie trims the byte A0 as a space, though it ends `à` in UTF-8. So another character stands in for it. */
function parse(header: string): tough.Cookie | undefined {
  const standIn = header.includes(STAND_IN) ? '\xa0' : STAND_IN;
  const cookie = libraries.toughCookie().Cookie.parse(header.replaceAll('\xa0', standIn));
  if (cookie === undefined) return undefined;
  const restored = (text: string): string => text.replaceAll(standIn, '\xa0');
  cookie.key = restored(cookie.key);
  cookie.value = restored(cookie.value);
  cookie.path &&= restored(cookie.path);
  return cookie;
}

/** RFC 6265 section 5.3, step 5: a host that is itself a public suffix, as `api` is, may set a cookie for itself alone. */
function fixDomain(cookie: tough.Cookie, host: string): void {
  const { canonicalDomain, getPublicSuffix } = libraries.toughCookie();
  const domain = cookie.domain && canonicalDomain(cookie.domain);
  if (!domain || spelling(domain) !== spelling(canonicalDomain(host) ?? '')) return;
  if (getPublicSuffix(domain, { allowSpecialUseDomain: true, ignoreError: true }) === undefined)
    cookie.domain = null;
}

/** One spelling of a cookie's domain. That of an IPv6 address has no brackets. */
function spelling(domain: string): string {
  return withoutBrackets(canonicalIpv6Host(`[${withoutBrackets(domain.toLowerCase())}]`));
}

function plain({
  key,
  value,
  domain,
  hostOnly,
  path,
  expires,
  secure,
  httpOnly,
  sameSite,
}: tough.Cookie): Cookie {
  return {
    name: key,
    value,
    domain: domain ?? '',
    hostOnly: hostOnly === true,
    path: path ?? '/',
    expires: expires === null || expires === 'Infinity' ? null : new Date(expires),
    secure,
    httpOnly,
    sameSite: sameSite ?? null,
  };
}

/**
 * Cookies, kept and sent by the rules of RFC 6265. Pass a jar to a client as the option `cookies`.
 *
 * @example
 * const cookies = new CookieJar();
 * const handler = new MockHandler([new Response(204, { 'Set-Cookie': 'session=abc' })]);
 * await new Client({ handler, cookies }).post('https://example.com/login');
 * cookies.getCookieHeader('https://example.com/account'); // => 'session=abc'
 */
export class CookieJar implements Iterable<Cookie> {
  readonly #tough = libraries.toughCookie();
  readonly #store = new this.#tough.MemoryCookieStore();
  readonly #rules = new this.#tough.CookieJar(this.#store, { allowSecureOnLocal: false });
  #lastSave: Promise<void> = Promise.resolve();

  /** Makes an empty jar. */
  constructor() {
    compareByGetter<CookieJar>(this, CookieJar.#comparable);
  }

  static #comparable(this: CookieJar): Hidden {
    return new Hidden(new Set(this.toArray()));
  }

  /**
   * A jar with session cookies for one host, from their names and values. Nothing is encoded, so a character that
   * a cookie cannot hold, such as `;`, throws `InvalidArgumentError`.
   *
   * @example
   * CookieJar.fromArray({ a: '1', b: '2' }, 'example.com').getCookieHeader('https://example.com/'); // => 'a=1; b=2'
   */
  static fromArray(cookies: Readonly<Record<string, string>>, host: string): CookieJar {
    const jar = new CookieJar();
    const uri = Uri.fromParts({ scheme: 'https', host });
    for (const [name, value] of entriesIn<string>('The cookies', checkRecord('The cookies', cookies))) {
      if (
        /[=;]/.test(name) ||
        checkString('A cookie', value).includes(';') ||
        !jar.setCookie(`${name}=${value}`, uri)
      )
        throw new InvalidArgumentError(
          `The cookie ${JSON.stringify(name)} has a character that a cookie cannot hold`,
        );
    }
    return jar;
  }

  /** The jar that `save` wrote. It is empty if there is no such file yet. A damaged file throws `CookieFileError`. */
  static async load(path: string | URL): Promise<CookieJar> {
    checkPath(path);
    const jar = new CookieJar();
    for (const { name, expires, sameSite, ...rest } of await readCookieFile(path))
      await jar.#store.putCookie(
        new jar.#tough.Cookie({
          ...rest,
          key: name,
          expires: expires ?? 'Infinity',
          sameSite: sameSite ?? undefined,
        }),
      );
    return jar;
  }

  /** Replaces the file in one step with one that only its owner can read. A failure throws `CookieFileError`. */
  async save(path: string | URL, options: SaveOptions = {}): Promise<void> {
    checkPath(path);
    checkKeys('Save options', options, ['sessionCookies']);
    const cookies = this.toArray().filter(
      ({ expires }) => expires !== null || options.sessionCookies !== false,
    );
    // In turns, so that an older state cannot land last.
    const saved = this.#lastSave.then(() => writeCookieFile(path, cookies));
    this.#lastSave = saved.catch(ignore);
    return saved;
  }

  /**
   * Takes a `Set-Cookie` value that came from `uri`. False if the rules refuse it, as they do one for another
   * domain.
   *
   * @example
   * const jar = new CookieJar();
   * jar.setCookie('a=1; Path=/', 'https://example.com/'); // => true
   * jar.setCookie('b=2; Domain=example.org', 'https://example.com/'); // => false
   */
  setCookie(header: string, uri: UriLike): boolean {
    const context = contextOf(uri);
    const cookie = parse(checkString('The cookie', header));
    if (cookie === undefined || !COOKIE_TEXT.test(cookie.cookieString()) || !URL.canParse(context))
      return false;
    fixExpiry(cookie);
    fixDomain(cookie, new URL(context).hostname);
    return this.#rules.setCookieSync(cookie, context, { ignoreError: true }) !== undefined;
  }

  /** The `Cookie` value for a request to `uri`; `''` if there is none. */
  getCookieHeader(uri: UriLike): string {
    const context = contextOf(uri);
    return URL.canParse(context) ? this.#rules.getCookieStringSync(context) : '';
  }

  /** The oldest cookie of that name, whatever its domain and path. Case matters. */
  getCookieByName(name: string): Cookie | undefined {
    return this.toArray().find((cookie) => cookie.name === name);
  }

  /** The cookies that have not expired, oldest first. */
  toArray(): Cookie[] {
    let all: tough.Cookie[] = [];
    // A store in memory calls back at once.
    this.#store.getAllCookies((_, cookies) => (all = cookies ?? []));
    return all.map(plain).filter(({ expires }) => expires === null || expires.getTime() > Date.now());
  }

  /** Iterates over the cookies that `toArray` gives. */
  [Symbol.iterator](): Iterator<Cookie> {
    return this.toArray().values();
  }

  /**
   * Removes the cookies that match every argument that is given, so with none it removes all. A domain does not
   * match its subdomains.
   */
  clear(domain?: string, path?: string, name?: string): void {
    for (const [part, value] of Object.entries({ domain, path, name }))
      checkString(`The ${part}`, value ?? '');
    this.#remove(
      (cookie) =>
        spelling(cookie.domain) === spelling(domain ?? cookie.domain) &&
        cookie.path === (path ?? cookie.path) &&
        cookie.name === (name ?? cookie.name),
    );
  }

  /** Removes the cookies that have no expiry, as a browser does when it is closed. */
  clearSessionCookies(): void {
    this.#remove(({ expires }) => expires === null);
  }

  #remove(isUnwanted: (cookie: Cookie) => boolean): void {
    for (const { domain, path, name } of this.toArray().filter(isUnwanted))
      this.#store.removeCookie(domain, path, name, ignore);
  }
}
