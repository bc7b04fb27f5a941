import { withSearches } from '../../scan/search.js';
import { Finder } from '../finder.js';
import { isLookalike } from './false-alarms.js';
import { hostSearch } from './host-search.js';
import { isIanaTld } from './top-level-domains.js';

/**
 * Finds what `new SchemelessFinder()` does, for `linkify`. No one else sees its pattern, so a page that only linkifies
 * carries no code for spelling that out, and none for the options.
 */
export class DefaultFinder extends Finder {
  protected override schemelessUriRe(): RegExp {
    const pattern = /[.。]/;
    const next = hostSearch({ isTld: isIanaTld, emails: true, bareDomains: true, ipAddresses: true });
    return withSearches(pattern, [{ pattern, next, isFalseAlarm: isLookalike }]);
  }
}
