import { InvalidArgumentError } from '@urikit/uri';
import { checkChoice } from '@urikit/uri/internal';
import ianaTlds from 'tlds' with { type: 'json' };
import {
  asOptions,
  checkOwnOptions,
  type FindCallback,
  FINDER_OPTION_NAMES,
  type FinderOptions,
} from '../finder-options.js';
import type { Search } from '../../search/search.js';
import { lazy } from '../../patterns.js';
import { Finder, searchesFor } from '../finder.js';
import { schemelessPattern, searchesWithin } from './schemeless-pattern.js';
import { checkTld, isIanaTld, listTest } from './top-level-domains.js';

/** The options of `Finder`, and those that say which links count without a scheme. */
export interface SchemelessFinderOptions extends FinderOptions {
  /** The top-level domains that count, in place of `SchemelessFinder.defaultTlds`. */
  tlds?: Iterable<string>;
  /** Whether e-mail addresses count. Default `true`. */
  emails?: boolean;
  /**
   * Whether a host counts without `www.`, by its top-level domain alone. Default `true`. `'common'` is for chat, where
   * `late.my` lacks a space: such a host then needs a path, or an ending that is common and no word, as `com` and `de` are.
   */
  bareDomains?: boolean | 'common';
  /** Whether IPv4 addresses count. Default `true`. */
  ipAddresses?: boolean;
}

const OPTION_NAMES = [...FINDER_OPTION_NAMES, 'tlds', 'emails', 'bareDomains', 'ipAddresses'];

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

  readonly #pattern: () => RegExp;

  /** Takes the options, or a callback alone as short for `{ callback }`. */
  constructor(callbackOrOptions?: FindCallback | SchemelessFinderOptions) {
    super(callbackOrOptions);
    const options = asOptions<SchemelessFinderOptions>(callbackOrOptions);
    if (new.target === SchemelessFinder) checkOwnOptions('SchemelessFinder options', options, OPTION_NAMES);
    const { tlds, emails = true, bareDomains = true, ipAddresses = true } = options;
    if (tlds !== undefined && (typeof tlds === 'string' || !(Symbol.iterator in Object(tlds)))) {
      throw new InvalidArgumentError('tlds must be a list of names');
    }
    checkChoice('emails', emails, [true, false]);
    checkChoice('bareDomains', bareDomains, [true, false, 'common']);
    checkChoice('ipAddresses', ipAddresses, [true, false]);
    const hosts = { emails, bareDomains, ipAddresses };
    const listed = tlds && Array.from(tlds, checkTld);
    this.#pattern = lazy(() =>
      schemelessPattern(listed ?? ianaTlds, { ...hosts, isTld: listed ? listTest(listed) : isIanaTld }),
    );
  }

  /**
   * The standard pattern, which matches a host with its port, or an e-mail address. It works by itself and in any finder.
   * Add your own to it with `anyOf`.
   *
   * Its `source` spells only the plain cases. A `SchemelessFinder` whose pattern is built from that source still finds
   * every case. It tests what you put in front of the source at the host's last dot.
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
    return this.#pattern();
  }

  /**
   * A pattern that was built from the standard one's source stands for the standard search too.
   *
   * @hidden
   */
  override [searchesFor](hook: 'uriRe' | 'schemelessUriRe', pattern: RegExp | null): readonly Search[] {
    return super[searchesFor](hook, pattern).flatMap((search) => searchesWithin(this.#pattern(), search));
  }
}
