import { copyFields, type Fields } from '../fields/fields.js';
import { ASCII } from '../fields/repertoire.js';
import { resolveFields } from '../fields/resolve.js';
import { removeDotSegments } from '../path/dot-segments.js';
import { percentDecode } from '../syntax/encoding.js';
import { toUri } from '../value/convert.js';
import { inputFields, nullIfInvalid } from '../value/input.js';
import type { UriLike } from '../value/uri-interface.js';
import { type Uri, uriFromFields } from '../value/uri.js';
import { UriComparator } from './comparator.js';

/** Browsers drop tabs and line breaks and read `\` as `/`, so they would go elsewhere than the repaired URI. */
const READ_DIFFERENTLY = /[^ -\uffff]|^[^?#\\]*\\/;
/** Some servers decode `..%2F` or `..%5C` before they route, and some read `..;x` as `..`. */
const HIDDEN_CLIMB = /(?:^|[/\\])\.\.(?:[/\\;]|$)/;
const STARTS_AUTHORITY = /^[/\\]{2}/;

/** Spells out the dot segments that are encoded, since browsers and servers follow those too. */
export function revealDots(path: string): string {
  return path.replace(/(?<=^|\/)(?:\.|%2e){1,2}(?=\/|$)/gi, percentDecode);
}

const withPlainDots = (fields: Fields): Fields => ({ ...copyFields(fields), path: revealDots(fields.path) });

/** The target's path below the base's directory, or null if it lies elsewhere. */
function pathBelow(base: Uri, target: Uri): string | null {
  const depth = base.path.split('/').length - 1;
  const [home, segments] = [base.path.split('/', depth), target.path.split('/')];
  // Only the case of an escape may differ: a router may not take `/%61pp/` for `/app/`.
  const spelling = (parts: string[]): string =>
    parts.join('/').replace(/%[\da-f]{2}/gi, (hex) => hex.toUpperCase());
  const isBelow = segments.length > depth && spelling(segments.slice(0, depth)) === spelling(home);
  return isBelow ? segments.slice(depth).join('/') : null;
}

export function resolveWithin(base: UriLike, reference: unknown): Uri | null {
  const given = toUri(base);
  if (given.getOrigin() === null) return null;
  if (typeof reference === 'string' && READ_DIFFERENTLY.test(reference)) return null;
  const home = uriFromFields({
    ...copyFields(given),
    path: removeDotSegments(revealDots(given.path)) || '/',
  });
  const target = nullIfInvalid(() => {
    const fields = resolveFields(home, withPlainDots(inputFields(reference, ASCII)));
    return uriFromFields({ ...fields, path: fields.path || '/' });
  });
  if (target === null || UriComparator.isCrossOrigin(home, target)) return null;
  if (target.userInfo !== undefined && target.userInfo !== home.userInfo) return null;

  const below = pathBelow(home, target);
  if (below === null || HIDDEN_CLIMB.test(percentDecode(below))) return null;
  return STARTS_AUTHORITY.test(percentDecode(target.path)) ? null : target;
}
