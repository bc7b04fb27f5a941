import { InvalidArgumentError } from '@urikit/uri';
import { checkChoice, checkKeys } from '@urikit/uri/internal';
import ianaTlds from 'tlds' with { type: 'json' };
import { asOptions, type FindCallback, FINDER_OPTION_NAMES, type FinderOptions } from '../finder-options.js';
import { Finder } from '../finder.js';
import { lazy } from '../../patterns.js';
import { type SchemelessKinds, schemelessPattern } from './schemeless-pattern.js';
import { type TldPatterns, tldPatterns } from './tld-pattern.js';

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
const ianaPatterns = lazy(() => tldPatterns(ianaTlds));

/**
 * A `Finder` that also finds `www.` hosts, hosts under a real top-level domain, IPv4 addresses and e-mail
 * addresses. It leaves alone what reads as code or as a file's name.
 *
 * @example
 * new SchemelessFinder().findAll('See example.com/a or README.md').map((match) => match.text); // ['example.com/a']
 */
export class SchemelessFinder extends Finder {
  /** IANA's top-level domains, from the `tlds` package. */
  static readonly defaultTlds: readonly string[] = ianaTlds;

  readonly #tlds: TldPatterns | undefined;
  readonly #kinds: SchemelessKinds;

  constructor(callbackOrOptions?: FindCallback | SchemelessFinderOptions) {
    super(callbackOrOptions);
    const options = asOptions<SchemelessFinderOptions>(callbackOrOptions);
    if (new.target === SchemelessFinder) checkKeys('SchemelessFinder options', options, OPTION_NAMES);
    const { tlds, emails = true, bareDomains = true, ipAddresses = true } = options;
    if (tlds !== undefined && (typeof tlds === 'string' || !(Symbol.iterator in Object(tlds)))) {
      throw new InvalidArgumentError('tlds must be a list of names');
    }
    this.#kinds = { emails, bareDomains, ipAddresses };
    for (const [name, value] of Object.entries(this.#kinds)) checkChoice(name, value, [true, false]);
    this.#tlds = tlds && tldPatterns(tlds);
  }

  protected override schemelessUriRe(): RegExp {
    return schemelessPattern(this.#tlds ?? ianaPatterns(), this.#kinds);
  }
}
