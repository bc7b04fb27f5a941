import { InvalidArgumentError } from '@urikit/uri';
import { matchEnd } from '@urikit/uri/internal';
import { isRegExp, ownCopy, widthAt } from '../patterns.js';
import { MAX_SCHEME_LENGTH } from '../schemes/scheme-pattern.js';

/** What a pattern matched: a whole candidate, or with `readsOn` only its first part. */
export interface Head {
  readonly start: number;
  readonly end: number;
  readonly readsOn: boolean;
}

/** Finds the first head that starts at or after `from`. */
export type HeadSearch = (text: string, from: number) => Head | null;

export function checkPattern(hook: string, pattern: unknown): RegExp {
  if (isRegExp(pattern)) return pattern;
  throw new InvalidArgumentError(`${hook}() must give a RegExp`);
}

const triggers = new WeakMap<RegExp, RegExp>();

/**
 * Notes that `pattern` matches only where `trigger`, which takes one character, does. V8 does not optimize a long
 * pattern, so a short one finds the places sooner. A pattern that a subclass builds from this one has no trigger.
 */
export function withTrigger(pattern: RegExp, trigger: RegExp): RegExp {
  triggers.set(pattern, ownCopy(trigger, 'g'));
  return pattern;
}

/** Gives the first match at or after `from`. */
function matcherFor(given: RegExp): (text: string, from: number) => RegExpExecArray | null {
  const trigger = triggers.get(given);
  const pattern = ownCopy(given, trigger === undefined ? 'g' : 'y');
  const matchAt = (text: string, index: number): RegExpExecArray | null => {
    pattern.lastIndex = index;
    return pattern.exec(text);
  };
  if (trigger === undefined) return matchAt;
  return (text, from) => {
    for (let end = matchEnd(trigger, text, from); end > 0; end = matchEnd(trigger, text, end)) {
      const found = matchAt(text, end - 1);
      if (found !== null) return found;
    }
    return null;
  };
}

/** The general search: it runs any pattern, and honours the groups `readOn` and `readBack`. */
export function patternSearch(given: RegExp): HeadSearch {
  const nextMatch = matcherFor(given);
  // Numbered names let a pattern that includes its parent's have a mark of its own.
  const onMarks = given.source.match(/(?<=\(\?<)readOn\d*(?=>)/g) ?? [];
  const backMarks = given.source.match(/(?<=\(\?<)readBack\d*(?=>)/g) ?? [];
  return (text, from) => {
    for (let found = nextMatch(text, from); found !== null;) {
      const { groups, index } = found;
      const end = index + found[0].length;
      const start = backMarks.reduce((at, mark) => at - (groups?.[mark]?.length ?? 0), index);
      if (start >= from && start < end)
        return { start, end, readsOn: onMarks.some((mark) => groups?.[mark] !== undefined) };
      found = nextMatch(text, end === index ? end + widthAt(text, end) : end);
    }
    return null;
  };
}

const IS_SCHEME_CHARACTER = Array.from({ length: 128 }, (_, code) =>
  /[a-z\d+.-]/i.test(String.fromCharCode(code)),
);

/**
 * A shortcut for the finder's own scheme pattern, every match of which is a scheme and a colon: it jumps from
 * colon to colon, and tries the pattern only on the word before each.
 */
export function colonSearch(given: RegExp, mayEndScheme: RegExp): HeadSearch {
  const pattern = ownCopy(given, 'y');
  return (text, from) => {
    for (let colon = text.indexOf(':', from); colon >= 0; colon = text.indexOf(':', colon + 1)) {
      const next = text[colon + 1];
      if (next === ' ' || (next !== '/' && matchEnd(mayEndScheme, text, colon) < 0)) continue;
      const earliest = Math.max(from, colon - MAX_SCHEME_LENGTH);
      let start = colon;
      while (start > earliest && IS_SCHEME_CHARACTER[text.charCodeAt(start - 1)] === true) start--;
      for (; start < colon; start++) {
        const end = matchEnd(pattern, text, start);
        if (end >= 0) return { start, end, readsOn: true };
      }
    }
    return null;
  };
}
