// `z.core` serves only for types here: as a value, it would keep a bundler from dropping any of zod.
import * as z from 'zod';
import { $ZodType } from 'zod/v4/core';
import { InvalidArgumentError } from '../errors.js';
import { toReference } from '../value/convert.js';
import { DEFAULT_SETTINGS, type QueryOptions, querySettings } from '../query/options.js';
import { isRecord, type QueryData } from '../query/pairs.js';
import { Query } from '../query/query.js';
import { type QueryObject, toObject } from '../query/to-object.js';
import type { UriLike } from '../value/uri-interface.js';
import { coerce, shapeOf } from './coerce.js';

/** `a=1&b=2` is valid as a path, but nobody who passes it here means one. */
const BARE_QUERY = /^(?![a-z][a-z\d+.-]*:)[^/?#=][^/?#=]*=/i;

function checkSchema(schema: unknown): void {
  if (!(schema instanceof $ZodType)) throw new InvalidArgumentError('The schema must be one of zod 4');
}

function queryOf(source: UriLike | Query, options: QueryOptions | undefined): Query {
  if (source instanceof Query) return source;
  if (typeof source === 'string' && BARE_QUERY.test(source)) return Query.parse(source, options);
  return toReference(source).getQueryParams(options);
}

/** A pair for each item of each list. */
function listItems(query: Query): [key: string, value: string | null][] {
  return Object.entries(query.toObject({ nested: false })).flatMap(([key, values]) =>
    [values].flat().map((value): [string, string | null] => [key, value as string | null]),
  );
}

/** Brackets nest only under the schema's own fields, so that a stranger's key cannot make the query unreadable. */
function fieldsOf(query: Query, schema: z.core.$ZodType, options: QueryOptions | undefined): QueryObject {
  const nested = options?.nested ?? true;
  const shape = shapeOf(schema);
  if (shape === undefined || !nested) return query.toObject({ nested });
  const isNested = (key: string): boolean =>
    !Object.hasOwn(shape, key) && Object.hasOwn(shape, key.replace(/\[.*/s, ''));
  const pairs = options?.arrays === 'comma' ? listItems(query) : [...query];
  const roots = new Set(pairs.filter(([key]) => isNested(key)).map(([key]) => key.replace(/\[.*/s, '')));
  const nests = ([key]: [string, unknown]): boolean => isNested(key) || roots.has(key);
  return {
    ...toObject(
      pairs.filter((pair) => !nests(pair)),
      DEFAULT_SETTINGS,
    ),
    ...toObject(pairs.filter(nests), querySettings({ nested: true, maxDepth: options?.maxDepth })),
  };
}

/**
 * A URI's query as the typed object that `schema` describes. Text is read as the field's type, so one value fills
 * an array and `false` is false. Throws zod's error if it does not fit.
 *
 * @example
 * import * as z from 'zod';
 * parseQuery('/a?tag=x&page=2', z.object({ tag: z.array(z.string()), page: z.number() }));
 * // => { tag: ['x'], page: 2 }
 */
export function parseQuery<Schema extends z.core.$ZodType>(
  uri: UriLike | Query,
  schema: Schema,
  options?: QueryOptions,
): z.output<Schema> {
  checkSchema(schema);
  return z.parse(schema, coerce(fieldsOf(queryOf(uri, options), schema, options), schema));
}

function encodedOrSame(schema: z.core.$ZodType, value: unknown): unknown {
  try {
    return z.encode(schema, value);
  } catch {
    return value;
  }
}

/** The schema's input for `value`. One-way transforms and missing defaults cannot be encoded, but may be input already. */
function inputFor(schema: z.core.$ZodType, value: unknown): unknown {
  try {
    return z.encode(schema, value);
  } catch (error) {
    const shape = shapeOf(schema);
    if (shape === undefined || !isRecord(value)) throw error;
    const fields = Object.entries(shape).filter(([key]) => Object.hasOwn(value, key));
    const input = Object.fromEntries(fields.map(([key, field]) => [key, encodedOrSame(field, value[key])]));
    z.parse(schema, input);
    return input;
  }
}

/**
 * The query string, without a `?`, for a value of `schema`. Throws zod's error if it does not fit.
 *
 * @example
 * import * as z from 'zod';
 * buildQuery(z.object({ tag: z.array(z.string()) }), { tag: ['a', 'b c'] }); // => 'tag=a&tag=b%20c'
 */
export function buildQuery<Schema extends z.core.$ZodType>(
  schema: Schema,
  value: z.output<Schema> | z.input<Schema>,
  options?: QueryOptions,
): string {
  checkSchema(schema);
  return Query.build(inputFor(schema, value) as QueryData, { nested: true, ...options });
}
