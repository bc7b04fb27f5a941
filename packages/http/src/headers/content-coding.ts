import { Header } from './header.js';
import { trimSpace } from './header-list.js';
import { isWorkerd } from './workerd.js';

const KNOWN_CODING = /^(?:(?:x-)?gzip|deflate|br)$/;
/** Each coding costs a decoder's memory, and a header can list thousands. */
const MAX_CODINGS = 3;

/** The codings that a `Content-Encoding` value names, in the order in which they were applied. */
export function contentCodings(contentEncoding: string): string[] {
  return Header.splitList(contentEncoding.toLowerCase()).filter((coding) => coding !== 'identity');
}

export function isDecodable(codings: readonly string[], { zstd = false } = {}): boolean {
  return (
    codings.length <= MAX_CODINGS &&
    codings.every((coding) => KNOWN_CODING.test(coding) || (zstd && coding === 'zstd'))
  );
}

/** `process.versions` says whose fetch this is. undici's has known zstd since 7.11. */
function fetchKnowsZstd({ bun, undici = '0.0' }: Partial<NodeJS.ProcessVersions>): boolean {
  const [major = 0, minor = 0] = undici.split('.').map(Number);
  return bun !== undefined || major > 7 || (major === 7 && minor >= 11);
}

/**
 * Whether fetch undoes these codings; it leaves the header either way. Node's undoes all if it knows each one, and
 * otherwise none, and it knows neither `identity` nor an empty item. Bun's passes over those two, and undoes no list.
 * Deno's and workerd's undo only a lone `gzip` or `br`.
 */
export function isDecodedByFetch(
  contentEncoding: string,
  versions: Partial<NodeJS.ProcessVersions> = process.versions,
): boolean {
  if (isWorkerd()) return contentEncoding === 'gzip' || contentEncoding === 'br';
  if (versions.deno !== undefined) return /^(?:gzip|br)$/i.test(contentEncoding);
  const isBun = versions.bun !== undefined;
  const codings = isBun
    ? contentCodings(contentEncoding)
    : contentEncoding.toLowerCase().split(',').map(trimSpace);
  if (isBun && codings.length !== 1) return false;
  return codings.every(
    (coding) => KNOWN_CODING.test(coding) || (coding === 'zstd' && fetchKnowsZstd(versions)),
  );
}
