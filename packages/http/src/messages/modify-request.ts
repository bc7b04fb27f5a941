import { InvalidArgumentError, type UriLike } from '@urikit/uri';
import {
  checkArray,
  checkKeys,
  checkRecord,
  checkString,
  hasMethod,
  printed,
  typeName,
} from '@urikit/uri/internal';
import { HeaderList, type HeadersInput } from '../headers/header-list.js';
import type { Request } from './request.js';
import { checkIterable } from '../streams/check-iterable.js';
import type { StreamSource } from '../streams/stream-for.js';

/** What `Utils.modifyRequest` should change. A part that is left out stays as it is. */
export interface RequestChanges {
  /** The new method, whose case is kept. */
  method?: string;
  /** The new URI. If it has a host, the `Host` header follows it. */
  uri?: UriLike;
  /** The new query without its `?`, as `Uri.withQuery` takes it. It applies after `uri`. */
  query?: string;
  /** Headers that replace those of the same name. They win over `removeHeaders` and over the host of `uri`. */
  setHeaders?: HeadersInput;
  /** The names of headers to remove, in any case. */
  removeHeaders?: readonly string[];
  /** The new body, or null for an empty one. `Content-Length` is not adjusted. */
  body?: StreamSource;
  /** The new protocol version, such as `'1.0'`. */
  version?: string;
}

export function modifyRequest<Kind extends Request>(request: Kind, changes: RequestChanges): Kind {
  if (!hasMethod(request, 'withMethod'))
    throw new InvalidArgumentError(`The request must be urikit's Request, not this ${typeName(request)}`);
  checkKeys('Request changes', changes, [
    'method',
    'uri',
    'query',
    'setHeaders',
    'removeHeaders',
    'body',
    'version',
  ]);
  const { method, uri, query, setHeaders, removeHeaders = [], body, version } = changes;
  let result = checkArray('removeHeaders', removeHeaders).reduce(
    (rest, name) => rest.withoutHeader(name),
    request,
  );
  if (method !== undefined) result = result.withMethod(method);
  if (uri !== undefined) result = result.withUri(uri);
  if (query !== undefined) result = result.withUri(result.getUri().withQuery(query), true);
  for (const [name, values] of HeaderList.from(setHeaders)) result = result.withHeader(name, values);
  if (body !== undefined) result = result.withBody(body);
  return version === undefined ? result : result.withProtocolVersion(version);
}

export function caselessRemove<Value>(
  keys: Iterable<string>,
  record: Readonly<Record<string, Value>>,
): Record<string, Value> {
  checkIterable('The keys', keys);
  const unwanted = new Set(Array.from(keys, (key) => checkString('A key', printed(key)).toLowerCase()));
  return Object.fromEntries(
    Object.entries(checkRecord('The record', record)).filter(([key]) => !unwanted.has(key.toLowerCase())),
  );
}
