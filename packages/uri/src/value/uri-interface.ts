/** PSR-7's `UriInterface`. Getters give encoded text, and `''` or null for an absent part. */
export interface UriInterface {
  getScheme(): string;
  getAuthority(): string;
  getUserInfo(): string;
  getHost(): string;
  getPort(): number | null;
  getPath(): string;
  getQuery(): string;
  getFragment(): string;
  withScheme(scheme: string): UriInterface;
  withUserInfo(user: string, password?: string | null): UriInterface;
  withHost(host: string): UriInterface;
  withPort(port: number | null): UriInterface;
  withPath(path: string): UriInterface;
  withQuery(query: string): UriInterface;
  withFragment(fragment: string): UriInterface;
  toString(): string;
}

/** What the API takes wherever it takes a URI. */
export type UriLike = string | URL | UriInterface;
