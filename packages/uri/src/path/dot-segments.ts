import { asRelativePath } from './position.js';

const DOT_SEGMENT = /(?:^|\/)\.\.?(?:\/|$)/;

export function hasDotSegments(path: string): boolean {
  // A search for one character is several times as quick as one for two, and most paths have one dot at most.
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    if (dot === 0 || path[dot - 1] === '/') return DOT_SEGMENT.test(path);
  }
  return false;
}

/** RFC 3986 section 5.2.4, in one pass. The letters name its steps. */
export function removeDotSegments(path: string): string {
  if (!hasDotSegments(path)) return path;
  const output: string[] = [];
  let start = 0;
  while (start < path.length) {
    const slash = path.indexOf('/', start + 1);
    const end = slash < 0 ? path.length : slash;
    const piece = path.slice(start, end);
    start = end;
    if (piece === '.' || piece === '..') {
      start++; // A, D
    } else if (piece === '/.' || piece === '/..') {
      if (piece === '/..') output.pop(); // C
      if (slash < 0) output.push('/'); // B, C
    } else {
      output.push(piece); // E
    }
  }
  return output.join('');
}

/**
 * Removes dot segments from a path that is itself relative. The RFC's algorithm would drop a `..` that climbs
 * above the start and root the rest; here it stays, for the base that is yet to come.
 */
export function collapseRelativePath(path: string): string {
  const segments = path.split('/');
  const kept: string[] = [];
  for (const segment of segments) {
    if (segment === '..' && kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (segment !== '.') kept.push(segment);
  }
  if (segments.at(-1) === '.' || segments.at(-1) === '..') kept.push('');
  return asRelativePath(kept.join('/'));
}
