// The functions of @hyperjump/uri. They follow the RFCs' grammars to the letter and repair nothing.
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

/** Whether `value` has a scheme and is valid by RFC 3986. It may have a fragment. */
export const isUri = (value: UriLike): boolean => URI.accepts(value, 'identifier');
/** Whether `value` is a URI or a relative reference. */
export const isUriReference = (value: UriLike): boolean => URI.accepts(value, 'reference');
/** Whether `value` is a URI without a fragment. */
export const isAbsoluteUri = (value: UriLike): boolean => URI.accepts(value, 'absolute');
export const isIri = (value: UriLike): boolean => IRI.accepts(value, 'identifier');
export const isIriReference = (value: UriLike): boolean => IRI.accepts(value, 'reference');
export const isAbsoluteIri = (value: UriLike): boolean => IRI.accepts(value, 'absolute');

/** The components as they are written. Throws `InvalidUriError` where `isUri` is false; so do its kin. */
export const parseUri = (value: UriLike): IdentifierComponents => parse(URI, value, 'identifier');
export const parseUriReference = (value: UriLike): ReferenceComponents => parse(URI, value, 'reference');
export const parseAbsoluteUri = (value: UriLike): IdentifierComponents => parse(URI, value, 'absolute');
export const parseIri = (value: UriLike): IdentifierComponents => parse(IRI, value, 'identifier');
export const parseIriReference = (value: UriLike): ReferenceComponents => parse(IRI, value, 'reference');
export const parseAbsoluteIri = (value: UriLike): IdentifierComponents => parse(IRI, value, 'absolute');

/**
 * Resolves a reference against a base that has no fragment, and normalizes the result.
 *
 * @example
 * resolveUri('../%7eb', 'HTTP://example.com/a/'); // 'http://example.com/~b'
 */
export const resolveUri = (reference: UriLike, base: UriLike): string => resolve(URI, reference, base);
export const resolveIri = (reference: UriLike, base: UriLike): string => resolve(IRI, reference, base);

/** Syntax-based normalization (RFC 3986 section 6.2.2): case, escapes and dot segments. A default port stays. */
export const normalizeUri = (uri: UriLike): string =>
  withoutDotSegments(normalFields(URI, uri, 'identifier'));

/** With a `base`, the IRI may be relative. */
export function normalizeIri(iri: UriLike, base?: UriLike): string {
  // `iris.map(normalizeIri)` passes an index here.
  const baseText = textIfUri(base);
  return baseText === undefined
    ? withoutDotSegments(normalFields(IRI, iri, 'identifier'))
    : resolveIri(iri, baseText);
}

/** The normal form without its fragment. */
export const toAbsoluteUri = (uri: UriLike): string => normalizeUri(uri).replace(/#.*/s, '');
export const toAbsoluteIri = (iri: UriLike): string => normalizeIri(iri).replace(/#.*/s, '');
