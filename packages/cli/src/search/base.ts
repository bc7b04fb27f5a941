import { relative, sep } from 'node:path';
import { percentEncode, Uri, UriResolver } from '@urikit/uri';
import type { Input } from '../input/inputs.js';

/** What a path segment may hold as it is, besides the unreserved characters (RFC 3986 section 3.3). */
const SEGMENT_CHARACTERS = "!$&'()*+,;=:@";

/** A file's own address: `base` if it was named, or else its path below the named directory, resolved against that. */
export function baseFor({ name, folder }: Input, base: Uri | undefined): Uri | undefined {
  if (base === undefined || folder === undefined) return base;
  const segments = relative(folder, name)
    .split(sep)
    .map((segment) => percentEncode(segment, SEGMENT_CHARACTERS));
  return UriResolver.resolve(base, new Uri(`./${segments.join('/')}`));
}
