import type { Search } from '../../search/search.js';
import { Finder, searchesFor } from '../finder.js';
import { isLookalike } from './false-alarms.js';
import { hostSearch } from './host-search.js';
import { isIanaTld } from './top-level-domains.js';

/**
 * Finds what `new SchemelessFinder()` does, for `linkify`. It has the search but no pattern, so a page that only linkifies
 * carries no code for spelling one out, and none for the options.
 */
export class DefaultFinder extends Finder {
  override [searchesFor](hook: 'uriRe' | 'schemelessUriRe', pattern: RegExp | null): readonly Search[] {
    if (pattern) return super[searchesFor](hook, pattern);
    const next = hostSearch({ isTld: isIanaTld, emails: true, bareDomains: true, ipAddresses: true });
    return [{ next, isStandard: true, isFalseAlarm: isLookalike }];
  }
}
