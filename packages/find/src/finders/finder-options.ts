import { InvalidArgumentError, type Uri } from '@urikit/uri';
import { checkChoice, checkFunction, checkKeys, checkLimit, checkObject } from '@urikit/uri/internal';
import { checkSchemeName, type Schemes } from '../schemes/scheme-pattern.js';
import { type Kind, kindSearches } from '../search/kinds.js';
import type { Search } from '../search/search.js';

/**
 * Gets each link, parsed and as it is written. It returns the text that replaces the link, or nothing to keep it.
 * `find` does not escape the result. It does not wait for a promise, and keeps the link then too.
 */
export type FindCallback = (uri: Uri, text: string) => unknown;

/** The options of every finder. An unknown one, or one of the wrong type, throws `InvalidArgumentError`. */
export interface FinderOptions {
  /** Gives the replacement for each link in `find`. The other methods do not call it. */
  callback?: FindCallback;
  /**
   * The schemes that count, or `'any'` for every `scheme://`. A list replaces `Finder.defaultSchemes`.
   *
   * Every listed scheme counts with `//`. Without `//`, one such as `mailto` or `file` counts only in its usual shape,
   * one with a default port never counts, and any other does.
   *
   * A list that has `aaa` or `aaas`, with which `Finder.defaultSchemes` starts, is taken for a copy of those. The default
   * schemes in it then count just as they do by default. The rule above applies only to those that you added, even one
   * that was there already.
   *
   * With `'any'`, the schemes that need no `//` by default still count without it. The option does not affect names
   * that are written without a scheme.
   */
  schemes?: readonly string[] | 'any';
  /** With `false`, a URI that has userinfo is no link: `https://bank.example@evil.example` misleads. Default `true`. */
  userInfo?: boolean;
  /** The longest link in characters, with its trailing punctuation. A longer one stays text. Default 1,048,576. */
  maxLength?: number;
  /** The scheme for a link that has none. Default `'http'`. */
  defaultScheme?: string;
  /**
   * With `true`, a link's path, query and fragment end at the first character outside ASCII. It is for scripts that put
   * no space after a link, and it cuts `/wiki/東京` too. The host may still be in any script. Default `false`.
   */
  asciiPaths?: boolean;
  /**
   * New sorts of link, each under its name. At one place, kinds go in their order and before the finder's patterns, unless
   * one would end inside a standard link's host or address. One that is refused gives way to the next.
   *
   * @example
   * const finder = new Finder({ kinds: { pull: { pattern: /(?<=\bPR )\d+/, toUri: ({ text }) => `/pull/${text}` } } });
   * finder.findAll('PR 12').map(({ kind, uri }) => [kind, String(uri)]); // => [['pull', '/pull/12']]
   */
  kinds?: Readonly<Record<string, Kind>>;
}

export const FINDER_OPTION_NAMES = [
  'callback',
  'schemes',
  'userInfo',
  'maxLength',
  'defaultScheme',
  'asciiPaths',
  'kinds',
];

/** The checks that a subclass is spared, since it may hand on options of its own, even one named `asciiPaths`. */
export function checkOwnOptions(
  name: string,
  options: Pick<FinderOptions, 'asciiPaths' | 'kinds'>,
  known: readonly string[],
): void {
  checkKeys(name, options, known);
  checkChoice('asciiPaths', options.asciiPaths, [true, false]);
  kindSearches(options.kinds, true);
}

export interface FinderSettings {
  readonly callback: FindCallback | undefined;
  readonly schemes: Schemes | undefined;
  readonly userInfo: boolean;
  readonly maxLength: number;
  readonly defaultScheme: string;
  readonly asciiPaths: boolean;
  readonly kinds: readonly Search[];
}

export function checkSchemeList(option: string, schemes: unknown): string[] {
  if (!Array.isArray(schemes)) throw new InvalidArgumentError(`${option} must be a list of scheme names`);
  return schemes.map((scheme) => checkSchemeName(option, scheme));
}

/** Gives slices of `text` as `find` writes them: through `escape`, if there is one. */
export function plainTextOf(
  text: string,
  escape: ((text: string) => string) | undefined,
): (start: number, end: number) => string {
  checkFunction('escape', escape);
  return (start, end) => {
    const piece = text.slice(start, end);
    return escape === undefined || piece === '' ? piece : escape(piece);
  };
}

/** A callback's result, unless it is a promise: `find` cannot wait, and "[object Promise]" would take the link's place. */
export function unlessPromise(result: unknown): unknown {
  return (result as { then?: unknown } | null | undefined)?.then ? undefined : result;
}

/** A callback alone stands for `{ callback }`. */
export function asOptions<Options extends { callback?: unknown }>(
  given: Options | Options['callback'],
): Options {
  return (given === undefined || typeof given === 'function' ? { callback: given } : given) as Options;
}

export function finderSettings(options: FinderOptions): FinderSettings {
  checkObject('Finder options', options);
  const { callback, schemes, userInfo = true, maxLength = 1024 * 1024, defaultScheme = 'http' } = options;
  checkFunction('callback', callback);
  checkChoice('userInfo', userInfo, [true, false]);
  checkLimit('maxLength', maxLength);
  return {
    callback,
    schemes: schemes === undefined || schemes === 'any' ? schemes : checkSchemeList('schemes', schemes),
    userInfo,
    maxLength,
    defaultScheme: checkSchemeName('defaultScheme', defaultScheme),
    asciiPaths: options.asciiPaths === true,
    kinds: kindSearches(options.kinds, false),
  };
}
