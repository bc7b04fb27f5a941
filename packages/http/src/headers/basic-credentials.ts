// RFC 7617.
import type { Uri } from '@urikit/uri';
import { unescapeBytes } from '@urikit/uri/internal';

const basic = (login: Buffer): string => `Basic ${login.toString('base64')}`;

/** The `Authorization` value for a user name and a password, which are sent as UTF-8. */
export function basicCredentials(username: string, password: string): string {
  return basic(Buffer.from(`${username}:${password}`));
}

/** The same for a URI's userinfo, if it has any. Its escapes name the very bytes to send, UTF-8 or not. */
export function userInfoCredentials(uri: Uri): string | undefined {
  if (!uri.userInfo) return undefined;
  return basic(Buffer.from(unescapeBytes(`${uri.getUser()}:${uri.getPassword() ?? ''}`), 'latin1'));
}
