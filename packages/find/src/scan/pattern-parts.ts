import { InvalidArgumentError } from '@urikit/uri';
import { isRegExp } from '@urikit/uri/internal';

/** The patterns that each result of `anyOf` was made from. */
export const partsOfUnions = new WeakMap<RegExp, readonly RegExp[]>();

/** The `source` of a union whose parts no one pattern can spell. */
export const NO_SOURCE = '(?!)use anyOf';

/** The patterns that a hook's result stands for. A finder runs each one by itself, with its own flags and groups. */
export function partsOf(hook: string, pattern: unknown): readonly RegExp[] {
  if (!isRegExp(pattern)) throw new InvalidArgumentError(`${hook}() must give a RegExp`);
  const parts = partsOfUnions.get(pattern);
  if (parts !== undefined || !pattern.source.includes(NO_SOURCE)) return parts ?? [pattern];
  throw new InvalidArgumentError(
    `${hook}() must add to a result of anyOf with anyOf, not through its source`,
  );
}
