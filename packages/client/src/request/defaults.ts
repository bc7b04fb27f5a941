import type { HeaderValue } from '@urikit/http';
import { HeaderList } from '@urikit/http/internal';
import { Uri, UriComparator } from '@urikit/uri';
import { entriesIn, toUri } from '@urikit/uri/internal';
import type { RequestOptions } from '../options/options.js';
import { snapshot } from '../options/snapshot.js';
import { authorization, originBoundHeaders } from './credentials.js';
import { withQueries } from './target.js';
import { checkHttp } from '../http-uri.js';

/** The `Accept-Encoding` of a request that has none of its own. */
export const ACCEPTED_CODINGS = 'gzip, deflate, br';

const STANDARD_HEADERS = HeaderList.from({ 'User-Agent': 'urikit' });

/** `base` with the headers of `options` over it, and then their `auth`. */
export function withHeadersOf({ headers, auth }: RequestOptions, base: HeaderList): HeaderList {
  let result = auth === null ? base.without('Authorization') : base;
  if (headers !== undefined) {
    const given = entriesIn<HeaderValue | null | undefined>('The headers', headers);
    for (const [name, value] of given) if (value !== undefined) result = result.without(name);
    for (const [name, value] of given)
      if (value !== undefined && value !== null) result = result.withAdded(name, value);
  }
  return auth ? result.with('Authorization', authorization(auth)) : result;
}

/** What a client adds to each request. With a `baseUri`, what may be a credential is for that origin alone. */
export class Defaults {
  readonly baseUri: Uri | undefined;
  readonly #headers: HeaderList;
  readonly #query: RequestOptions['query'];

  /** With `inherited`, its headers and query lie under those of `options`, as they would under a request's. */
  constructor(options: RequestOptions, inherited?: Defaults) {
    const base = options.baseUri === undefined ? inherited?.baseUri : checkHttp(toUri(options.baseUri));
    this.baseUri = base;
    const home = base ?? new Uri();
    this.#headers = withHeadersOf(options, inherited?.headersFor(home, options) ?? STANDARD_HEADERS);
    const [under, own] = [inherited?.queryFor(home), options.query];
    const query =
      under === undefined || own === undefined
        ? (own ?? under)
        : withQueries(new Uri(), under, own, options.queryOptions).getQuery();
    // A copy, so that the client does not change with its caller's object.
    this.#query =
      typeof query !== 'object' ? query : snapshot(Symbol.iterator in query ? [...query] : { ...query });
  }

  headersFor(uri: Uri, options: RequestOptions): HeaderList {
    if (this.#isHome(uri)) return this.#headers;
    return originBoundHeaders(options).reduce((headers, name) => headers.without(name), this.#headers);
  }

  queryFor(uri: Uri): RequestOptions['query'] {
    return this.#query !== undefined && this.#isHome(uri) ? this.#query : undefined;
  }

  #isHome(uri: Uri): boolean {
    return this.baseUri === undefined || !UriComparator.isCrossOrigin(this.baseUri, uri);
  }
}
