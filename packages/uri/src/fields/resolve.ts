import { copyFields, type Fields } from './fields.js';
import { collapseRelativePath, hasDotSegments, removeDotSegments } from '../path/dot-segments.js';
import { keepAsPath } from '../path/position.js';

/** Where the directory that holds `path.slice(0, end)` ends. A loop, as `lastIndexOf` costs more on short text. */
function directoryEnd(path: string, end: number): number {
  while (end > 0 && path[end - 1] !== '/') end--;
  return end;
}

/** A shortcut for the usual merge: the only dot segments are a run of `./` and `../` that starts the reference. */
export function mergePlainPaths(basePath: string, path: string): string | undefined {
  if (basePath[0] !== '/' || hasDotSegments(basePath)) return undefined;
  let end = directoryEnd(basePath, basePath.length);
  let start = path.startsWith('./') ? 2 : 0;
  for (; path.startsWith('../', start); start += 3) end = directoryEnd(basePath, end - 1) || end;
  const rest = path.slice(start);
  return hasDotSegments(rest) ? undefined : basePath.slice(0, end) + rest;
}

/** RFC 3986 section 5.2.3, with the dot segments removed. */
function merge(base: Fields, path: string): string {
  const directory =
    base.host !== undefined && base.path === ''
      ? '/'
      : base.path.slice(0, directoryEnd(base.path, base.path.length));
  const isRelative = base.scheme === undefined && !directory.startsWith('/');
  return isRelative ? collapseRelativePath(directory + path) : removeDotSegments(directory + path);
}

/** RFC 3986 section 5.2.2. */
export function resolveFields(base: Fields, reference: Fields): Fields {
  const target = copyFields(reference);
  const inheritsAuthority = reference.scheme === undefined && reference.host === undefined;
  target.scheme ??= base.scheme;
  if (inheritsAuthority) {
    target.userInfo = base.userInfo;
    target.host = base.host;
    target.port = base.port;
  }
  if (!inheritsAuthority || reference.path.startsWith('/')) {
    target.path = removeDotSegments(reference.path);
  } else if (reference.path === '') {
    target.path = base.path;
    target.query ??= base.query;
  } else {
    target.path = mergePlainPaths(base.path, reference.path) ?? merge(base, reference.path);
  }
  target.path = keepAsPath(target.path, target.host);
  return target;
}
