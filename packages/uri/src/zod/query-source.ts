// From each thing that holds a query to a `Query`, so that all of them are read by the same rules.
import { hasMethod, hasUriShape } from '../arguments.js';
import type { QueryData } from '../query/data.js';
import { type QueryOptions, type QuerySettings, querySettings } from '../query/options.js';
import { checkDepth, isNest, isRecord } from '../query/pairs.js';
import { Query, type QueryInput } from '../query/query.js';
import { toReference } from '../value/convert.js';
import type { UriLike } from '../value/uri-interface.js';

/**
 * What `parseQuery` reads: a URI, a query string, a `Query`, `URLSearchParams`, or a record such as Next.js's
 * `searchParams` and Express's `req.query`. The last two are decoded already. They give a bare key as `''`, and with
 * `arrays: 'comma'` they are split at an escaped comma too.
 */
export type QuerySource<Data = never> =
  UriLike | QueryInput<Data> | (Iterable<readonly [string, string]> & Pick<URLSearchParams, 'getAll'>);

/** `a=1&b=2` is valid as a path, but nobody who passes it here means one. */
const BARE_QUERY = /^(?![a-z][a-z\d+.-]*:)[^/?#=][^/?#=]*=/i;

/** A record of any realm, or with no prototype, and no instance of a class. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  if (!isRecord(value) || hasUriShape(value)) return false;
  const prototype = Reflect.getPrototypeOf(value);
  return prototype === null || Reflect.getPrototypeOf(prototype) === null;
}

/** What `structuredClone` leaves of a `Uri`. No query can pass for one, since its `port` would be text. */
function isClonedUri(record: Record<string, unknown>): boolean {
  const hasParts = ['scheme', 'userInfo', 'host', 'port', 'path', 'query'].every((part) => part in record);
  return hasParts && (record.port === undefined || typeof record.port === 'number');
}

/** Undoes a framework's nesting. Unlike `Query.build`, it takes any key, since a stranger chose them. */
function flatPairs(key: string, value: unknown, settings: QuerySettings, depth = 0): [string, unknown][] {
  if (!isNest(value) || (Array.isArray(value) && !value.some(isNest))) return [[key, value]];
  checkDepth(depth + 1, settings);
  return Object.entries(value).flatMap(([name, inner]) =>
    flatPairs(`${key}[${name}]`, inner, settings, depth + 1),
  );
}

function fromDecoded(pairs: unknown, options: QueryOptions): Query {
  const text = Query.build(pairs as QueryData, { separator: querySettings(options).separator });
  return Query.parse(text.replaceAll('%2C', ','), options);
}

export function queryOf(source: unknown, options: QueryOptions): Query {
  if (source instanceof Query) return source;
  if (typeof source === 'string' && BARE_QUERY.test(source)) return Query.parse(source, options);
  if (hasMethod(source, 'getAll')) return fromDecoded(source, options);
  if (!isPlain(source) || isClonedUri(source)) return toReference(source as UriLike).getQueryParams(options);
  const settings = querySettings(options);
  return fromDecoded(
    Object.entries(source).flatMap(([key, value]) => flatPairs(key, value, settings)),
    options,
  );
}
