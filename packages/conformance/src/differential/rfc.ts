// The few pieces of RFC 3986 that the rules need. They use nothing of urikit, which must not judge its own case.

export interface Parts {
  readonly scheme: string | undefined;
  /** With its `@`, or `''`. */
  readonly userInfo: string;
  readonly host: string | undefined;
  /** With its `:`, or `''`. */
  readonly port: string;
  readonly path: string;
  /** With its `?`, or `''`. */
  readonly query: string;
  /** With its `#`, or `''`. */
  readonly fragment: string;
}

const REFERENCE =
  /^(?:([^:/?#]+):)?(?:\/\/([^/?#]*@)?(\[[^/?#]*\]|[^:/?#]*)([^/?#]*))?([^?#]*)(\?[^#]*)?(#.*)?$/s;

/** The schemes whose URIs need a host. */
export const WEB_SCHEME = /^(?:https?|wss?|ftp)$/i;

/** Appendix B, with the authority taken apart too. */
export function split(text: string): Parts {
  const [, scheme, userInfo = '', host, port = '', path = '', query = '', fragment = ''] =
    REFERENCE.exec(text) ?? [];
  return { scheme, userInfo, host, port, path, query, fragment };
}

export function join({ scheme, userInfo, host, port, path, query, fragment }: Parts): string {
  const authority = host === undefined ? '' : `//${userInfo}${host}${port}`;
  return `${scheme === undefined ? '' : `${scheme}:`}${authority}${path}${query}${fragment}`;
}

/** Section 6.2.2.1: escapes are the exception. */
export function lowerCaseHost(host: string): string {
  return host.toLowerCase().replace(/%../g, (escape) => escape.toUpperCase());
}

export const hasDotSegments = (path: string): boolean => /(?:^|\/)\.\.?(?:\/|$)/.test(path);

/** Section 5.2.4, step by step. */
export function withoutDotSegments(path: string): string {
  let [input, output] = [path, ''];
  while (input !== '') {
    const [step = '', dots] = /^\.\.?(?:\/|$)|^\/(\.\.?)(?=\/|$)|^\/?[^/]*/.exec(input) ?? [];
    input = input.slice(step.length);
    if (dots !== undefined) input ||= '/';
    else if (!hasDotSegments(step)) output += step;
    if (dots === '..') output = output.replace(/\/?[^/]*$/, '');
  }
  return output;
}

/** Whether a `..` in the path has no segment before it to remove. */
export function climbsAboveRoot(path: string): boolean {
  return !withoutDotSegments(`/<root>/${path.replace(/^\//, '')}`).startsWith('/<root>/');
}

/** Section 5.2.2, for a base with a host, but with the dot segments still in the path. */
export function merged(base: Parts, reference: Parts): Parts {
  if (reference.scheme !== undefined) return reference;
  if (reference.host !== undefined) return { ...reference, scheme: base.scheme };
  const { path, query, fragment } = reference;
  if (path === '') return { ...base, query: query || base.query, fragment };
  const directory = path.startsWith('/') ? '' : base.path.replace(/[^/]*$/, '') || '/';
  return { ...base, path: directory + path, query, fragment };
}

export function resolved(base: string, reference: string): string {
  const parts = split(reference);
  const target = merged(split(base), parts);
  const keepsPath = parts.scheme === undefined && parts.host === undefined && parts.path === '';
  return join(keepsPath ? target : { ...target, path: withoutDotSegments(target.path) });
}
