import * as z from 'zod';
import { checkKeys, checkObject, unlessIndex } from '../arguments.js';
import { InvalidArgumentError } from '../errors.js';
import { DEFAULT_SETTINGS, type QueryOptions, querySettings } from '../query/options.js';
import { Query } from '../query/query.js';
import { parsePattern } from '../route/parse-pattern.js';
import type { RouteMatch, RouteParams } from '../route/route-types.js';
import { Route, type RouteOptions } from '../route/route.js';
import { toUri } from '../value/convert.js';
import type { UriLike } from '../value/uri-interface.js';
import { uriText } from '../value/text.js';
import { Uri } from '../value/uri.js';
import { draftOf } from './draft.js';
import { fieldOf } from './field.js';
import { readInput } from './read.js';
import { Misread } from './scalars.js';
import { buildQuery, type BuildQueryOptions, checkSchema, parseQuery } from './query-schema.js';

type Schema = z.core.$ZodType;
type Values = Record<string, unknown>;

/** The options of `typedRoute`. */
export interface TypedRouteOptions<
  Params = Schema | undefined,
  QuerySchema = Schema | undefined,
> extends RouteOptions {
  /** An object schema for the path's parameters. One that it leaves out stays text. */
  params?: Params;
  /** A schema for the query, as `parseQuery` takes one. Without it, `match` gives a `Query`. */
  query?: QuerySchema;
  /** How the query is written and read. With `skipDefaults: false`, `toUri` writes defaults too. */
  queryOptions?: BuildQueryOptions;
}

/** `Plain`, with the keys that a schema has in their `Typed` form. */
type With<Plain, Typed> = { [Key in keyof Plain]: Key extends keyof Typed ? Typed[Key] : Plain[Key] };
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

class SchemaRoute extends Route<string, Values, unknown, { params: Values; query: unknown }> {
  readonly #options: TypedRouteOptions;
  readonly #names: readonly string[];
  /** The schemas of the parameters that have one. */
  readonly #shape: object;

  constructor(pattern: string, options: TypedRouteOptions) {
    super(pattern, options);
    const { params, query, queryOptions } = options;
    this.#options = { params, query, queryOptions };
    for (const schema of [params, query]) if (schema !== undefined) checkSchema(schema);
    const form = params && fieldOf(params).form;
    const shape =
      form === undefined
        ? {}
        : form.kind === 'keyed' && !form.isRecord
          ? Object.fromEntries(form.parts().named)
          : undefined;
    if (shape === undefined)
      throw new InvalidArgumentError("The schema for a route's params must be an object");
    this.#names = parsePattern(pattern).flatMap((part) => (typeof part === 'string' ? [] : part.name));
    this.#shape = shape;
    checkKeys("The pattern's parameters", shape, this.#names);
    querySettings(this.#queryOptions);
    Object.freeze(this);
  }

  override toUri(values: Values = {}, query?: unknown): Uri {
    checkObject("A route's values", values);
    const { params, query: schema, queryOptions } = this.#options;
    const input =
      params === undefined ? {} : (draftOf(params, this.#typedIn(values), DEFAULT_SETTINGS).input as Values);
    const texts = this.#names.map((name) => [name, this.#isTyped(name) ? asText(input[name]) : values[name]]);
    const uri = super.toUri(Object.fromEntries(texts) as Values);
    if (schema === undefined) return query ? uri.withQuery(query as string, this.#queryOptions) : uri;
    return uri.withQuery(buildQuery(schema, query ?? {}, { skipDefaults: true, ...queryOptions }));
  }

  override match(uri: UriLike): { params: Values; query: unknown } | null {
    const value = Uri.parse(uriText(uri));
    const found = value && super.match(value.withQuery(''));
    if (value === null || found === null) return null;
    const { params, query } = this.#options;
    let typed;
    try {
      typed = params && z.safeParse(params, readInput(params, this.#typedIn(found.params)));
    } catch (error) {
      if (error instanceof Misread) return null;
      throw error;
    }
    if (typed?.success === false) return null;
    const plain = Object.entries(found.params).filter(([name]) => !this.#isTyped(name));
    const pairs = Query.parse(`?${value.getQuery()}`, this.#queryOptions);
    return {
      params:
        plain.length === 0 && typed
          ? (typed.data as Values)
          : { ...Object.fromEntries(plain), ...(typed?.data as Values) },
      query: query === undefined ? pairs : parseQuery(pairs, query, this.#queryOptions),
    };
  }

  override withBase(base: UriLike): SchemaRoute {
    return new SchemaRoute(this.pattern, { ...this.#options, base: toUri(base) });
  }

  get #queryOptions(): QueryOptions {
    const options = { ...this.#options.queryOptions };
    delete options.skipDefaults;
    return options;
  }

  #isTyped(name: string): boolean {
    return Object.hasOwn(this.#shape, name);
  }

  #typedIn(values: Values): Values {
    return Object.fromEntries(Object.keys(this.#shape).map((name) => [name, values[name]]));
  }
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
  return new SchemaRoute(pattern, options ?? {});
}
