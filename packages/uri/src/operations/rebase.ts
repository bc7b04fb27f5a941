import { copyFields, type Fields } from '../fields/fields.js';
import { splitSegments, withoutLastSlashes } from '../path/segments.js';
import { normalSpelling } from '../path/spelling.js';
import { percentDecode } from '../syntax/encoding.js';
import { inputFields } from '../value/input.js';
import { type Reference, repertoire } from '../value/reference.js';
import { toUri } from '../value/convert.js';
import type { Uri } from '../value/uri.js';
import { isElsewhere, segmentsOfBase } from './base.js';

/** Whether some server would follow the segments above their start. Some merge slashes, or read `..%2F` or `..;` as `../`. */
function climbsOut(segments: readonly string[]): boolean {
  let depth = 0;
  for (const segment of segments) {
    const names = percentDecode(segment)
      .split(/[/\\]/)
      .map((name) => name.replace(/;.*/s, ''));
    const climbs = names.filter((name) => name === '..').length;
    depth += climbs > 0 ? -climbs : Number(names.some((name) => name !== '' && name !== '.'));
    if (depth < 0) return true;
  }
  return false;
}

export function rebaseFields(uri: Reference, from: Uri, to: Uri): Fields | null {
  const [ascii, start] = [toUri(uri), segmentsOfBase(from)];
  const found = splitSegments(ascii.path).slice(0, start.length).map(normalSpelling);
  if (isElsewhere(ascii, from) || start.some((segment, index) => segment !== found[index])) return null;
  const rest = splitSegments(uri.path).slice(start.length);
  if (climbsOut(rest)) return null;
  // An origin that neither base names is not part of the move.
  const fields = copyFields(
    from.host === undefined && to.host === undefined ? uri : inputFields(to, uri[repertoire]),
  );
  const path = [uri[repertoire].reveal(withoutLastSlashes(to.path)), ...rest].join('/');
  fields.path = path || (fields.host === undefined || to.path !== '' ? '/' : '');
  if (fields.host === undefined && path.startsWith('//')) return null;
  return Object.assign(fields, { query: uri.query, fragment: uri.fragment });
}
