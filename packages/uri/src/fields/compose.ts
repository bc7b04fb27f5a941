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

const withMark = (part: string | undefined): number => (part === undefined ? 0 : part.length + 1);

/** The length of `composeFields(fields)`, without building it. */
export function composedLength({ scheme, userInfo, host, port, path, query, fragment }: Fields): number {
  return (
    path.length +
    withMark(scheme) +
    withMark(userInfo) +
    (host === undefined ? 0 : host.length + 2) +
    withMark(port?.toString()) +
    withMark(query) +
    withMark(fragment)
  );
}
