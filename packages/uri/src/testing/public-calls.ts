// One valid call of each public function, constructor and method, for tests that then vary the arguments.
import * as z from 'zod';
import * as domain from '../domain/index.js';
import * as main from '../index.js';
import * as schemes from '../schemes/index.js';
import * as zod from '../zod/index.js';

export const API = { ...main, ...schemes, ...domain, ...zod };

/** Marks an argument that is a URI. */
export class AnyUri {
  constructor(readonly text: string) {}
}

const WEB = new AnyUri('https://jo:pw@www.example.com/a/b.txt?q=1&token=2#f');
const BASE = new AnyUri('https://www.example.com/a/');
const SCHEMA = z.object({ q: z.string() });
// prettier-ignore
const PARTS = {
  scheme: 'http', authority: 'h', userInfo: 'u', user: 'u', password: 'p', pass: 'p', host: 'h', port: 1, path: '/',
  query: 'q', fragment: 'f',
};
// prettier-ignore
const QUERY_OPTIONS = {
  separator: '&', space: '+', literalPlus: true, arrays: 'comma', nested: true, maxPairs: 9, maxDepth: 9,
  skipNull: true, skipEmpty: true,
};
// prettier-ignore
const SCHEMA_OPTIONS = {
  absolute: true, schemes: ['https'], hosts: ['*.example.com'], credentials: true, messages: { syntax: 'No', hosts: 'No' },
};
const UUID = 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6';
const SERVER = { host: 'h', port: 1 };

/** For each view, a URI and the arguments of `build`. */
// prettier-ignore
export const VIEWS = {
  ConnectionString: ['redis://h:1/0', { scheme: 'a', user: 'u', password: 'p', hosts: [SERVER], database: 'd', options: { a: ['b'] } }],
  DataUri: ['data:,a', { data: 'é', mediaType: 'a/b', parameters: { charset: 'utf-8' }, base64: true }],
  FileUri: ['file:///a', { host: 'h', path: '/a' }],
  GopherUri: ['gopher://h/1a', { ...SERVER, type: '1', selector: 'a', search: 'b', gopherPlus: 'c' }],
  IsbnUrn: ['urn:isbn:0-306-40615-2', { isbn: '0-306-40615-2' }],
  LdapUri: ['ldap://h/o=a', { scheme: 'ldap', ...SERVER, socketPath: undefined, dn: 'o=a', attributes: ['a'], scope: 'one', filter: '(a)', extensions: [{ name: 'a', value: 'b', critical: true }] }],
  MailtoUri: ['mailto:a@h', { to: ['a@h'], cc: 'b@h', bcc: [], subject: 's', body: 'b', headers: { a: 'b' } }],
  NewsUri: ['news:a.b', { scheme: 'nntp', ...SERVER, group: 'a', article: 1, lastArticle: 2 }, { messageId: 'a@h' }],
  OidUrn: ['urn:oid:1.2', { oid: [1, 2] }],
  PopUri: ['pop://u@h', { ...SERVER, user: 'u', auth: 'a' }],
  SipUri: ['sip:u@h', { scheme: 'sip', user: 'u', password: 'p', ...SERVER, parameters: { a: 'b' }, headers: { a: 'b' } }],
  UrnUri: ['urn:ab:c', { nid: 'ab', nss: 'c', rComponent: 'r', qComponent: 'q', fComponent: 'f' }],
  UuidUrn: [`urn:uuid:${UUID}`, { uuid: UUID }],
};

// prettier-ignore
const REFERENCE_METHODS = [
  ['getQueryValue', 'q'], ['getQueryParams', QUERY_OPTIONS], ['with', PARTS], ['withScheme', 'a'],
  ['withUserInfo', 'u', 'p'], ['withHost', 'h'], ['withPort', 1], ['withPath', 'a'], ['withPathSegments', ['a']],
  ['withAppendedSegments', 'a'], ['withAppendedPath', 'a'], ['withQuery', { a: ['b'] }, QUERY_OPTIONS], ['withQueryValue', 'a', ['b']],
  ['withQueryValues', [['a', 'b']]], ['withoutQueryValue', 'q'], ['withFragment', 'f'], ['equals', WEB],
  ['isSameDocumentReference', WEB],
];

/** `[name, ...arguments]`. `A.b` is a static method, and `A#b` a method of what the row `A` constructs. */
// prettier-ignore
export const CALLS = [
  ['Uri', WEB], ['Uri.parse', WEB], ['Uri.fromParts', PARTS], ['Uri.composeComponents', 's', 'h', '/', 'q', 'f'],
  ['Iri', WEB, { base: BASE }], ['Iri.parse', WEB, { base: BASE }], ['Iri.fromParts', PARTS], ['Iri.fromUri', WEB],
  ...['Uri', 'Iri'].flatMap((kind) => [
    ...REFERENCE_METHODS.map(([method, ...rest]) => [`${kind}#${method}`, ...rest]),
    ...[`is${kind}`, `is${kind}Reference`, `isAbsolute${kind}`].map((name) => [name, BASE]),
    ...[`parse${kind}`, `parse${kind}Reference`, `parseAbsolute${kind}`].map((name) => [name, BASE]),
    [`resolve${kind}`, WEB, BASE], [`resolve${kind}`, 'a', BASE], [`normalize${kind}`, WEB], [`toAbsolute${kind}`, WEB],
  ]),
  ['normalizeIri', 'a', BASE], ['splitUri', WEB], ['sanitizeUri', WEB, { defaultScheme: 'http' }],
  ['percentEncode', 'a', '/'], ['percentDecode', 'a'], ['defaultPort', 'http'], ['schemeInfo', WEB],
  ['UriPath.fileName', WEB], ['UriPath.extension', WEB], ['UriPath.parent', WEB],
  ['UriPath.withFileName', WEB, 'a'], ['UriPath.withExtension', WEB, 'a'],
  ['UriComparator.isCrossOrigin', WEB, BASE], ['UriComparator.equals', WEB, BASE], ['UriComparator.compare', WEB, BASE],
  ['UriFormatter.format', WEB, { omitQuery: true }], ['UriFormatter.redact', WEB], ['UriFormatter.display', WEB, { maxLength: 9 }],
  ['UriNormalizer.normalize', WEB, 63], ['UriNormalizer.canonicalize', WEB, { removeWww: true }], ['UriNormalizer.isEquivalent', WEB, BASE, 63],
  ['UriResolver.resolve', BASE, WEB, { strict: false }], ['UriResolver.resolveWithin', BASE, BASE],
  ['UriResolver.relativize', BASE, WEB], ['UriResolver.removeDotSegments', 'a'],
  ['Query.parse', 'a=1', QUERY_OPTIONS], ['Query.build', { a: [{ b: 1 }] }, QUERY_OPTIONS], ['Query.fromKeywords', ['a']],
  ['Query#get', 'a'], ['Query#getAll', 'a'], ['Query#has', 'a'], ['Query#with', 'a', [1]], ['Query#withAppended', 'a', 1],
  ['Query#without', 'a'], ['Query#toObject', { nested: true, maxDepth: 9 }],
  ['parseCurie', 'a:b'], ['PrefixMap', { a: BASE }], ['PrefixMap', [['a', BASE]]], ['PrefixMap#get', 'a'], ['PrefixMap#has', 'a'],
  ['PrefixMap#with', 'b', BASE], ['PrefixMap#without', 'a'], ['PrefixMap#compact', BASE],
  ['PrefixMap#expand', { kind: 'curie', prefix: 'a', reference: 'b' }], ['PrefixMap#expand', { kind: 'iri', iri: new main.Iri('a:b') }],
  ['Route', '/:a', { base: BASE }], ['Route#toUri', { a: 1 }, { b: BASE }], ['Route#match', BASE], ['Route#withBase', BASE],
  ['RouteTable', { a: new main.Route('/a/') }], ['RouteTable#match', BASE], ['RouteTable#nameOf', BASE],
  ['UriResolver.join', BASE, 'a', '?b'], ['UriResolver.rebase', WEB, BASE, BASE],
  ['typedRoute', '/:q', { base: BASE, params: SCHEMA, query: SCHEMA, queryOptions: QUERY_OPTIONS }],
  ['UriTemplate', '{+a}{?b*}'], ['UriTemplate#match', BASE], ['UriTemplate#expand', { a: BASE, b: { c: 1 } }],
  ['UriTemplate#toUri', { a: BASE, b: [1] }], ['uri', Object.assign(['/', ''], { raw: ['/', ''] }), BASE],
  ...Object.entries(VIEWS).flatMap(([name, [text, ...parts]]) => [
    [name, new AnyUri(text)], ...parts.map((each) => [`${name}.build`, each]),
  ]),
  ['FileUri.fromPath', '/a', { windows: false }], ['FileUri#toPath', { windows: false }],
  ['registrableDomain', WEB, { privateSuffixes: true }], ['publicSuffix', WEB, {}], ['subdomain', WEB, {}], ['isSameSite', WEB, BASE],
  ['parseQuery', WEB, SCHEMA, QUERY_OPTIONS], ['buildQuery', SCHEMA, { q: 'a' }, QUERY_OPTIONS],
  ['uriSchema', SCHEMA_OPTIONS], ['iriSchema', SCHEMA_OPTIONS], ['uriSchema#parse', WEB], ['iriSchema#parse', WEB],
];

export const isClass = (value) => /^class\b/.test(Function.prototype.toString.call(value));

/** The arguments, with what `make` gives for the text of each URI. */
export function withUris(value, make) {
  if (value instanceof AnyUri) return make(value.text);
  if (!isPlain(value)) return value;
  const entries = Object.entries(value).map(([key, inner]) => [key, withUris(inner, make)]);
  return Object.assign(Array.isArray(value) ? [] : {}, Object.fromEntries(entries));
}

export const isPlain = (value) => Array.isArray(value) || value?.constructor === Object;

export function call(name, args) {
  const [owner, member] = name.split(/[.#]/);
  if (member === undefined) return isClass(API[owner]) ? new API[owner](...args) : API[owner](...args);
  if (name.includes('.')) return API[owner][member](...args);
  const [maker, ...given] = CALLS.find(([each]) => each === (owner === 'Query' ? 'Query.parse' : owner));
  return call(maker, withUris(given, String))[member](...args);
}
