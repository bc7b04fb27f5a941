import { parse } from 'tldts';
import { checkChoice, checkKeys, unlessIndex } from '../arguments.js';
import type { UriLike } from '../value/uri-interface.js';
import { type SiteAddress, siteAddress } from './site-address.js';

/** Which part of the Public Suffix List counts. */
export interface DomainOptions {
  /** Whether the suffixes that companies list, such as `github.io`, count. Default true, as in browsers. */
  privateSuffixes?: boolean | undefined;
}

function lookUp(
  { host, isName }: SiteAddress,
  options?: DomainOptions,
): ReturnType<typeof parse> | undefined {
  const given = unlessIndex(options) ?? {};
  checkKeys('Domain options', given, ['privateSuffixes']);
  const { privateSuffixes = true }: DomainOptions = given;
  checkChoice('privateSuffixes', privateSuffixes, [true, false]);
  // The host is read already, and a second reader might find another one.
  return isName ? parse(host, { allowPrivateDomains: privateSuffixes, extractHostname: false }) : undefined;
}

/**
 * The public suffix and one label more, of a URI or a bare host. Null for an IP address, a suffix or no host.
 *
 * The result is in lower case and in ASCII, with no dot at the end. It does not show that the domain exists. A name
 * alone, such as `localhost`, is a suffix. A host with an empty label gives null, and an invalid URI throws
 * `InvalidUriError`.
 *
 * @example
 * registrableDomain('https://shop.example.co.uk/cart'); // => 'example.co.uk'
 */
export function registrableDomain(uriOrHost: UriLike, options?: DomainOptions): string | null {
  return lookUp(siteAddress(uriOrHost), options)?.domain ?? null;
}

/**
 * The part of a host under which anyone can register a name. Null for an IP address or no host.
 *
 * A suffix alone, such as `co.uk` or `localhost`, gives itself. A last label that is not listed, as in
 * `db.corp.internal`, counts as the suffix. A host with an empty label gives null.
 *
 * @example
 * publicSuffix('jo.github.io'); // => 'github.io'
 */
export function publicSuffix(uriOrHost: UriLike, options?: DomainOptions): string | null {
  return lookUp(siteAddress(uriOrHost), options)?.publicSuffix ?? null;
}

/**
 * The labels before the registrable domain, which may be `''`. Null if there is no registrable domain.
 *
 * @example
 * subdomain('a.b.example.com'); // => 'a.b'
 */
export function subdomain(uriOrHost: UriLike, options?: DomainOptions): string | null {
  return lookUp(siteAddress(uriOrHost), options)?.subdomain ?? null;
}

/** A WebSocket's handshake is an HTTP request, and has that scheme's site. */
const siteScheme = (scheme: string): string => scheme.replace(/^ws(?=s?$)/, 'http');

/**
 * Whether two URIs or bare hosts have one registrable domain, or are one host that has none. If both have a scheme,
 * that must agree too. Private suffixes always count, and ports never do.
 *
 * `ws` counts as `http`, and `wss` as `https`. A URI without a host is never the same site as another.
 *
 * @example
 * isSameSite('https://jo.github.io', 'https://al.github.io'); // => false
 */
export function isSameSite(first: UriLike, second: UriLike): boolean {
  const [one, other] = [siteAddress(first), siteAddress(second)];
  if (one.scheme && other.scheme && siteScheme(one.scheme) !== siteScheme(other.scheme)) return false;
  return one.host !== '' && (lookUp(one)?.domain ?? one.host) === (lookUp(other)?.domain ?? other.host);
}
