// Boundary rule 2: punctuation at the end of a link that is the link's own.

/** A quote that starts a phrase, not an apostrophe: `Name%20eq%20'Tea`. */
const OPEN_PHRASE = /(?:[^a-z]|%2[0c])(['"])(?:(?!\1).){1,500}$/i;

/** How much of the `cruft` that was cut from `link` goes back: the `*` of `?select=*`, or the second of two quotes. */
export function ownCruftLength(link: string, cruft: string): number {
  const first = cruft.charAt(0);
  const wildcard = (link.endsWith('=') ? /^\*(?!\*)/ : /^,\*(?!\*)/).exec(cruft);
  if (wildcard !== null) return wildcard[0].length;
  const isUnpaired = (first === "'" || first === '"') && link.split(first).length % 2 === 0;
  return isUnpaired && OPEN_PHRASE.exec(link.slice(-512).replaceAll(first === '"' ? "'" : '"', '_')) ? 1 : 0;
}
