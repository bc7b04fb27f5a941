// From each thing that holds a query to its pairs, so that all of them are read by the same rules.
import { checkString, hasMethod, hasUriShape } from '../arguments.js';
import type { QueryData } from '../query/data.js';
import { DIVIDERS, styleOf } from '../query/keys.js';
import { checkCount, checkDepth, type QuerySettings } from '../query/options.js';
import type { QueryInput } from '../query/query.js';
import { checkedPairs, readPairs, type Visit } from '../query/read.js';
import { entriesOf, isNest, isRecord, refuseValue, textOf } from '../query/values.js';
import { encodeData } from '../syntax/encoding.js';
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

/** Reads data that is decoded already, and undoes a framework's nesting. It takes any key, since a stranger chose them. */
function readDecoded(data: QueryData<unknown>, settings: QuerySettings, visit: Visit): void {
  let count = 0;
  const read = (key: string, value: unknown, depth: number): void => {
    if (Array.isArray(value) && !value.some(isNest)) for (const item of value) read(key, item, depth);
    else if (isNest(value)) {
      checkDepth(depth + 1, settings);
      for (const [name, inner] of Object.entries(value)) read(`${key}[${name}]`, inner, depth + 1);
    } else if (value !== undefined) {
      checkCount(++count, settings);
      const text = value === null ? null : (textOf(value) ?? refuseValue(key, value));
      const encoded = encodeData(key);
      const divider = DIVIDERS[styleOf(encoded, settings)];
      if (text === null || divider === undefined) visit(encoded, text);
      else for (const item of text.split(divider)) visit(encoded, item, text);
    }
  };
  for (const [key, value] of entriesOf(data)) read(checkString('A query key', key), value, 0);
}

/** Gives each pair of anything but a `Query` to `visit`. */
export function readSource(source: unknown, settings: QuerySettings, visit: Visit): void {
  if (hasMethod(source, 'getAll') || (isPlain(source) && !isClonedUri(source))) {
    readDecoded(source as QueryData<unknown>, settings, visit);
    return;
  }
  const isBare = typeof source === 'string' && BARE_QUERY.test(source);
  readPairs(checkedPairs(isBare ? source : toReference(source as UriLike).query, settings), settings, visit);
}
