// The first step of a scan: finding where a link may start. A `Search` is the one way into the scanner, for a pattern or a kind.
import { InvalidArgumentError, type UriLike } from '@urikit/uri';
import { isRegExp, matchEnd } from '@urikit/uri/internal';
import { ASCII } from '../boundary/character-set.js';
import type { ScannedText } from '../boundary/scanned-text.js';
import { isOneOf } from '../characters.js';
import type { Surroundings } from '../match.js';
import { ownCopy, widthAt } from '../patterns.js';
import { MAX_SCHEME_LENGTH } from '../schemes/scheme-pattern.js';

/** What a pattern matched: a whole candidate, or with `readsOn` only its first part. */
export interface Head {
  readonly start: number;
  readonly end: number;
  readonly readsOn: boolean;
  readonly groups?: Record<string, string> | undefined;
}

/** Finds the first head that starts at or after `from`. */
export type HeadSearch = (source: ScannedText, from: number) => Head | null;

/** How a finder looks for one pattern. */
export interface Search {
  /** What `anyOf` spells out, and what tells a stream how far the search can read. */
  readonly pattern?: RegExp;
  readonly next: HeadSearch;
  /** It is one of urikit's own, whose host or address no other match may cut. */
  readonly isStandard?: boolean;
  /** A search that only guesses brings the rules that refuse its wrong guesses. */
  readonly isFalseAlarm?: (text: string, around: Surroundings) => boolean;
  /** A kind brings its name, and what its link leads to. */
  readonly kind?: {
    readonly name: string;
    readonly targetOf: (text: string, head: Head) => UriLike | null | undefined;
  };
}

export type PatternSearch = Search & { readonly pattern: RegExp };

const SEARCHES = Symbol();

/** Makes every finder run `searches` in place of the pattern itself. */
export function withSearches(pattern: RegExp, searches: readonly PatternSearch[]): RegExp {
  return Object.defineProperty(pattern, SEARCHES, { value: searches });
}

/** The searches for any pattern. `name` is for the error. */
export function searchesOf(name: string, pattern: unknown): readonly PatternSearch[] {
  if (!isRegExp(pattern)) throw new InvalidArgumentError(`${name} must be a RegExp`);
  return (
    (pattern as { [SEARCHES]?: PatternSearch[] })[SEARCHES] ?? [{ pattern, next: patternSearch(pattern) }]
  );
}

const NAMES_ESCAPE = /\\(?:x|u00|u\{)1b|\\0?33/i;

/** The general search: it runs any pattern, and honours the groups `readOn` and `readBack`. */
export function patternSearch(given: RegExp): HeadSearch {
  const pattern = ownCopy(given, 'g');
  // Numbered names let a pattern that includes its parent's have a mark of its own.
  const onMarks = given.source.match(/(?<=\(\?<)readOn\d*(?=>)/g) ?? [];
  const backMarks = given.source.match(/(?<=\(\?<)readBack\d*(?=>)/g) ?? [];
  const headIn = (text: string, from: number): Head | null => {
    pattern.lastIndex = from;
    for (let found = pattern.exec(text); found !== null; found = pattern.exec(text)) {
      const { groups, index } = found;
      const end = index + found[0].length;
      const start = backMarks.reduce((at, mark) => at - (groups?.[mark]?.length ?? 0), index);
      if (start >= from && start < end)
        return { start, end, readsOn: onMarks.some((mark) => groups?.[mark] !== undefined), groups };
      if (end === index) pattern.lastIndex += widthAt(text, end);
    }
    return null;
  };
  // A pattern reads what a terminal shows, unless it deals with the terminal's codes itself.
  if (NAMES_ESCAPE.test(given.source)) return ({ text }, from) => headIn(text, from);
  return ({ text, uncoloured }, from) => {
    if (uncoloured === null) return headIn(text, from);
    const head = headIn(uncoloured.text, uncoloured.indexAt(from));
    return head && { ...head, ...uncoloured.written(head.start, head.end) };
  };
}

const IS_SCHEME_CHARACTER = ASCII.map((character) => /[a-z\d+.-]/i.test(character));

/** The usual two schemes need no pattern of all the others, which takes a while to compile. */
function isWebHead(text: string, start: number, colon: number): boolean {
  const mayBeInEscape = text[start - 2] === '\x1b' || isOneOf(';:?', text, start - 1);
  return !mayBeInEscape && text.startsWith(colon - start === 5 ? 'https://' : 'http://', start);
}

/**
 * A shortcut for the finder's own scheme pattern, every match of which is a scheme and a colon: it jumps from
 * colon to colon, and tries the pattern only on the word before each.
 */
export function colonSearch(given: RegExp, mayEndScheme: RegExp, takesWeb: boolean): HeadSearch {
  const pattern = ownCopy(given, 'y');
  return ({ text }, from) => {
    for (let colon = text.indexOf(':', from); colon >= 0; colon = text.indexOf(':', colon + 1)) {
      const next = text[colon + 1];
      if (next === ' ' || (next !== '/' && matchEnd(mayEndScheme, text, colon) < 0)) continue;
      const earliest = Math.max(from, colon - MAX_SCHEME_LENGTH);
      let start = colon;
      while (start > earliest && IS_SCHEME_CHARACTER[text.charCodeAt(start - 1)] === true) start--;
      if (takesWeb && isWebHead(text, start, colon)) return { start, end: colon + 3, readsOn: true };
      for (; start < colon; start++) {
        const end = matchEnd(pattern, text, start);
        if (end >= 0) return { start, end, readsOn: true };
      }
    }
    return null;
  };
}
