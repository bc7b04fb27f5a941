import { typeName } from '../arguments.js';
import { encodeData } from '../syntax/encoding.js';
import { InvalidUriError } from '../errors.js';

/** One segment of a path, as plain text, so a `/` in it is encoded. It cannot be `.` or `..`. */
export type Segment = string | number | bigint;

/** The encoded segments of a path. A leading `/` starts no segment; a trailing one starts an empty one. */
export function splitSegments(path: string): string[] {
  return path === '' ? [] : (path.startsWith('/') ? path.slice(1) : path).split('/');
}

/** No escape helps here: browsers and servers read `%2E%2E` as `..` too, and some servers `%2F` or `%5C` as a slash. */
export function refuseDotSegments(encoded: string): void {
  if (/(?:^|\/|%2F|%5C)(?:\.|%2E){1,2}(?:$|\/|%2F|%5C)/i.test(encoded))
    throw new InvalidUriError('invalid-segment', 'A path segment cannot be "." or ".."');
}

/** A loop, since `/\/+$/` takes quadratic time. */
export function withoutLastSlashes(path: string): string {
  let end = path.length;
  while (path[end - 1] === '/') end--;
  return path.slice(0, end);
}

export function encodeSegment(segment: Segment): string {
  if (typeof segment !== 'string' && typeof segment !== 'bigint' && !Number.isFinite(segment)) {
    throw new InvalidUriError(
      'invalid-segment',
      `A path segment must be text or a finite number, not ${typeName(segment)}`,
    );
  }
  if (segment === '.' || segment === '..') refuseDotSegments(segment);
  return encodeData(String(segment));
}

export function joinSegments(segments: readonly string[], { rooted }: { rooted: boolean }): string {
  if (segments.length === 0) return '';
  if (rooted) return '/' + segments.join('/');
  if (segments[0] === '')
    throw new InvalidUriError('invalid-segment', 'A rootless path cannot start with an empty segment');
  return segments.join('/');
}
