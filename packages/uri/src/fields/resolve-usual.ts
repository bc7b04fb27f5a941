// A shortcut in front of `resolveFields`, for a link within a site. The base's scheme and authority are valid
// together already, so they need no second check.
import { MAX_HOST_LENGTH } from '../limits.js';
import { hasDotSegments } from '../path/dot-segments.js';
import { applyTailRules } from './cross-part-rules.js';
import type { Fields } from './fields.js';
import { cleanLocalPathEnd, readRest } from './parse-usual.js';
import { ASCII } from './repertoire.js';

const SLASH = 0x2f;
const DOT = 0x2e;

/** Where the directory that holds `path.slice(0, end)` ends. A loop, as `lastIndexOf` costs more on short text. */
function directoryEnd(path: string, end: number): number {
  while (end > 0 && path.charCodeAt(end - 1) !== SLASH) end--;
  return end;
}

/** The target's path, if the only dot segments are a run of `./` and `../` that starts the reference. */
function plainPath(basePath: string, path: string): string | undefined {
  if (path.charCodeAt(0) === SLASH) return hasDotSegments(path) ? undefined : path;
  if (hasDotSegments(basePath)) return undefined;
  let end = directoryEnd(basePath, basePath.length);
  if (path.charCodeAt(0) === DOT) {
    let start = path.startsWith('./') ? 2 : 0;
    for (; path.startsWith('../', start); start += 3) end = directoryEnd(basePath, end - 1) || end;
    path = path.slice(start);
  }
  return hasDotSegments(path) ? undefined : basePath.slice(0, end) + path;
}

/** Turns `base` into the valid fields of the target. Where the shortcut does not apply, it gives false and changes nothing. */
export function resolveUsual(base: Fields, reference: string): boolean {
  if (base.host === undefined || reference.length > MAX_HOST_LENGTH) return false;
  const end = cleanLocalPathEnd(reference);
  if (end < 0) return false;
  if (end > 0) {
    const path = plainPath(base.path || '/', reference.slice(0, end));
    if (path === undefined) return false;
    base.path = path;
    base.query = undefined;
  }
  base.fragment = undefined;
  const { query } = base;
  if (end < reference.length) readRest(reference, end, base, ASCII);
  base.query ??= query;
  applyTailRules(base);
  return true;
}
