// What a path must look like in its place, so that it is not read as a scheme or an authority.

const COLON_IN_FIRST_SEGMENT = /^[^/:]*:/;

/** Whether a path with nothing before it would be read as a scheme and a path (RFC 3986 section 4.2). */
export function readsAsScheme(path: string): boolean {
  return path.includes(':') && COLON_IN_FIRST_SEGMENT.test(path);
}

/** Beside an authority a path is empty or starts with `/`. Only an edit can bring one that does not. */
export function rootedPath(path: string, host: string | undefined): string {
  return host === undefined || path === '' || path[0] === '/' ? path : '/' + path;
}

/** Puts `./` before a path that would otherwise not be read as a relative path. */
export function asRelativePath(path: string): string {
  return path === '' || path.startsWith('/') || readsAsScheme(path) ? './' + path : path;
}

/** Puts `/.` before a path whose `//` would otherwise start an authority, as the URL Standard does. */
export function keepAsPath(path: string, host: string | undefined): string {
  return host === undefined && path.startsWith('//') ? '/.' + path : path;
}
