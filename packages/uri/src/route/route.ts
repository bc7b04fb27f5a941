import { checkKeys, checkObject, checkString, optionsIn, unlessIndex } from '../arguments.js';
import { InvalidArgumentError } from '../errors.js';
import { copyFields } from '../fields/fields.js';
import { UriComparator } from '../operations/comparator.js';
import { withoutLastSlashes } from '../path/segments.js';
import { capitalizeEscapes } from '../syntax/encoding.js';
import { toUri } from '../value/convert.js';
import { textIfUri, uriText } from '../value/text.js';
import type { UriLike } from '../value/uri-interface.js';
import { Uri, uriFromValid } from '../value/uri.js';
import { RoutePath } from './route-path.js';
import type { RouteArguments, RouteMatch, RouteParams } from './route-types.js';

/** The options of a `Route`. */
export interface RouteOptions {
  /** What comes before the route's path: an origin with any path, or a path alone. It has no query or fragment. */
  base?: UriLike | undefined;
}

function checkBase(given: UriLike): Uri {
  const base = toUri(given);
  if (base.query !== undefined || base.fragment !== undefined)
    throw new InvalidArgumentError("A route's base cannot have a query or a fragment");
  // `api.example.com/v2` would be a path, and `localhost:3000` a scheme.
  if (base.host === undefined && (base.scheme !== undefined || /^[^/]/.test(base.path)))
    throw new InvalidArgumentError(`A route's base must start with "/", or be like https://example.com`);
  return base;
}

/** An origin counts only where both have one, and so does a scheme. */
function isElsewhere(uri: Uri, base: Uri): boolean {
  if (uri.host === undefined) return uri.scheme !== undefined;
  // To a server, the target `//a/users/7` is a path, and not that of `/users/:id`.
  if (base.host === undefined) return uri.scheme === undefined;
  const scheme = uri.scheme ?? base.scheme;
  const withScheme = (each: Uri): Uri => (each.scheme === undefined ? each.with({ scheme }) : each);
  return UriComparator.isCrossOrigin(withScheme(uri), withScheme(base));
}

/**
 * A path with parameters, declared once for the code that builds a request and the code that receives it. A parameter
 * is `:name` or `{name}`, and a last `*name` is an array of segments. The compiler knows their names, and all are required.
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
  /** The pattern as it was given, without the base. Express and Hono read `:name` as a route does. */
  readonly pattern: Pattern;
  /** The base, or the empty reference if there is none. */
  readonly base: Uri;
  readonly #path: RoutePath;
  readonly #prefix: string;

  /**
   * Throws `TemplateError` for a pattern that it cannot read, such as one with an optional parameter. A backslash makes
   * the next character plain text, as in `'/things\\:search'`. So is a colon straight after `{name}`.
   */
  constructor(pattern: Pattern, options?: RouteOptions) {
    const given = optionsIn(options);
    if (textIfUri(options) !== undefined)
      throw new InvalidArgumentError("A route's base goes in its options: { base }");
    // A subclass may hand on its own options with ours.
    if (new.target === Route) checkKeys('Route options', given, ['base']);
    this.#path = new RoutePath(checkString('The pattern', pattern));
    this.pattern = pattern;
    this.base = checkBase(given.base ?? '');
    this.#prefix = withoutLastSlashes(this.base.path);
    if (new.target === Route) Object.freeze(this);
  }

  /**
   * The URI for these values, with the query as `Uri.withQuery` takes one. No value can change the origin or the number
   * of segments: one that is missing or empty throws `TemplateError`, and `.` or `..` throws `InvalidUriError`.
   *
   * @example
   * new Route('/files/*path').toUri({ path: ['a b', 'c.txt'] }, { download: 1 }); // /files/a%20b/c.txt?download=1
   */
  toUri<Data = never>(...args: RouteArguments<Params, TypedQuery, Data>): Uri;
  toUri(params: unknown = {}, query?: unknown): Uri {
    checkObject("A route's values", params);
    const fields = copyFields(this.base);
    fields.path = this.#prefix + this.#path.build(params as Record<string, unknown>);
    const uri = uriFromValid(fields);
    const given = unlessIndex(query);
    return given === undefined || given === null ? uri : uri.withQuery(given as string);
  }

  /**
   * The decoded values and the query, or null if the URI is not this route's. It must start with the base's path, and
   * have the base's origin if it has any. One trailing slash is ignored, and case matters.
   *
   * A value is never empty, `.` or `..`. It may hold a `/`, so check it before you use it as a file's name.
   *
   * @example
   * const found = new Route('/users/:id').match('/users/a%2Fb/?page=2');
   * [found?.params.id, found?.query.get('page')]; // => ['a/b', '2']
   */
  match(uri: UriLike): Match | null {
    const value = uri instanceof Uri ? uri : Uri.parse(uriText(uri));
    if (value === null || isElsewhere(value, this.base) || value.isRelativePathReference()) return null;
    const { length } = this.#prefix;
    const start = value.path.slice(0, length);
    if (start !== this.#prefix && capitalizeEscapes(start) !== capitalizeEscapes(this.#prefix)) return null;
    const params = this.#path.match(value.path.slice(length));
    return params && ({ params, query: value.getQueryParams() } as Match);
  }

  /**
   * The same route under another base. `''` gives it none.
   *
   * @example
   * new Route('/users/:id').withBase('http://localhost:3000').toUri({ id: 7 }); // http://localhost:3000/users/7
   */
  withBase(base: UriLike): Route<Pattern, Params, TypedQuery, Match> {
    return new Route(this.pattern, { base: toUri(base) });
  }
}
