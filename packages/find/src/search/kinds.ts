import { InvalidArgumentError, type UriLike } from '@urikit/uri';
import { checkObject, hasMethod, isRegExp } from '@urikit/uri/internal';
import { type Search, searchesOf } from './search.js';

/** A new sort of link, such as a mention or an issue's number. */
export interface Kind {
  /**
   * What it matches is the link, with no `decruft`. With the group `(?<readOn>)` it is only the start, as in the hook
   * `uriRe`. It may look at the text around the link.
   */
  readonly pattern: RegExp;
  /**
   * Gives the URI for the link's `text` and the pattern's named `groups`, or null to refuse. The URI may be relative. It
   * still passes the finder's hook `toUri`, so a script or an invalid URI is no link.
   */
  readonly toUri: (match: { text: string; groups: Record<string, string> }) => UriLike | null | undefined;
}

const isKind = (kind: unknown): boolean => hasMethod(kind, 'toUri') && isRegExp((kind as Kind).pattern);

/** A subclass may hand on an option of its own under this name. If that has no kind in it, it is ignored. */
export function kindSearches(kinds: unknown, isOurs: boolean): Search[] {
  if (kinds === undefined || !(isOurs || Object.values(kinds ?? {}).some(isKind))) return [];
  checkObject('kinds', kinds);
  return Object.entries(kinds as Record<string, Kind>).flatMap(([name, kind]) => {
    if (!isKind(kind))
      throw new InvalidArgumentError(`The kind ${name} must have a pattern and a function toUri`);
    return searchesOf(name, kind.pattern).map(({ pattern, next }) => ({
      pattern,
      next,
      kind: { name, targetOf: (text, { groups = {} }) => kind.toUri({ text, groups }) },
    }));
  });
}
