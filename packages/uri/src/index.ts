export type { UriParts } from './fields/edit.js';
export { percentDecode, percentEncode } from './syntax/encoding.js';
export {
  InvalidArgumentError,
  type InvalidUriCode,
  InvalidUriError,
  type QueryCode,
  QueryError,
  UrikitError,
} from './errors.js';
export type { CanonicalizeOptions } from './operations/canonical.js';
export type { DisplayOptions } from './operations/display.js';
export { UriPath } from './operations/uri-path.js';
export { UriComparator } from './operations/comparator.js';
export { type FormatOptions, UriFormatter } from './operations/formatter.js';
export type { RedactOptions } from './operations/redact/redact.js';
export { UriNormalizer } from './operations/normalizer.js';
export { type ResolveOptions, UriResolver } from './operations/resolver.js';
export type { Segment } from './path/segments.js';
export type { QueryOptions } from './query/options.js';
export type { NestedQueryValue, QueryData, QueryRecord, QueryScalar, QueryValue } from './query/data.js';
export { Query, type QueryInput } from './query/query.js';
export type { QueryObject, QueryObjectValue } from './query/tree.js';
export { defaultPort } from './syntax/scheme-table.js';
export type { SplitUri } from './syntax/split.js';
export { splitUri } from './value/text.js';
export type { UriInterface, UriLike } from './value/uri-interface.js';
export type { ResultFor } from './value/convert.js';
export type { Reference } from './value/reference.js';
export { Uri } from './value/uri.js';
export { type Curie, CurieError, parseCurie } from './curie/curie.js';
export { type Prefixes, PrefixMap } from './curie/prefix-map.js';
export type { IdentifierComponents, ReferenceComponents } from './strict/abnf.js';
export {
  isAbsoluteIri,
  isAbsoluteUri,
  isIri,
  isIriReference,
  isUri,
  isUriReference,
  normalizeIri,
  normalizeUri,
  parseAbsoluteIri,
  parseAbsoluteUri,
  parseIri,
  parseIriReference,
  parseUri,
  parseUriReference,
  resolveIri,
  resolveUri,
  toAbsoluteIri,
  toAbsoluteUri,
} from './strict/strict.js';
export { Iri, type IriOptions } from './value/iri.js';
export { type SanitizeOptions, sanitizeUri } from './operations/sanitize.js';
export type { TemplateScalar } from './template/scalar.js';
export { TemplateError } from './template/template-error.js';
export { uri } from './template/uri-tag.js';
export {
  type TemplateMatch,
  type TemplateValue,
  type TemplateValues,
  UriTemplate,
  type VariableName,
} from './template/uri-template.js';
export { Route, type RouteOptions } from './route/route.js';
export type { RouteMatch, RouteParams } from './route/route-types.js';
export { type AnyRoute, RouteTable } from './route/route-table.js';
