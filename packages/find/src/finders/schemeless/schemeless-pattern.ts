// The standard pattern for links without a scheme. Its search looks endings up in a set and weighs each name in its
// line, which no source can do. So the source spells the plain cases, for those who copy it into a pattern of their own.
import { IPV4_OCTET, matchEnd } from '@urikit/uri/internal';
import { ownCopy } from '../../patterns.js';
import { SearchPattern } from '../../search/search-pattern.js';
import { type Head, type HeadSearch, patternSearch, type Search, searchesOf } from '../../search/search.js';
import { isLookalike } from './false-alarms.js';
import { type HostOptions, hostSearch } from './host-search.js';
import { isCommonEnding, isMostlyFileEnding, isMostlyProperty } from './word-lists.js';

const IN_WORD = '\\w\\xc0-\\u058f';
const LABELS = `(?:[${IN_WORD}][${IN_WORD}-]{0,62}\\.){1,30}`;

function sourceOf(tlds: readonly string[], { emails, bareDomains, ipAddresses }: HostOptions): string {
  const endings =
    tlds
      .filter((tld) =>
        bareDomains === 'common' ? isCommonEnding(tld) : !isMostlyFileEnding(tld) && !isMostlyProperty(tld),
      )
      .join('|') || '(?!)';
  const before = [emails && '[\\w.%+-]{1,64}@', bareDomains && '', 'www\\.'].filter((part) => part !== false);
  const address = ipAddresses ? `|(?:${IPV4_OCTET}\\.){3}${IPV4_OCTET}` : '';
  const host = `(?<![${IN_WORD}./@-])(?:(?:${before.join('|')})${LABELS}(?:${endings})${address})(?![.-]?[${IN_WORD}@])`;
  // The high number leaves the usual names of the group to a subclass.
  return `(?:${host}(?::\\d+)?(?:(?=[/?#])(?<readOn99>)|))`;
}

export function schemelessPattern(tlds: readonly string[], options: HostOptions): RegExp {
  const pattern = new RegExp(sourceOf(tlds, options), 'u');
  return new SearchPattern(pattern, 'u', [
    { pattern, next: hostSearch(options), isStandard: true, isFalseAlarm: isLookalike },
  ]);
}

/**
 * A subclass may build its pattern from the standard one's source, and still get the standard search. That takes two
 * searches: one for what it added, and one for the hosts that meet any conditions that it put around the source.
 */
export function searchesWithin(standard: RegExp, search: Search): Search[] {
  const { pattern } = search;
  const [hosts] = searchesOf('The standard pattern', standard);
  if (hosts === undefined || search.isFalseAlarm || !pattern?.source.includes(standard.source))
    return [search];
  const withInstead = (source: string): RegExp =>
    new RegExp(pattern.source.split(standard.source).join(source), pattern.flags);
  // The conditions stand around the host's last dot, its ending and its port. There is a pattern for each length of those.
  const conditions: RegExp[] = [];
  const meetsConditions = (text: string, { start, end }: Head): boolean => {
    const length = /[.。][^.。]*$/.exec(text.slice(start, end))?.[0].length ?? 0;
    conditions[length] ??= ownCopy(withInstead(`(?:[^]{${length}})`), 'y');
    return matchEnd(conditions[length], text, end - length) >= 0;
  };
  const next: HeadSearch = (source, from) => {
    let head = hosts.next(source, from);
    while (head !== null && !meetsConditions(source.text, head)) head = hosts.next(source, head.end);
    return head;
  };
  return [
    { pattern, next: patternSearch(withInstead('(?!)')) },
    { ...hosts, next },
  ];
}
