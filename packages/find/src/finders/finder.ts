import { InvalidArgumentError, Uri } from '@urikit/uri';
import { checkKeys, checkString, isScriptScheme, SCHEME, toUri } from '@urikit/uri/internal';
import { beforeUnmatchedCloser } from '../boundary/brackets.js';
import { uriCharacters } from '../boundary/uri-characters.js';
import { CRUFT } from '../characters.js';
import { LinkReader } from '../boundary/link-reader.js';
import { partsOf } from '../scan/pattern-parts.js';
import { KNOWN_SCHEMES } from '../schemes/known-schemes.js';
import {
  asOptions,
  plainTextOf,
  type FindCallback,
  FINDER_OPTION_NAMES,
  type FinderOptions,
  type FinderSettings,
  finderSettings,
} from './finder-options.js';
import type { Cruft, FindResult, Match, Surroundings, TextSegment } from '../match.js';
import { colonSearch, patternSearch } from '../scan/head-search.js';
import type { CompiledHooks, Hit, Search } from '../scan/judge.js';
import { Scanner } from '../scan/scanner.js';
import { streamMatches } from '../scan/stream.js';
import { colonPattern, schemePattern } from '../schemes/scheme-pattern.js';

const STARTS_WITH_SCHEME = new RegExp(`^${SCHEME}:`);
const NAME_THEN_DIGITS = /^[^:]+:\d+(?:[/?#]|$)/;
/** Mailing lists on sourcehut have a slash: `~jo/tools@lists.example.org`. */
const ADDRESS = /^(?:~[\w.-]+\/)?[^/:?#@]+@[^/:?#@]+$/;
const IN_ANGLE_BRACKETS = /^<(?:URL:)?(.*)>$/is;

/** The key of the one step that `SchemelessFinder` does in its own way. A symbol keeps it out of the public API. */
export const searchesFor = Symbol('searchesFor');

/**
 * Finds the URIs in text. Subclass it and override the protected hooks to change what counts as a link.
 * A finder keeps no state of a scan, so it can be shared, and its callback may call it again.
 *
 * @example
 * new Finder().findAll('See https://example.com/a.').map((match) => match.text); // ['https://example.com/a']
 */
export class Finder {
  /**
   * The schemes that count by default. In a list that is made from this one, they count just as they do by default.
   *
   * @example
   * new Finder({ schemes: [...Finder.defaultSchemes, 'myapp'] }).findAll('myapp://open/7').length; // 1
   */
  static readonly defaultSchemes: readonly string[] = KNOWN_SCHEMES;

  readonly #settings: FinderSettings;
  #compiled: CompiledHooks | undefined;

  constructor(callbackOrOptions?: FindCallback | FinderOptions) {
    const options = asOptions<FinderOptions>(callbackOrOptions);
    // A subclass may hand on its own options with ours.
    if (new.target === Finder) checkKeys('Finder options', options, FINDER_OPTION_NAMES);
    this.#settings = finderSettings(options);
  }

  /**
   * Replaces each link with the callback's result. All other text passes through `escape`, and so does a link
   * that the callback keeps by returning nothing.
   */
  find(text: string, escape?: (text: string) => string): FindResult {
    const plain = plainTextOf(text, escape);
    const scanner = this.#scan(text);
    let output = '';
    let copied = 0;
    let count = 0;
    for (let hit = scanner.next(); hit !== null; count++) {
      const { match }: Hit = hit;
      const next = scanner.next();
      // The next link may start in this one's cruft.
      const end = Math.min(hit.end, next?.start ?? Infinity);
      const result: unknown =
        this.#settings.callback?.(match.uri, match.text) ?? plain(match.start, match.end);
      const cruft = { before: plain(hit.start, match.start), after: plain(match.end, end) };
      output += plain(copied, hit.start) + this.recruft(String(result), cruft);
      copied = end;
      hit = next;
    }
    return { text: output + plain(copied, text.length), count };
  }

  findAll(text: string): Match[] {
    const scanner = this.#scan(text);
    const matches: Match[] = [];
    for (let hit = scanner.next(); hit !== null; hit = scanner.next()) matches.push(hit.match);
    return matches;
  }

  /** Like `findAll`, but reads only as far as it is asked to. */
  matches(text: string): IterableIterator<Match> {
    const scanner = this.#scan(text);
    return (function* (): Generator<Match> {
      for (let hit = scanner.next(); hit !== null; hit = scanner.next()) yield hit.match;
    })();
  }

  /**
   * The matches that `findAll` would give for the joined chunks, however they are cut. Each comes as soon as the
   * white space after it does, and about twice `maxLength` characters are held at most.
   */
  stream(chunks: AsyncIterable<string> | Iterable<string>): AsyncIterableIterator<Match> {
    return streamMatches(this.#hooks, chunks);
  }

  /** Cuts the text into links and what is between them. No segment is empty, and they join back to the text. */
  partition(text: string): TextSegment[] {
    const segments: TextSegment[] = [];
    let copied = 0;
    for (const match of this.findAll(text)) {
      if (match.start > copied) segments.push({ type: 'text', text: text.slice(copied, match.start) });
      segments.push({ type: 'uri', text: match.text, uri: match.uri });
      copied = match.end;
    }
    if (copied < text.length) segments.push({ type: 'text', text: text.slice(copied) });
    return segments;
  }

  /**
   * The pattern for candidates with a scheme. A match is a whole candidate, unless the empty group `(?<readOn>)`
   * took part in it: then it is only the head, and the finder reads on by the boundary rules. The standard
   * pattern matches heads such as `https://` in this way.
   */
  protected uriRe(): RegExp {
    return schemePattern(this.#settings.schemes);
  }

  /** The pattern for candidates without a scheme. */
  protected schemelessUriRe(): RegExp | null {
    return null;
  }

  /** What a candidate may hold when the finder reads on: a body for `[…]` with the `u` flag. */
  protected uricSet(): string {
    return uriCharacters();
  }

  /** What `decruft` strips from the end of a candidate: a body for `[…]` with the `u` flag. */
  protected cruftSet(): string {
    return CRUFT;
  }

  /**
   * The candidate without its cruft: angle brackets around it, all from an unmatched closing bracket on, and
   * trailing punctuation. A result that is no part of the candidate is parsed in its place; `''` is no link.
   */
  protected decruft(candidate: string): string {
    const bare = candidate[0] === '<' ? candidate.replace(IN_ANGLE_BRACKETS, '$1') : candidate;
    return this.#hooks.reader.cruft.trimEnd(beforeUnmatchedCloser(bare));
  }

  /**
   * Sees each link as it is written, after `decruft`, with the text on each side of it. `true` leaves it as text.
   *
   * @example
   * protected override isFalseAlarm(text: string, { before }: Surroundings) {
   *   return before.startsWith('>');
   * }
   */
  protected isFalseAlarm(text: string, surroundings: Surroundings): boolean;
  protected isFalseAlarm(): boolean {
    return false;
  }

  /** Puts the cruft, which is already escaped, back around the callback's result. */
  protected recruft(replacement: string, { before, after }: Cruft): string {
    return before + replacement + after;
  }

  protected isSchemed(text: string): boolean {
    if (text.startsWith('https://')) return true;
    // `tel:5550100` and `localhost:8080` look alike; only the scheme pattern can tell them apart.
    return (
      STARTS_WITH_SCHEME.test(text) &&
      (!NAME_THEN_DIGITS.test(text) ||
        this.#hooks.schemedSearches.some((search) => search.next(text, 0)?.start === 0))
    );
  }

  /** Gives a scheme to a link for which `isSchemed` is false. */
  protected schemelessToSchemed(text: string): string {
    // RFC 6068 section 2 has these escaped.
    if (ADDRESS.test(text)) return `mailto:${text.replace(/[%/&;=]/g, encodeURIComponent)}`;
    const scheme = /^ftp\./i.test(text) ? 'ftp' : this.#settings.defaultScheme;
    return text.startsWith('//') ? `${scheme}:${text}` : `${scheme}://${text}`;
  }

  /** The last word on a candidate, which by now has a scheme. Null is a false alarm. */
  protected toUri(text: string): Uri | null {
    const uri = Uri.parse(text);
    if (uri === null || isScriptScheme(uri.scheme)) return null;
    return this.#settings.userInfo || uri.userInfo === undefined ? uri : null;
  }

  #scan(text: string): Scanner {
    return new Scanner(this.#hooks, checkString('The text', text));
  }

  /** Read on first use and not in the constructor, where a subclass's fields are not set yet. */
  get #hooks(): CompiledHooks {
    return (this.#compiled ??= this.#compile());
  }

  #compile(): CompiledHooks {
    const schemed = partsOf('uriRe', this.uriRe());
    const added = this.schemelessUriRe() ?? null;
    const schemeless = added === null ? [] : partsOf('schemelessUriRe', added);
    const schemedSearches = schemed.flatMap((pattern) => this[searchesFor](pattern));
    const { maxLength } = this.#settings;
    const others = schemeless.flatMap((pattern) => this[searchesFor](pattern));
    return {
      patterns: [...schemed, ...schemeless],
      schemedSearches,
      searches: [
        ...schemedSearches,
        ...others.sort((a, b) => Number(a.comesLast ?? 0) - Number(b.comesLast ?? 0)),
      ],
      // The standard `uricSet` spells out all of Unicode, which only a subclass has any use for.
      reader: new LinkReader(
        this.uricSet === Finder.prototype.uricSet ? undefined : this.uricSet(),
        this.cruftSet(),
        maxLength,
      ),
      maxLength,
      decruft: (candidate) => checkString('The result of decruft()', this.decruft(candidate)),
      toUri: (text) => uriOrNull(this.toUri(this.isSchemed(text) ? text : this.schemelessToSchemed(text))),
    };
  }

  [searchesFor](pattern: RegExp): Search[] {
    const { schemes } = this.#settings;
    const standard = schemePattern(schemes);
    const isStandard = pattern.source === standard.source && pattern.flags === standard.flags;
    const next = isStandard
      ? colonSearch(pattern, colonPattern(schemes), schemes === undefined)
      : patternSearch(pattern);
    const judges = this.isFalseAlarm !== Finder.prototype.isFalseAlarm;
    return [{ next, isFalseAlarm: judges ? this.isFalseAlarm.bind(this) : undefined }];
  }
}

/** A result of the hook `toUri`, which in plain JavaScript may be a `URL`, a string or nothing. */
export function uriOrNull(result: Uri | null): Uri | null {
  return result ? toUri(result) : null;
}

export function checkFinder(finder: unknown): Finder {
  if (finder instanceof Finder) return finder;
  throw new InvalidArgumentError('finder must be a Finder, or a subclass of it');
}
