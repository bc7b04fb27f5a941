import type { Fields } from './fields.js';

export function hostAndPort(host: string, port: number | undefined): string {
  return port === undefined ? host : `${host}:${port}`;
}

export function composeAuthority({ userInfo, host, port }: Fields): string | undefined {
  if (host === undefined) return undefined;
  const server = hostAndPort(host, port);
  return userInfo === undefined ? server : `${userInfo}@${server}`;
}

/** What stands before an authority. Joining short strings copies them, so the usual two are spelt out. */
function opening(scheme: string | undefined): string {
  if (scheme === 'https') return 'https://';
  if (scheme === 'http') return 'http://';
  return scheme === undefined ? '//' : scheme + '://';
}

/** RFC 3986 section 5.3. */
export function compose(
  scheme: string | undefined,
  authority: string | undefined,
  path: string,
  query: string | undefined,
  fragment: string | undefined,
): string {
  let text =
    authority === undefined ? (scheme === undefined ? '' : scheme + ':') : opening(scheme) + authority;
  text += path;
  if (query !== undefined) text = text + '?' + query;
  if (fragment !== undefined) text = text + '#' + fragment;
  return text;
}

export function composeFields(fields: Fields): string {
  return compose(fields.scheme, composeAuthority(fields), fields.path, fields.query, fields.fragment);
}

/** The length of `composeFields(fields)`, without building it. */
export function composedLength({ scheme, userInfo, host, port, path, query, fragment }: Fields): number {
  let length = path.length;
  if (scheme !== undefined) length += scheme.length + 1;
  if (userInfo !== undefined) length += userInfo.length + 1;
  if (host !== undefined) length += host.length + 2;
  if (port !== undefined) length += String(port).length + 1;
  if (query !== undefined) length += query.length + 1;
  if (fragment !== undefined) length += fragment.length + 1;
  return length;
}
