import type * as z from 'zod';
import { $ZodType } from 'zod/v4/core';
import { checkChoice, optionsIn } from '../arguments.js';
import { InvalidArgumentError } from '../errors.js';
import { DEFAULT_SETTINGS, type QueryOptions, type QuerySettings, querySettings } from '../query/options.js';
import { contents, Query } from '../query/query.js';
import { readPairs } from '../query/read.js';
import { parseTyped } from './parse.js';
import { type QuerySource, readSource } from './query-source.js';
import { writeTyped } from './write.js';

/** The options of `buildQuery`. */
export interface BuildQueryOptions extends QueryOptions {
  /**
   * Leave out each field that is deeply equal to its default, except inside a union. A field that differs from its
   * default is always written, even under `skipNull` and `skipEmpty`. If it is an empty array or record that no `a[]` can
   * stand for, `QueryError` is thrown. That is so with `nested: false`, and if an item may be null.
   */
  skipDefaults?: boolean;
}

export function checkSchema(schema: unknown): void {
  if (!(schema instanceof $ZodType)) throw new InvalidArgumentError('The schema must be one of zod 4');
}

/** The settings for a schema, which nests unless it is told not to. One object of options serves both directions. */
export function typedSettings(
  options: BuildQueryOptions | undefined,
  base = DEFAULT_SETTINGS,
): QuerySettings {
  const given = { ...options, nested: options?.nested ?? (base.nested || true) };
  delete given.skipDefaults;
  return querySettings(given, base);
}

/**
 * A query as the typed object that `schema` describes. Text is read as the field's type, so one value fills an
 * array and `false` is false. Throws zod's error if it does not fit.
 *
 * - A field that is no array refuses a repeated key, and a number an integer that it would round. So does `z.coerce`.
 * - A blank optional field counts as missing, unless it is a plain string or can be `''`.
 * - A required array, record or object that is missing is empty.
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
  const [pairs, own] = source instanceof Query ? source[contents]() : [];
  const settings = typedSettings(optionsIn(options), own);
  return parseTyped(schema, settings, (visit) => {
    if (pairs) readPairs(pairs, { ...settings, literalPlus: own?.literalPlus ?? false }, visit);
    else readSource(source, settings, visit);
  }) as z.output<Schema>;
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
  const given = { ...options };
  checkChoice('skipDefaults', given.skipDefaults, [true, false]);
  return writeTyped(schema, value, typedSettings(given), given.skipDefaults ?? false);
}
