/** The five components of RFC 3986 section 3. An absent one is `undefined`, an empty one `''`. */
export interface SplitUri {
  /** What stands before the first `:`, unless a `/`, `?` or `#` comes sooner. Its case is kept. */
  scheme: string | undefined;
  /** What stands between `//` and the path: the userinfo, the host and the port. */
  authority: string | undefined;
  /** As written. Every reference has a path, though it may be empty. */
  path: string;
  /** As written, without its `?`. */
  query: string | undefined;
  /** All that follows the first `#`, as written. */
  fragment: string | undefined;
}

interface SplitAuthority {
  userInfo: string | undefined;
  host: string;
  port: string | undefined;
}

// `xx*`, not `x+`: once a process has compiled many patterns V8 stops unrolling `+`, and then takes stack for each
// character that it matches. That is why other patterns for long parts of a URI are written this way too.
const COMPONENTS = /^(?:([^:/?#][^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?/s;

/** RFC 3986 appendix B. Nothing is checked or repaired. */
export function splitText(text: string): SplitUri {
  const found = COMPONENTS.exec(text);
  return {
    scheme: found?.[1],
    authority: found?.[2],
    path: found?.[3] ?? '',
    query: found?.[4],
    fragment: found?.[5],
  };
}

/** The last `@` ends the userinfo, as it does in browsers, so both read the same host. */
export function splitAuthority(authority: string): SplitAuthority {
  const at = authority.includes('@') ? authority.lastIndexOf('@') : -1;
  const literalEnd = authority[at + 1] === '[' ? authority.indexOf(']', at + 1) : at + 1;
  const colon = literalEnd < 0 ? -1 : authority.indexOf(':', literalEnd);
  return {
    userInfo: at < 0 ? undefined : authority.slice(0, at),
    host: authority.slice(at + 1, colon < 0 ? undefined : colon),
    port: colon < 0 ? undefined : authority.slice(colon + 1),
  };
}

/** What stands before the first `separator`, and what follows it if there is one. */
export function cut(text: string, separator: string): [before: string, after: string | undefined] {
  const index = text.indexOf(separator);
  return index < 0 ? [text, undefined] : [text.slice(0, index), text.slice(index + separator.length)];
}
