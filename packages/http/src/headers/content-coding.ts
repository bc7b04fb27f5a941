import { Header } from './header.js';

const KNOWN_CODING = /^(?:(?:x-)?gzip|deflate|br)$/;
/** Each coding costs a decoder's memory, and a header can list thousands. */
const MAX_CODINGS = 3;

function listed(contentEncoding: string): string[] {
  return Header.normalize(contentEncoding.toLowerCase());
}

/** The codings that a `Content-Encoding` value names, in the order in which they were applied. */
export function contentCodings(contentEncoding: string): string[] {
  return listed(contentEncoding).filter((coding) => coding !== 'identity');
}

export function isDecodable(codings: readonly string[]): boolean {
  return codings.length <= MAX_CODINGS && codings.every((coding) => KNOWN_CODING.test(coding));
}

/** Fetch undoes all the codings if it knows each one, and otherwise none. It does not know `identity`. */
export function isDecodedByFetch(contentEncoding: string): boolean {
  const codings = listed(contentEncoding);
  return codings.length > 0 && codings.every((coding) => KNOWN_CODING.test(coding));
}
