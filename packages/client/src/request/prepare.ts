import { Request } from '@urikit/http';
import { type HeaderList, state, userInfoCredentials } from '@urikit/http/internal';
import type { UriLike } from '@urikit/uri';
import type { RequestOptions } from '../options/options.js';
import { contentOf } from './body.js';
import { type Defaults, withHeadersOf } from './defaults.js';
import { relayedHeaders } from './relayed-headers.js';
import { resolveTarget, withQueries } from './target.js';

/** What the caller asked for. `request` is there if it was a whole message. */
export interface Call {
  readonly method: string;
  readonly uri: UriLike;
  readonly request?: Request;
  readonly options: RequestOptions;
}

function withHeadersFrom(request: Request, base: HeaderList): HeaderList {
  let headers = base;
  for (const [name, values] of relayedHeaders(request)) headers = headers.with(name, values);
  return headers;
}

/** The request to send. The call's options go over its message, and that over the client's defaults. */
export function prepare(call: Call, defaults: Defaults, merged: RequestOptions): Request {
  const { method, request, options: own } = call;
  let uri = resolveTarget(call.uri, merged.baseUri);
  let headers = defaults.headersFor(uri, merged);
  if (uri.userInfo !== undefined) {
    // As a header it is under the rules for credentials; in the URI a redirect would carry it along.
    const login = userInfoCredentials(uri);
    const isBases = uri.userInfo === defaults.baseUri?.userInfo;
    if (login !== undefined && !(isBases && headers.has('Authorization')))
      headers = headers.with('Authorization', login);
    uri = uri.with({ userInfo: null });
  }
  uri = withQueries(uri, defaults.queryFor(uri), own.query, merged.queryOptions);
  const content = contentOf(merged);
  if (request !== undefined)
    headers = withHeadersFrom(content ? request.withoutHeader('Content-Length') : request, headers);
  headers = withHeadersOf(own, headers);
  const type = content?.type(headers.get('Content-Type')[0]);
  if (type !== undefined) headers = headers.with('Content-Type', type);
  const prepared = new Request(method, uri, headers, content?.body ?? request?.getBody());
  const target = request?.[state].target;
  return target === undefined ? prepared : prepared.withRequestTarget(target);
}
