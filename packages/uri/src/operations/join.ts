import { InvalidUriError } from '../errors.js';
import { isWebScheme } from '../syntax/scheme-table.js';
import { inputFields } from '../value/input.js';
import { type Reference, repertoire } from '../value/reference.js';
import type { UriLike } from '../value/uri-interface.js';

export function joinPart<Base extends Reference>(base: Base, part: UriLike): Base {
  const { scheme, host, path, query, fragment } = inputFields(part, base[repertoire]);
  if (scheme !== undefined)
    throw new InvalidUriError(
      'invalid-scheme',
      'A part to join cannot have a scheme. If it is a path, start it with "./"',
    );
  if (host !== undefined)
    throw new InvalidUriError('invalid-authority', 'A part to join cannot have a host, or start with "//"');
  // Browsers read `https:/a` as `https://a`.
  if (base.host === undefined && isWebScheme(base.scheme))
    throw new InvalidUriError('missing-host', `The base needs a host after "${String(base.scheme)}://"`);
  return base.withAppendedPath(path.replace(/^\.\//, '')).with({
    query: base.query && query ? `${base.query}&${query}` : query || (base.query ?? query),
    fragment: fragment ?? base.fragment,
  });
}
