/** Where a secret lies in a text. `delimiter` is the index of the `:`, `/` or `=` that announces it. */
export interface Span {
  delimiter: number;
  start: number;
  end: number;
}

/** The index of the first match at or after `from`, or the text's length. */
export type Search = (from: number) => number;

/**
 * Searches `text` for a global pattern, from positions that never go back. An answer stands until it is passed,
 * so that no stretch is read twice however many candidates ask.
 */
export function forwardSearch(text: string, pattern: RegExp): Search {
  let found = -1;
  return (from) => {
    if (found < from) {
      pattern.lastIndex = from;
      found = pattern.exec(text)?.index ?? text.length;
    }
    return found;
  };
}

/** Where the run of characters that ends at `end` starts. */
export function runStart(text: string, end: number, character: RegExp): number {
  let start = end;
  while (start > 0 && character.test(text.charAt(start - 1))) start--;
  return start;
}

/** White space or a separator, and then a scheme and `://`. */
export const NEXT_URI = /[\s,;|="'(<][a-z][a-z\d+.:-]{0,40}:\/\//gi;

/** The key of a further pair, with its `=`. */
export const NEXT_KEY = String.raw`[\w.%[\]-]{1,64}=`;
