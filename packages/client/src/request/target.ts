import { Query, type QueryData, type QueryOptions, type Uri, type UriLike, UriResolver } from '@urikit/uri';
import { toUri } from '@urikit/uri/internal';
import { checkHttp } from '../http-uri.js';
import type { RequestOptions } from '../options/options.js';

export function resolveTarget(reference: UriLike, baseUri: UriLike | undefined): Uri {
  if (baseUri !== undefined) return checkHttp(toUri(UriResolver.resolve(baseUri, reference)));
  const uri = checkHttp(toUri(reference));
  return uri.withPath(UriResolver.removeDotSegments(uri.path));
}

function toQuery(data: string | QueryData, options: QueryOptions): Query {
  return Query.parse(
    typeof data === 'string' || data instanceof Query ? data.toString() : Query.build(data, options),
    options,
  );
}

/** The keys of a record count even with no pair to show for them, so that `undefined` removes a default. */
function keysOf(data: string | QueryData, query: Query): string[] {
  return typeof data === 'string' || Symbol.iterator in data ? query.keys() : Object.keys(data);
}

const withQueryDefaults = (given?: QueryOptions): QueryOptions => ({
  nested: true,
  maxPairs: Infinity,
  ...given,
});

/** Joins the default query, the URI's own and the request's. Of a key that several have, the last one's pairs stay. */
export function withQueries(
  uri: Uri,
  defaults: RequestOptions['query'],
  own: RequestOptions['query'],
  given?: QueryOptions,
): Uri {
  if (defaults === undefined && own === undefined) return uri;
  const options = withQueryDefaults(given);
  const [first, middle, last] = [
    toQuery(defaults ?? '', options),
    uri.getQueryParams(options),
    toQuery(own ?? '', options),
  ];
  const replaced = keysOf(own ?? '', last);
  const parts = [middle.without(...replaced), first.without(...middle.keys(), ...replaced), last];
  return uri.withQuery(
    parts
      .map(String)
      .filter(Boolean)
      .join(given?.separator ?? '&'),
  );
}

/** The keys of the default query, with the values that a request gave them. Those that it removed are left out. */
export function defaultsAsSent(
  uri: Uri,
  defaults: RequestOptions['query'],
  own: RequestOptions['query'],
  given?: QueryOptions,
): Query | undefined {
  if (defaults === undefined) return undefined;
  const options = withQueryDefaults(given);
  const sent = withQueries(uri, defaults, own, given).getQueryParams(options);
  return sent.without(...sent.without(...toQuery(defaults, options).keys()).keys());
}
