import { copyFields, type Fields } from './fields.js';
import { collapseRelativePath, removeDotSegments } from '../path/dot-segments.js';
import { keepAsPath } from '../path/position.js';

/** RFC 3986 section 5.2.3, with the dot segments removed. */
function merge(base: Fields, path: string): string {
  const directory =
    base.host !== undefined && base.path === '' ? '/' : base.path.slice(0, base.path.lastIndexOf('/') + 1);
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
    target.path = merge(base, reference.path);
  }
  target.path = keepAsPath(target.path, target.host);
  return target;
}
