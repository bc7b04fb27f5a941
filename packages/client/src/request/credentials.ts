import { percentDecode, type Uri } from '@urikit/uri';
import type { Auth, RequestOptions } from '../options/options.js';

/** The headers that belong to one origin. */
export function originBoundHeaders({ sensitiveHeaders = [] }: RequestOptions): string[] {
  return ['Authorization', 'Cookie', 'Host', ...sensitiveHeaders];
}

/** RFC 7617, in UTF-8. */
function basic(username: string, password: string): string {
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
}

export function authorization(auth: Auth): string {
  if ('bearer' in auth) return `Bearer ${auth.bearer}`;
  return 'username' in auth ? basic(auth.username, auth.password) : basic(...auth);
}

export function userInfoAuthorization(uri: Uri): string | undefined {
  return uri.userInfo
    ? basic(percentDecode(uri.getUser()), percentDecode(uri.getPassword() ?? ''))
    : undefined;
}
