import * as z from 'zod';
import { checkKeys, unlessIndex } from '../arguments.js';
import { InvalidArgumentError } from '../errors.js';
import { DEFAULT_SETTINGS } from '../query/options.js';
import type { Query } from '../query/query.js';
import { checkedPairs, readPairs } from '../query/read.js';
import type { Typing } from '../route/plan.js';
import type { RouteMatch, RouteParams } from '../route/route-types.js';
import { Route, type RouteOptions, typedBy, type TypedOptions } from '../route/route.js';
import { valueIn, type Values } from '../route/values.js';
import { textIfUri } from '../value/text.js';
import { draftOf } from './draft.js';
import { fieldOf, type Schema } from './field.js';
import { parseTyped } from './parse.js';
import { type BuildQueryOptions, checkSchema, typedSettings } from './query-schema.js';
import { newInput, readInput } from './read.js';
import { Misread } from './scalars.js';
import { writeTyped } from './write.js';

/** The options of `typedRoute`. */
export interface TypedRouteOptions<
  Params = Schema | undefined,
  QuerySchema = Schema | undefined,
> extends RouteOptions {
  /** An object schema for the path's parameters. One that it leaves out stays text, and an optional one is optional here too. */
  params?: Params;
  /** A schema for the query, as `parseQuery` takes one. Without it, `match` gives a `Query`. */
  query?: QuerySchema;
  /** How the query is written and read. With `skipDefaults: false`, `toUri` writes defaults too. */
  queryOptions?: BuildQueryOptions;
}

/** `Plain`, with the keys that a schema has in their `Typed` form. */
type With<Plain, Typed> = {
  [Key in keyof Plain]: Key extends keyof Typed ? Typed[Key] | Extract<Plain[Key], undefined> : Plain[Key];
};
type Given<Of> = Required<z.output<Of> | z.input<Of>>;
/** Makes a key of the schema that the pattern lacks a compile error. */
type Fitting<Params, Pattern extends string> = Params extends Schema
  ? [Exclude<keyof z.input<Params>, keyof RouteParams<Pattern>>] extends [never]
    ? unknown
    : string extends keyof z.input<Params>
      ? unknown
      : { 'is not in the pattern': Exclude<keyof z.input<Params>, keyof RouteParams<Pattern>> }
  : unknown;

/** What `typedRoute` gives: a `Route` whose values have the schemas' types. */
export type TypedRoute<Pattern extends string, Params = undefined, QuerySchema = undefined> = Route<
  Pattern,
  Params extends Schema ? With<RouteParams<Pattern>, Given<Params>> : RouteParams<Pattern>,
  QuerySchema extends Schema ? z.output<QuerySchema> | z.input<QuerySchema> : undefined,
  {
    /** The path's values. One that the schema leaves out is text. */
    params: Params extends Schema
      ? Omit<RouteMatch<Pattern>['params'], keyof z.input<Params>> & z.output<Params>
      : RouteMatch<Pattern>['params'];
    /** The query as its schema gives it, or a `Query` if it has none. */
    query: QuerySchema extends Schema ? z.output<QuerySchema> : Query;
  }
>;

const asText = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(asText) : value instanceof Date ? value.toISOString() : value;

function paramsTyping(schema: Schema, names: readonly string[]): Partial<Typing> {
  const { form } = fieldOf(schema);
  if (form.kind !== 'keyed' || form.isRecord)
    throw new InvalidArgumentError("The schema for a route's params must be an object");
  const { named } = form.parts();
  checkKeys("The pattern's parameters", Object.fromEntries(named), names);
  const [typed, plain] = [[...named.keys()], names.filter((name) => !named.has(name))];
  const pick = (keys: readonly string[], values: Values): Values => {
    const picked = newInput();
    for (const key of keys) if (valueIn(values, key) !== undefined) picked[key] = values[key];
    return picked;
  };
  return {
    readParams(values) {
      try {
        const result = z.safeParse(
          schema,
          readInput(schema, plain.length === 0 ? values : pick(typed, values)),
        );
        if (!result.success) return null;
        return plain.length === 0
          ? (result.data as Values)
          : { ...pick(plain, values), ...(result.data as Values) };
      } catch (error) {
        if (error instanceof Misread) return null;
        throw error;
      }
    },
    writeParams(values) {
      const input = draftOf(schema, pick(typed, values), DEFAULT_SETTINGS).input as Values;
      const texts = pick(plain, values);
      for (const name of typed) texts[name] = asText(input[name]);
      return texts;
    },
  };
}

function queryTyping(schema: Schema, options: BuildQueryOptions | undefined): Partial<Typing> {
  const settings = typedSettings(options);
  const skipDefaults = options?.skipDefaults ?? true;
  return {
    readQuery: (text) =>
      parseTyped(schema, settings, (visit) => {
        readPairs(checkedPairs(text, settings), settings, visit);
      }),
    writeQuery: (query) => writeTyped(schema, query ?? {}, settings, skipDefaults),
  };
}

/**
 * A `Route` whose values go through zod's schemas. `toUri` throws zod's error for a value that does not fit, and leaves
 * defaults out of the query. `match` gives null where the parameters do not fit, and throws zod's error for a bad query.
 *
 * @example
 * import * as z from 'zod';
 * const issue = typedRoute('/issues/:id', {
 *   params: z.object({ id: z.number() }),
 *   query: z.object({ page: z.number().default(1) }),
 * });
 * issue.toUri({ id: 7 }, { page: 1 }); // /issues/7
 * issue.match('/issues/7?page=2'); // => { params: { id: 7 }, query: { page: 2 } }
 */
export function typedRoute<
  const Pattern extends string,
  Params extends Schema | undefined = undefined,
  QuerySchema extends Schema | undefined = undefined,
>(
  pattern: Pattern,
  options?: TypedRouteOptions<Params & Fitting<Params, Pattern>, QuerySchema>,
): TypedRoute<Pattern, Params, QuerySchema>;
export function typedRoute(pattern: string, options?: TypedRouteOptions): unknown {
  if (unlessIndex(options) !== undefined)
    checkKeys('Route options', options, ['base', 'params', 'query', 'queryOptions']);
  if (textIfUri(options) !== undefined)
    throw new InvalidArgumentError("A route's base goes in its options: { base }");
  const { base, params, query, queryOptions }: TypedRouteOptions = unlessIndex(options) ?? {};
  for (const schema of [params, query]) if (schema !== undefined) checkSchema(schema);
  const plain = { ...queryOptions };
  delete plain.skipDefaults;
  const typed: TypedOptions = {
    base,
    queryOptions: plain,
    [typedBy]: (names) => ({
      ...(params && paramsTyping(params, names)),
      ...(query && queryTyping(query, queryOptions)),
    }),
  };
  return new Route(pattern, typed);
}
