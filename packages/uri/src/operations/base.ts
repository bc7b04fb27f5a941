// A base, as routes and `rebase` take one: an origin with any path, or a path alone.
import { InvalidArgumentError } from '../errors.js';
import type { Fields } from '../fields/fields.js';
import { isSameHost } from '../host/host-pattern.js';
import { splitSegments, withoutLastSlashes } from '../path/segments.js';
import { normalSpelling } from '../path/spelling.js';
import { defaultPort } from '../syntax/scheme-table.js';
import { toUri } from '../value/convert.js';
import type { UriLike } from '../value/uri-interface.js';
import type { Uri } from '../value/uri.js';

export function checkBase(given: UriLike): Uri {
  const base = toUri(given);
  if (base.query !== undefined || base.fragment !== undefined)
    throw new InvalidArgumentError('A base cannot have a query or a fragment');
  // `api.example.com/v2` would be a path, and `localhost:3000` a scheme.
  if (base.host === undefined && (base.scheme !== undefined || /^[^/]/.test(base.path)))
    throw new InvalidArgumentError('A base must start with "/", or be like https://example.com');
  return base;
}

/** The segments that a path under the base starts with, in their normal spelling. */
export function segmentsOfBase({ path }: Fields): string[] {
  return splitSegments(withoutLastSlashes(path)).map(normalSpelling);
}

/** Whether no path of `uri` could be under the base. An origin counts only where both have one, and so does a scheme. */
export function isElsewhere(uri: Fields, base: Fields): boolean {
  if (uri.host === undefined) return uri.scheme !== undefined || !uri.path.startsWith('/');
  // To a server, the target `//a/users/7` is a path, and not that of `/users/:id`.
  if (base.host === undefined) return uri.scheme === undefined;
  const scheme = uri.scheme ?? base.scheme;
  const portOf = ({ port }: Fields): number | null => port ?? defaultPort(scheme ?? '');
  if (scheme !== (base.scheme ?? scheme) || (scheme !== undefined && uri.host === '')) return true;
  return !isSameHost(uri.host, base.host) || (uri.port !== base.port && portOf(uri) !== portOf(base));
}
