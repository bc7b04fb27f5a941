// Punctuation at the end of a link that is the link's own.
import { matchEnd } from '@urikit/uri/internal';

/** A `*` that is a value, or an item of one: `?select=*`, `?fields=id,*`, `?q=tag:*`, `?q=*:*`. */
const WILDCARD = /(?:(?:(?<==)|,|(?<=\?.*):)\*(?!\*)){1,2}/y;
/** A quote that starts a phrase, not an apostrophe: `Name%20eq%20'Tea`. */
const OPEN_PHRASE = /(?:[^a-z]|%2[0c])(['"])(?:(?!\1).){1,500}$/i;

/** Where `link`, the start of `candidate`, ends once it has back its wildcard or the second of two quotes. */
export function ownEnd(candidate: string, link: string): number {
  const wildcardEnd = matchEnd(WILDCARD, candidate, link.length);
  if (wildcardEnd > 0) return wildcardEnd;
  const first = candidate.charAt(link.length);
  const isUnpaired = (first === "'" || first === '"') && link.split(first).length % 2 === 0;
  const closesPhrase =
    isUnpaired && OPEN_PHRASE.test(link.slice(-512).replaceAll(first === '"' ? "'" : '"', '_'));
  return link.length + Number(closesPhrase);
}
