import type { Request } from '@urikit/http';
import { basicCredentials } from '@urikit/http/internal';
import type { Auth, RequestOptions } from '../options/options.js';

/** The headers that belong to one origin. */
export function originBoundHeaders({ sensitiveHeaders = [] }: RequestOptions): string[] {
  return ['Authorization', 'Cookie', 'Host', ...sensitiveHeaders];
}

/** Marks the options of a request to which a server, not the caller, has led from another origin. */
export const foreign = Symbol('foreign');

export function withoutForeignCredentials(request: Request, options: RequestOptions): Request {
  if (!(foreign in options)) return request;
  const bare = originBoundHeaders(options).reduce((rest, name) => rest.withoutHeader(name), request);
  // This brings back the `Host` that the URI names.
  return bare.withUri(request.getUri());
}

/** Holds the place of a token that is yet to be asked for, so that it is under the same rules as any other. */
export const AWAITS_TOKEN = 'Bearer (to be asked for)';

export function authorization(auth: Auth): string {
  if ('bearer' in auth) return typeof auth.bearer === 'string' ? `Bearer ${auth.bearer}` : AWAITS_TOKEN;
  return 'username' in auth ? basicCredentials(auth.username, auth.password) : basicCredentials(...auth);
}
