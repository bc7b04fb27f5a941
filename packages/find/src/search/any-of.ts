import { ownCopy } from '../patterns.js';
import { joinPatterns } from './join-patterns.js';
import { SearchPattern } from './search-pattern.js';
import { searchesOf } from './search.js';

/**
 * One pattern for `uriRe` or `schemelessUriRe` from several, whatever their flags and group names. Null, which is what
 * `Finder` has for `schemelessUriRe`, adds nothing. The result is a true `RegExp`. It is not global, and a match has the
 * groups of its own part.
 *
 * Its `source` means the same as it does, with two exceptions. A backreference in it no longer ignores case unless all the
 * parts do. And where a part's syntax is invalid under another's `u` or `v` flag, the source matches nothing.
 *
 * @example
 * 'a BUG-1 b #été c'.split(anyOf(/BUG-\d+/, /#\p{L}+/iu)); // => ['a ', ' b ', ' c']
 */
export function anyOf(...patterns: (RegExp | null | undefined)[]): RegExp {
  const searches = patterns
    .filter((pattern) => pattern !== null && pattern !== undefined)
    .flatMap((pattern) => searchesOf('An argument of anyOf', pattern));
  const parts = searches.map(({ pattern }) => ownCopy(pattern, ''));
  try {
    return new SearchPattern(joinPatterns(parts), undefined, searches);
  } catch {
    return new SearchPattern('(?!)', '', searches);
  }
}
