// The functions of @hyperjump/uri. They follow the RFCs' grammars to the letter and repair nothing.
import { unlessIndex } from '../arguments.js';
import { capitalizeEscapes, decodeOnly } from '../syntax/encoding.js';
import { InvalidUriError } from '../errors.js';
import { resolveFields } from '../fields/resolve.js';
import type { Fields } from '../fields/fields.js';
import { keepAsPath } from '../path/position.js';
import { removeDotSegments } from '../path/dot-segments.js';
import { IPRIVATE, UCSCHAR } from '../syntax/iri-characters.js';
import { composeFields } from '../fields/compose.js';
import { textIfUri, uriText } from '../value/text.js';
import type { UriLike } from '../value/uri-interface.js';
import {
  Abnf,
  type IdentifierComponents,
  type Production,
  type ReferenceComponents,
  splitComponents,
} from './abnf.js';

const URI = new Abnf('URI');
const IRI = new Abnf('IRI', UCSCHAR, IPRIVATE);

function parse(abnf: Abnf, text: UriLike, production: 'reference'): ReferenceComponents;
function parse(abnf: Abnf, text: UriLike, production: Production): IdentifierComponents;
function parse(abnf: Abnf, text: UriLike, production: Production): ReferenceComponents {
  const components = splitComponents(uriText(text));
  const fault = abnf.fault(components, production);
  if (fault === undefined) return components;
  const { name } = abnf;
  const kind = { reference: `${name}-reference`, identifier: name, absolute: `absolute-${name}` }[production];
  throw new InvalidUriError('invalid-syntax', `Invalid ${kind}: ${fault}`);
}

/** The text's fields with case and escapes in normal form. The port rides with the host, so it stays as written. */
function normalFields(abnf: Abnf, text: UriLike, production: Production): Fields {
  const { scheme, userinfo, host, port, path, query, fragment } = parse(
    abnf,
    text,
    production,
  ) as ReferenceComponents;
  const normal = (part: string): string => capitalizeEscapes(decodeOnly(abnf.unreserved, part));
  const name = host && capitalizeEscapes(normal(host).toLowerCase());
  return {
    scheme: scheme?.toLowerCase(),
    userInfo: userinfo && normal(userinfo),
    host: port === undefined ? name : `${name ?? ''}:${port}`,
    port: undefined,
    path: normal(path),
    query: query && normal(query),
    fragment: fragment && normal(fragment),
  };
}

function withoutDotSegments(fields: Fields): string {
  return composeFields({ ...fields, path: keepAsPath(removeDotSegments(fields.path), fields.host) });
}

function resolve(abnf: Abnf, reference: UriLike, base: UriLike): string {
  const relative = normalFields(abnf, reference, 'reference');
  if (relative.scheme !== undefined) return withoutDotSegments(relative);
  return withoutDotSegments(resolveFields(normalFields(abnf, base, 'absolute'), relative));
}

/**
 * Whether `value` has a scheme and is valid by RFC 3986 as it stands. It may have a fragment. A `URL`, a `Uri` or
 * an `Iri` is judged by its text, and any other value that is no string gives false.
 *
 * @example
 * isUri('https://example.com/a#top'); // => true
 * isUri('https://example.com/a b'); // => false
 * isUri(new URL('https://example.com/a b')); // => true
 */
export const isUri = (value: UriLike): boolean => URI.accepts(value, 'identifier');
/**
 * Like `isUri`, but a relative reference passes too.
 *
 * @example
 * isUriReference('../a?b'); // => true
 */
export const isUriReference = (value: UriLike): boolean => URI.accepts(value, 'reference');
/**
 * Like `isUri`, but a fragment gives false. This is what RFC 3986 asks of a base.
 *
 * @example
 * isAbsoluteUri('https://example.com/a#top'); // => false
 */
export const isAbsoluteUri = (value: UriLike): boolean => URI.accepts(value, 'absolute');
/**
 * Like `isUri`, but by RFC 3987, which allows most characters that are not ASCII.
 *
 * @example
 * isIri('https://example.com/café'); // => true
 */
export const isIri = (value: UriLike): boolean => IRI.accepts(value, 'identifier');
/**
 * Like `isIri`, but a relative reference passes too.
 *
 * @example
 * isIriReference('../café'); // => true
 */
export const isIriReference = (value: UriLike): boolean => IRI.accepts(value, 'reference');
/**
 * Like `isIri`, but a fragment gives false.
 *
 * @example
 * isAbsoluteIri('https://example.com/café#menu'); // => false
 */
export const isAbsoluteIri = (value: UriLike): boolean => IRI.accepts(value, 'absolute');

/**
 * The components of a URI as they are written. Nothing is repaired: it throws `InvalidUriError` for text that
 * `isUri` refuses.
 *
 * @example
 * parseUri('HTTPS://example.com:443/a').port; // => '443'
 * parseUri('/a'); // throws InvalidUriError
 */
export const parseUri = (value: UriLike): IdentifierComponents => parse(URI, value, 'identifier');
/**
 * Like `parseUri`, but it takes a relative reference too.
 *
 * @example
 * parseUriReference('../a?b').path; // => '../a'
 */
export const parseUriReference = (value: UriLike): ReferenceComponents => parse(URI, value, 'reference');
/**
 * Like `parseUri`, but it throws for a fragment too.
 *
 * @example
 * parseAbsoluteUri('https://example.com/a#top'); // throws InvalidUriError
 */
export const parseAbsoluteUri = (value: UriLike): IdentifierComponents => parse(URI, value, 'absolute');
/**
 * The components of an IRI as they are written. Throws `InvalidUriError` for text that `isIri` refuses.
 *
 * @example
 * parseIri('https://bücher.example/').host; // => 'bücher.example'
 */
export const parseIri = (value: UriLike): IdentifierComponents => parse(IRI, value, 'identifier');
/**
 * Like `parseIri`, but it takes a relative reference too.
 *
 * @example
 * parseIriReference('café#menu').path; // => 'café'
 */
export const parseIriReference = (value: UriLike): ReferenceComponents => parse(IRI, value, 'reference');
/**
 * Like `parseIri`, but it throws for a fragment too.
 *
 * @example
 * parseAbsoluteIri('https://example.com/café#menu'); // throws InvalidUriError
 */
export const parseAbsoluteIri = (value: UriLike): IdentifierComponents => parse(IRI, value, 'absolute');

/**
 * Resolves a reference against a base that has no fragment, and normalizes the result. The base comes last, whereas
 * `UriResolver.resolve` takes it first. Throws `InvalidUriError` for text that is not valid as it stands.
 *
 * @example
 * resolveUri('../%7eb', 'HTTP://example.com/a/'); // => 'http://example.com/~b'
 */
export const resolveUri = (reference: UriLike, base: UriLike): string => resolve(URI, reference, base);
/**
 * Like `resolveUri`, but it takes and keeps characters that are not ASCII.
 *
 * @example
 * resolveIri('../café', 'https://example.com/a/b'); // => 'https://example.com/café'
 */
export const resolveIri = (reference: UriLike, base: UriLike): string => resolve(IRI, reference, base);

/**
 * Normalizes case, escapes and dot segments (RFC 3986 section 6.2.2). A default port stays. Throws
 * `InvalidUriError` for text that `isUri` refuses.
 *
 * @example
 * normalizeUri('HTTP://Example.com:80/a/../%7eb'); // => 'http://example.com:80/~b'
 */
export const normalizeUri = (uri: UriLike): string =>
  withoutDotSegments(normalFields(URI, uri, 'identifier'));

/**
 * Like `normalizeUri`, but it also decodes the characters that an IRI allows anywhere. With a `base`, the IRI may
 * be relative.
 *
 * @example
 * normalizeIri('https://example.com/caf%C3%A9'); // => 'https://example.com/café'
 */
export function normalizeIri(iri: UriLike, base?: UriLike): string {
  const baseText = textIfUri(unlessIndex(base));
  return baseText === undefined
    ? withoutDotSegments(normalFields(IRI, iri, 'identifier'))
    : resolveIri(iri, baseText);
}

/**
 * What `normalizeUri` gives, without the fragment, so that it can serve as a base.
 *
 * @example
 * toAbsoluteUri('HTTPS://example.com/a#top'); // => 'https://example.com/a'
 */
export const toAbsoluteUri = (uri: UriLike): string => normalizeUri(uri).replace(/#.*/s, '');
/**
 * What `normalizeIri` gives, without the fragment, so that it can serve as a base.
 *
 * @example
 * toAbsoluteIri('https://example.com/café#menu'); // => 'https://example.com/café'
 */
export const toAbsoluteIri = (iri: UriLike): string => normalizeIri(iri).replace(/#.*/s, '');
