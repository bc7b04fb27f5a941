import { InvalidArgumentError, type UriLike } from '@urikit/uri';
import { checkArray, checkKeys, checkObject, checkString, typeName } from '@urikit/uri/internal';
import { HeaderList, type HeadersInput } from '../headers/header-list.js';
import { Request } from './request.js';
import { checkIterable } from '../streams/check-iterable.js';
import type { StreamSource } from '../streams/stream-for.js';

export interface RequestChanges {
  method?: string;
  uri?: UriLike;
  query?: string;
  setHeaders?: HeadersInput;
  removeHeaders?: readonly string[];
  body?: StreamSource;
  version?: string;
}

/** Several changes at once. The result is of the same class, so a `ServerRequest` keeps its data. */
export function modifyRequest<Kind extends Request>(request: Kind, changes: RequestChanges): Kind {
  if (!((request as unknown) instanceof Request))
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

/** `record` without `keys`, in whatever case it has them. */
export function caselessRemove<Value>(
  keys: Iterable<string>,
  record: Readonly<Record<string, Value>>,
): Record<string, Value> {
  checkIterable('The keys', keys);
  checkObject('The record', record);
  const unwanted = new Set(Array.from(keys, (key) => checkString('A key', key).toLowerCase()));
  return Object.fromEntries(Object.entries(record).filter(([key]) => !unwanted.has(key.toLowerCase())));
}
