import { isRegExp, matchEnd } from '@urikit/uri/internal';
import { ScannedText } from '../boundary/scanned-text.js';
import { ownCopy } from '../patterns.js';
import { type PatternSearch, searchesOf, withSearches } from './search.js';

type Matcher = (text: string, from: number) => RegExpExecArray | null;

/** A pattern whose searches say more than its source can. Any finder runs those, and `exec` gives what they find. */
export class SearchPattern extends RegExp {
  #matchers: readonly Matcher[] | undefined;

  /** `split` and `matchAll` call this with a pattern and other flags, to make a copy. */
  constructor(pattern: string | RegExp, flags?: string, searches?: readonly PatternSearch[]) {
    super(pattern, flags);
    withSearches(this, searches ?? searchesOf('A pattern', isRegExp(pattern) ? pattern : new RegExp(this)));
  }

  /** `test`, `match`, `replace` and `split` all come here. */
  override exec(given: unknown): RegExpExecArray | null {
    const keepsPlace = this.global || this.sticky;
    this.#matchers ??= searchesOf('A pattern', this).map((search) => matcherOf(search, this.sticky));
    // Sorting is stable, so of two matches at one place the earlier search wins.
    const [first = null] = this.#matchers
      .flatMap((match) =>
        [match(String(given), keepsPlace ? this.lastIndex : 0)].filter((found) => found !== null),
      )
      .sort((a, b) => a.index - b.index);
    if (keepsPlace) this.lastIndex = first === null ? 0 : first.index + first[0].length;
    return first;
  }
}

function matcherOf({ pattern, next, isFalseAlarm }: PatternSearch, isSticky: boolean): Matcher {
  const copy = ownCopy(pattern, isSticky ? 'y' : 'g');
  if (isFalseAlarm === undefined) return (text, from) => Object.assign(copy, { lastIndex: from }).exec(text);

  const wordEnd = (text: string, from: number): number => matchEnd(/\S{0,1024}/y, text, from);
  return (text, from) => {
    const source = new ScannedText(text);
    // `split` asks at every position, so it must not search the whole text each time.
    const searched = isSticky ? new ScannedText(text.slice(0, wordEnd(text, from))) : source;
    for (let head = next(searched, from); head !== null; head = next(searched, head.end)) {
      const { start, end, readsOn } = head;
      if (isSticky && start > from) break;
      const linkEnd = readsOn ? wordEnd(text, end) : end;
      if (isFalseAlarm(text.slice(start, linkEnd), source.around(start, linkEnd))) continue;
      const found: [string] = [text.slice(start, end)];
      return Object.assign(found, { index: start, input: text });
    }
    return null;
  };
}
