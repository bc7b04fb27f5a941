// The one reader. A pair is kept as the encoded text between two separators, so that an edit leaves the others as they are.
import { cut } from '../syntax/split.js';
import { decode, DIVIDERS, styleOf } from './keys.js';
import { checkCount, type QuerySettings } from './options.js';

/** On a short text, this is quicker than `split`. */
export function splitPairs(query: string | undefined, { separator }: QuerySettings): string[] {
  const pairs = [];
  for (let start = 0, end = 0; query && end >= 0; start = end + 1) {
    end = query.indexOf(separator, start);
    pairs.push(query.slice(start, end < 0 ? undefined : end));
  }
  return pairs;
}

/** `splitPairs`, within `maxPairs`. */
export function checkedPairs(query: string | undefined, settings: QuerySettings): string[] {
  const pairs = splitPairs(query, settings);
  if (pairs.length > settings.maxPairs) checkCount(pairs.filter(Boolean).length, settings);
  return pairs;
}

export function keyOf(pair: string, settings: QuerySettings): string {
  return decode(cut(pair, '=')[0], settings);
}

export function valueOf(pair: string, settings: QuerySettings): string | null {
  const [, value] = cut(pair, '=');
  return value === undefined ? null : decode(value, settings);
}

export function firstValue(
  pairs: readonly string[],
  key: string,
  settings: QuerySettings,
): string | null | undefined {
  const found = pairs.find((pair) => pair && keyOf(pair, settings) === key);
  return found && valueOf(found, settings);
}

/** `key` is still encoded, as `stepsOf` takes one. If `value` is an item of a list, `whole` is the text of that. */
export type Visit = (key: string, value: string | null, whole?: string) => void;

/** Gives each value to `visit` as plain text, and null for a bare key. */
export function readPairs(pairs: readonly string[], settings: QuerySettings, visit: Visit): void {
  for (const pair of pairs) {
    const end = pair.indexOf('=');
    if (end < 0) {
      if (pair !== '') visit(pair, null);
      continue;
    }
    const key = pair.slice(0, end);
    const text = pair.slice(end + 1);
    const value = decode(text, settings);
    const divider = DIVIDERS[styleOf(key, settings)];
    if (!divider) visit(key, value);
    // A comma alone can stand in a query as it is, so an escaped one is data.
    else if (divider === ',')
      for (const item of text.split(divider)) visit(key, decode(item, settings), value);
    else for (const item of value.split(divider)) visit(key, item, value);
  }
}
