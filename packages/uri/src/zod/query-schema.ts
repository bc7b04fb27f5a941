// `z.core` serves only for types here: as a value, it would keep a bundler from dropping any of zod.
import * as z from 'zod';
import { $ZodType } from 'zod/v4/core';
import { checkChoice, optionsIn } from '../arguments.js';
import { InvalidArgumentError } from '../errors.js';
import type { QueryData } from '../query/data.js';
import { DEFAULT_SETTINGS, type QueryOptions, querySettings } from '../query/options.js';
import { isRecord, piecesOf } from '../query/pairs.js';
import { Query } from '../query/query.js';
import { type QueryObject, toObject } from '../query/to-object.js';
import { coerce, shapeOf } from './coerce.js';
import { queryOf, type QuerySource } from './query-source.js';
import { withoutDefaults } from './skip-defaults.js';

/** The options of `buildQuery`. */
export interface BuildQueryOptions extends QueryOptions {
  /**
   * Leave out each field that is deeply equal to its default, except inside a union. A field that differs from its
   * default is always written, even under `skipNull` and `skipEmpty`, and an empty array or record as a bare `a[]`.
   * That throws `QueryError` if it cannot be read back: with `nested: false`, or if an item may be null.
   */
  skipDefaults?: boolean;
}

export function checkSchema(schema: unknown): void {
  if (!(schema instanceof $ZodType)) throw new InvalidArgumentError('The schema must be one of zod 4');
}

/** A pair for each item of each list. */
function listItems(query: Query): [key: string, value: string | null][] {
  return Object.entries(query.toObject({ nested: false })).flatMap(([key, values]) =>
    [values].flat().map((value): [string, string | null] => [key, value as string | null]),
  );
}

/** Keys nest only under the schema's own fields, so that a stranger's key cannot make the query unreadable. */
function fieldsOf(query: Query, schema: z.core.$ZodType, options: QueryOptions | undefined): QueryObject {
  const nested = options?.nested ?? true;
  const shape = shapeOf(schema);
  if (shape === undefined || !nested) return query.toObject({ nested });
  const rootOf = (key: string): string => piecesOf(key, { nested })[0] ?? key;
  const isNested = (key: string): boolean => !Object.hasOwn(shape, key) && Object.hasOwn(shape, rootOf(key));
  const pairs = options?.arrays === 'comma' ? listItems(query) : [...query];
  const roots = new Set(pairs.filter(([key]) => isNested(key)).map(([key]) => rootOf(key)));
  const nests = ([key]: [string, unknown]): boolean => isNested(key) || roots.has(key);
  return {
    ...toObject(
      pairs.filter((pair) => !nests(pair)),
      DEFAULT_SETTINGS,
    ),
    ...toObject(pairs.filter(nests), querySettings({ nested, maxDepth: options?.maxDepth })),
  };
}

/**
 * A query as the typed object that `schema` describes. Text is read as the field's type, so one value fills an
 * array and `false` is false. Throws zod's error if it does not fit.
 *
 * - A field that is no array refuses a repeated key.
 * - A number field refuses an integer that is too large to hold exactly. A blank optional number, date or enum counts as missing.
 * - An empty array is written as no pairs at all. It reads back as empty if the field is required, as missing if it is
 *   optional, and as the default if it has one.
 *
 * @example
 * import * as z from 'zod';
 * parseQuery('/a?tag=x&page=2', z.object({ tag: z.array(z.string()), page: z.number() }));
 * // => { tag: ['x'], page: 2 }
 */
export function parseQuery<Schema extends z.core.$ZodType, Data = never>(
  source: QuerySource<Data>,
  schema: Schema,
  options?: QueryOptions,
): z.output<Schema> {
  checkSchema(schema);
  // One object of options may serve for both writing and reading.
  const reading: BuildQueryOptions = { ...optionsIn(options) };
  delete reading.skipDefaults;
  return z.parse(schema, coerce(fieldsOf(queryOf(source, reading), schema, reading), schema));
}

function encodedOrSame(schema: z.core.$ZodType, value: unknown): unknown {
  try {
    return z.encode(schema, value);
  } catch {
    return value;
  }
}

/** The schema's input for `value`. One-way transforms and missing defaults cannot be encoded, but may be input already. */
export function inputFor(schema: z.core.$ZodType, value: unknown): unknown {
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
  options?: BuildQueryOptions,
): string {
  checkSchema(schema);
  const { skipDefaults, ...writing } = { nested: true, ...options };
  checkChoice('skipDefaults', skipDefaults, [true, false]);
  const input = inputFor(schema, value);
  // This comes first in any case, since it refuses data that holds itself.
  const whole = Query.build(input as QueryData, writing);
  if (!skipDefaults || !isRecord(input)) return whole;
  const needed = withoutDefaults(input, schema, querySettings(writing));
  return Query.build(needed as QueryData, { ...writing, skipNull: false, skipEmpty: false });
}
