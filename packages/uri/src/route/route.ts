import { checkKeys, checkObject, checkString, optionsIn, unlessIndex } from '../arguments.js';
import { InvalidArgumentError } from '../errors.js';
import { composedLength } from '../fields/compose.js';
import { copyFields } from '../fields/fields.js';
import { checkUriLength } from '../limits.js';
import { checkBase } from '../operations/base.js';
import { type QueryOptions, querySettings, validOptions } from '../query/options.js';
import { queryFrom } from '../query/query.js';
import { toUri } from '../value/convert.js';
import { textIfUri } from '../value/text.js';
import type { UriLike } from '../value/uri-interface.js';
import { Uri, uriFromValid } from '../value/uri.js';
import { RoutePlan, type Typing } from './plan.js';
import type { RouteArguments, RouteMatch, RouteParams } from './route-types.js';
import { targetOf } from './target.js';
import { usualReader } from './usual.js';
import type { Values } from './values.js';

/** The options of a `Route`. */
export interface RouteOptions {
  /** What comes before the route's path: an origin with any path, or a path alone. It has no query or fragment. */
  base?: UriLike | undefined;
  /** How the query is written and read. */
  queryOptions?: QueryOptions;
}

/** The option by which `typedRoute` replaces parts of the typing. It gets the names of the parameters. */
export const typedBy = Symbol();
export interface TypedOptions extends RouteOptions {
  [typedBy]?: (names: string[]) => Partial<Typing>;
}

/** For a `RouteTable`. A member would do, but a subclass may have its name. */
export const plans = new WeakMap<object, RoutePlan>();

/** Most routes share this one. */
let defaultTyping: Typing | undefined;

function plainTyping(options: QueryOptions | undefined): Typing {
  const settings = querySettings(options);
  const noQuery = queryFrom('', settings);
  return {
    readParams: (values) => values,
    writeParams: (values) => values,
    readQuery: (text) => (text ? queryFrom(text, settings) : noQuery),
    writeQuery: (query) => (query ? new Uri().withQuery(query as string, options).getQuery() : ''),
  };
}

/**
 * A path with parameters, declared once for the code that builds a request and the code that receives it. A parameter
 * is `:name` or `{name}`, and `*name` is an array of segments. Other braces hold an optional group, as in `/report{.:type}`,
 * and a whole segment `:name?` is short for one. The compiler knows the names.
 *
 * @example
 * const issue = new Route('/projects/:project/issues/:id', { base: 'https://api.example.com/v2' });
 * issue.toUri({ project: 'tools/cli', id: 7 }); // https://api.example.com/v2/projects/tools%2Fcli/issues/7
 * issue.match('/v2/projects/a/issues/7')?.params; // => { project: 'a', id: '7' }
 */
export class Route<
  const Pattern extends string = string,
  Params = RouteParams<Pattern>,
  TypedQuery = undefined,
  Match = RouteMatch<Pattern>,
> {
  /** The pattern as it was given, without the base. */
  readonly pattern: Pattern;
  /** The base, or the empty reference if there is none. */
  readonly base: Uri;
  readonly #plan: RoutePlan;
  readonly #options: TypedOptions;
  /** Made by the first `match`, since a client only builds. */
  #readUsual: ReturnType<typeof usualReader> | undefined;

  /**
   * Throws `TemplateError` for a pattern that it cannot read, or that has more than 256 variants. A backslash makes
   * the next character plain text, as in `'/things\\:search'`. So is a colon straight after `{name}`.
   */
  constructor(pattern: Pattern, options?: RouteOptions) {
    const given: TypedOptions = optionsIn(options);
    if (textIfUri(options) !== undefined)
      throw new InvalidArgumentError("A route's base goes in its options: { base }");
    // A subclass may hand on its own options with ours.
    if (new.target === Route) checkKeys('Route options', given, ['base', 'queryOptions']);
    const queryOptions = new.target === Route ? given.queryOptions : validOptions(given.queryOptions);
    const typing =
      queryOptions === undefined ? (defaultTyping ??= plainTyping(undefined)) : plainTyping(queryOptions);
    const typed = given[typedBy];
    this.pattern = checkString('The pattern', pattern) as Pattern;
    this.base = checkBase(given.base ?? '');
    this.#options = { queryOptions: queryOptions && { ...queryOptions }, [typedBy]: typed };
    this.#plan = new RoutePlan(pattern, this.base, (names) =>
      typed ? { ...typing, ...typed(names) } : typing,
    );
    plans.set(this, this.#plan);
    if (new.target === Route) Object.freeze(this);
  }

  /**
   * The URI for these values, with the query as `Uri.withQuery` takes one. No value can change the origin or the number
   * of segments: one that is missing or empty throws `TemplateError`, and `.` or `..` throws `InvalidUriError`.
   * A group is written if it has all its values. Values that `match` would not read back throw `TemplateError`.
   *
   * @example
   * new Route('/files/*path').toUri({ path: ['a b', 'c.txt'] }, { download: 1 }); // /files/a%20b/c.txt?download=1
   */
  toUri<Data = never>(...args: RouteArguments<Params, TypedQuery, Data>): Uri;
  toUri(params: unknown = {}, query?: unknown): Uri {
    checkObject("A route's values", params);
    const fields = copyFields(this.base);
    fields.path = this.#plan.write(params as Values);
    fields.query = this.#plan.typing.writeQuery(unlessIndex(query)) || undefined;
    checkUriLength(composedLength(fields));
    return uriFromValid(fields);
  }

  /**
   * The decoded values and the query, or null if the URI is not this route's. It must start with the base's path, and
   * have the base's origin if it has any. One trailing slash is ignored, and case matters. An optional
   * parameter that the URI lacks is absent.
   *
   * A value is never empty, `.` or `..`. It may hold a `/`, so check it before you use it as a file's name.
   *
   * @example
   * const found = new Route('/users/:id').match('/users/a%2Fb/?page=2');
   * [found?.params.id, found?.query.get('page')]; // => ['a/b', '2']
   */
  match(uri: UriLike): Match | null {
    const usual = (this.#readUsual ??= usualReader(this.#plan))(uri);
    if (usual !== undefined)
      return usual && ({ params: usual.params, query: this.#plan.typing.readQuery(usual.query) } as Match);
    const target = targetOf(uri);
    const reading = target && this.#plan.read(target);
    return (
      reading &&
      ({ params: reading.params, query: this.#plan.typing.readQuery(target.fields.query) } as Match)
    );
  }

  /**
   * The same route under another base. `''` gives it none.
   *
   * @example
   * new Route('/users/:id').withBase('http://localhost:3000').toUri({ id: 7 }); // http://localhost:3000/users/7
   */
  withBase(base: UriLike): Route<Pattern, Params, TypedQuery, Match> {
    return new Route(this.pattern, { ...this.#options, base: toUri(base) });
  }
}
