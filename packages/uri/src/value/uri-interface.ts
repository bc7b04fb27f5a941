/** PSR-7's `UriInterface`. Getters give encoded text, and `''` or null for an absent part. */
export interface UriInterface {
  /** The scheme in lower case and without its colon, or `''` if there is none. */
  getScheme(): string;
  /** `[userinfo@]host[:port]`, or `''` if there is none. The scheme's default port is left out. */
  getAuthority(): string;
  /** `user[:password]`, still encoded, or `''` if there is none. */
  getUserInfo(): string;
  /** The host, or `''` if there is none. A domain name is in lower case. */
  getHost(): string;
  /** The port, or null if none is named or it is the scheme's default. */
  getPort(): number | null;
  /** The path, still encoded. It may be empty, and need not start with `/`. */
  getPath(): string;
  /** The query without its `?`, still encoded, or `''` if there is none. */
  getQuery(): string;
  /** The fragment without its `#`, still encoded, or `''` if there is none. */
  getFragment(): string;
  /** A copy with another scheme. `''` removes it. */
  withScheme(scheme: string): UriInterface;
  /** A copy with another user and password. An empty user with no password removes both. */
  withUserInfo(user: string, password?: string | null): UriInterface;
  /** A copy with another host. `''` removes it. */
  withHost(host: string): UriInterface;
  /** A copy with another port. null removes it. */
  withPort(port: number | null): UriInterface;
  /** A copy with another path. An escape that is already in it is not encoded again. */
  withPath(path: string): UriInterface;
  /** A copy with another query, which is given without its `?`. `''` removes it. */
  withQuery(query: string): UriInterface;
  /** A copy with another fragment, which is given without its `#`. `''` removes it. */
  withFragment(fragment: string): UriInterface;
  /** The whole reference as encoded text, with any password. */
  toString(): string;
}

/** What the API takes wherever it takes a URI. */
export type UriLike = string | URL | UriInterface;
