// How the standard search can be part of a subclass's pattern, though it is a loop and looks its endings up in a set.
import { ownCopy } from '../../patterns.js';
import { type HeadSearch, patternSearch } from '../../scan/head-search.js';
import { type HostOptions, hostSearch, LAST_DOT } from './host-search.js';

/** A host's last dot, its last label and its port. The group marks the place from which the finder reads the host. */
export const SCHEMELESS_SOURCE = `(?:(?:${LAST_DOT.source})[A-Za-z\\d]*(?::\\d+)?(?<readHost>))`;

/** The searches for a pattern that holds the standard one: one for what the subclass added, and one for hosts. */
export function schemelessSearches(
  pattern: RegExp,
  options: HostOptions,
): { added?: HeadSearch; hosts: HeadSearch } {
  if (pattern.source === SCHEMELESS_SOURCE) return { hosts: hostSearch(options) };
  const added = new RegExp(pattern.source.replace(SCHEMELESS_SOURCE, '(?!)'), pattern.flags);
  // The subclass may have put conditions around the standard pattern.
  const whole = ownCopy(pattern, 'y');
  const isWanted = (text: string, dot: number): boolean => {
    whole.lastIndex = dot;
    return whole.test(text);
  };
  return { added: patternSearch(added), hosts: hostSearch(options, isWanted) };
}
