import { InvalidArgumentError } from '@urikit/uri';
import { isRegExp, typeName } from '@urikit/uri/internal';
import { ownCopy } from '../patterns.js';
import { NO_SOURCE, partsOf, partsOfUnions } from './pattern-parts.js';

/** The parts with `|` between them, if that means the same: they need one set of flags, and groups that do not clash. */
function joined(parts: readonly RegExp[]): RegExp | undefined {
  const flags = new Set(parts.map((part) => part.flags));
  if (flags.size > 1 || parts.some(({ source }) => /\\[1-9]/.test(source))) return undefined;
  try {
    return new RegExp(parts.map(({ source }) => source).join('|') || '(?!)', [...flags].join(''));
  } catch {
    return undefined;
  }
}

/**
 * One pattern for `uriRe` or `schemelessUriRe` from several, whatever their flags and group names. Null, which is what
 * `Finder` has for `schemelessUriRe`, adds nothing. To add to the result, call `anyOf` again and leave its `source` alone.
 *
 * @example
 * anyOf(/BUG-\d+/, /#\p{L}+/iu).test('#été'); // => true
 */
export function anyOf(...patterns: (RegExp | null | undefined)[]): RegExp {
  const parts = patterns
    .filter((pattern) => pattern !== null && pattern !== undefined)
    .flatMap((pattern) => {
      if (!isRegExp(pattern))
        throw new InvalidArgumentError(`anyOf takes patterns, not ${typeName(pattern)}`);
      return partsOf('anyOf', pattern).map((part) => ownCopy(part, ''));
    });
  const union = joined(parts) ?? new RegExp(NO_SOURCE);
  // `test`, `match` and `replace` all go through `exec`. Sorting is stable, so of two at one place the earlier wins.
  union.exec = (text) =>
    parts
      .flatMap((part) => [part.exec(text)].filter((found) => found !== null))
      .sort((a, b) => a.index - b.index)[0] ?? null;
  partsOfUnions.set(union, parts);
  return union;
}
