import { InvalidArgumentError } from '@urikit/uri';
import { checkChoice, checkKeys } from '@urikit/uri/internal';
import ianaTlds from 'tlds' with { type: 'json' };
import { asOptions, type FindCallback, FINDER_OPTION_NAMES, type FinderOptions } from '../finder-options.js';
import type { Surroundings } from '../../match.js';
import { lazy } from '../../patterns.js';
import type { Search } from '../../scan/judge.js';
import { Finder, searchesFor } from '../finder.js';
import { isLookalike } from './false-alarms.js';
import type { HostOptions } from './host-search.js';
import { SCHEMELESS_SOURCE, schemelessSearches } from './schemeless-pattern.js';
import { ianaTest, listTest } from './top-level-domains.js';

/** The options of `Finder`, and those that say which links count without a scheme. */
export interface SchemelessFinderOptions extends FinderOptions {
  /** The top-level domains that count, in place of `SchemelessFinder.defaultTlds`. */
  tlds?: Iterable<string>;
  /** Whether e-mail addresses count. Default `true`. */
  emails?: boolean;
  /** Whether a host counts without `www.`, by its top-level domain alone. Default `true`. */
  bareDomains?: boolean;
  /** Whether IPv4 addresses count. Default `true`. */
  ipAddresses?: boolean;
}

const OPTION_NAMES = [...FINDER_OPTION_NAMES, 'tlds', 'emails', 'bareDomains', 'ipAddresses'];
const isIanaTld = lazy(() => ianaTest(ianaTlds));

/**
 * A `Finder` that also finds `www.` hosts, hosts under a real top-level domain, IPv4 addresses and e-mail
 * addresses. It leaves alone what reads as code or as a file's name.
 *
 * @example
 * new SchemelessFinder().findAll('See example.com/a or README.md').map(({ uri }) => String(uri));
 * // => ['http://example.com/a']
 */
export class SchemelessFinder extends Finder {
  /**
   * IANA's top-level domains, from the `tlds` package.
   *
   * @example
   * const finder = new SchemelessFinder({ tlds: [...SchemelessFinder.defaultTlds, 'lan'] });
   * finder.findAll('Open printer.lan/status')[0].uri; // http://printer.lan/status
   */
  static readonly defaultTlds: readonly string[] = ianaTlds;

  readonly #options: HostOptions;
  /** Set only during a call of `isFalseAlarm`, whose arguments a subclass may hand on in any form. */
  #isSubclassLink = false;

  /** Takes the options, or a callback alone as short for `{ callback }`. */
  constructor(callbackOrOptions?: FindCallback | SchemelessFinderOptions) {
    super(callbackOrOptions);
    const options = asOptions<SchemelessFinderOptions>(callbackOrOptions);
    if (new.target === SchemelessFinder) checkKeys('SchemelessFinder options', options, OPTION_NAMES);
    const { tlds, emails = true, bareDomains = true, ipAddresses = true } = options;
    if (tlds !== undefined && (typeof tlds === 'string' || !(Symbol.iterator in Object(tlds)))) {
      throw new InvalidArgumentError('tlds must be a list of names');
    }
    const kinds = { emails, bareDomains, ipAddresses };
    for (const [name, value] of Object.entries(kinds)) checkChoice(name, value, [true, false]);
    this.#options = { ...kinds, isTld: tlds === undefined ? isIanaTld() : listTest(tlds) };
  }

  /**
   * The standard pattern, which stands for hosts and addresses. It works only in a `SchemelessFinder`.
   * Add your own to it with `anyOf`.
   *
   * @example
   * class ShortcutFinder extends SchemelessFinder {
   *   protected override schemelessUriRe() {
   *     return anyOf(super.schemelessUriRe(), /\bgo\/\w+/);
   *   }
   * }
   * new ShortcutFinder().findAll('go/rooms or example.com').map(({ text }) => text); // => ['go/rooms', 'example.com']
   */
  protected override schemelessUriRe(): RegExp {
    return new RegExp(SCHEMELESS_SOURCE, 'u');
  }

  /**
   * Runs the rules that tell a host from a file's name, code or a version. They judge only what the standard pattern
   * found. In an override, call `super` to add to them, or leave that out to replace them.
   *
   * @example
   * import type { Surroundings } from 'urikit';
   *
   * class BrandFinder extends SchemelessFinder {
   *   protected override isFalseAlarm(text: string, around: Surroundings) {
   *     return text === 'Example.com' || super.isFalseAlarm(text, around);
   *   }
   * }
   * new BrandFinder().findAll('Example.com moved setup.py to example.org').map(({ text }) => text);
   * // => ['example.org']
   */
  protected override isFalseAlarm(text: string, surroundings: Surroundings): boolean {
    return !this.#isSubclassLink && isLookalike(text, surroundings);
  }

  /**
   * Looks for hosts from their last dot, which is quicker than running the pattern. It is no hook.
   *
   * @hidden
   */
  override [searchesFor](pattern: RegExp): Search[] {
    const isStandard = this.isFalseAlarm === SchemelessFinder.prototype.isFalseAlarm;
    const asOwn = (search: Search): Search => ({
      ...search,
      isFalseAlarm: isStandard ? undefined : this.#judge(true),
    });
    if (!pattern.source.includes(SCHEMELESS_SOURCE)) return super[searchesFor](pattern).map(asOwn);
    const { added, hosts } = schemelessSearches(pattern, this.#options);
    const guesses = { next: hosts, isFalseAlarm: this.#judge(false), comesLast: true };
    return added === undefined ? [guesses] : [asOwn({ next: added }), guesses];
  }

  #judge(isSubclassLink: boolean): Search['isFalseAlarm'] {
    return (text, around) => {
      const outer = this.#isSubclassLink;
      this.#isSubclassLink = isSubclassLink;
      try {
        return this.isFalseAlarm(text, around);
      } finally {
        this.#isSubclassLink = outer;
      }
    };
  }
}
