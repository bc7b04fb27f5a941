import { basicCredentials } from '@urikit/http/internal';
import type { Auth, RequestOptions } from '../options/options.js';

/** The headers that belong to one origin. */
export function originBoundHeaders({ sensitiveHeaders = [] }: RequestOptions): string[] {
  return ['Authorization', 'Cookie', 'Host', ...sensitiveHeaders];
}

export function authorization(auth: Auth): string {
  if ('bearer' in auth) return `Bearer ${auth.bearer}`;
  return 'username' in auth ? basicCredentials(auth.username, auth.password) : basicCredentials(...auth);
}
