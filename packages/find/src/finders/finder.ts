import { InvalidArgumentError, Uri } from '@urikit/uri';
import { checkString, isScriptScheme, SCHEME, toUri } from '@urikit/uri/internal';
import { beforeUnmatchedCloser } from '../boundary/brackets.js';
import { LinkReader } from '../boundary/link-reader.js';
import { ScannedText } from '../boundary/scanned-text.js';
import { cruftCharacters, uriCharacters } from '../boundary/standard-sets.js';
import { KNOWN_SCHEMES } from '../schemes/known-schemes.js';
import {
  asOptions,
  checkOwnOptions,
  plainTextOf,
  unlessPromise,
  type FindCallback,
  FINDER_OPTION_NAMES,
  type FinderOptions,
  type FinderSettings,
  finderSettings,
} from './finder-options.js';
import type { Cruft, FindResult, Match, Surroundings, TextSegment } from '../match.js';
import type { CompiledHooks, Hit } from '../scan/judge.js';
import { matchesIn, type Scanner, scannerOf } from '../scan/scanner.js';
import { colonSearch, type Search, searchesOf, withSearches } from '../search/search.js';
import { streamMatches } from '../scan/stream.js';
import { colonPattern, schemePattern } from '../schemes/scheme-pattern.js';

const STARTS_WITH_SCHEME = new RegExp(`^${SCHEME}:`);
const NAME_THEN_DIGITS = /^[^:]+:\d+(?:[/?#]|$)/;
/** Mailing lists on sourcehut have a slash: `~jo/tools@lists.example.org`. */
const ADDRESS = /^(?:~[\w.-]+\/)?[^/:?#@]+@[^/:?#@]+$/;
const IN_ANGLE_BRACKETS = /^<(?:URL:)?(.*)>$/is;

/** The keys of two members that only urikit uses. Symbols keep them from colliding with a subclass's names. */
export const searchesFor = Symbol();
export const hooksOf = Symbol();

/**
 * Finds the URIs in plain text. It needs a scheme, such as `https:`; `SchemelessFinder` also finds `example.com`.
 * A finder keeps no state of a scan, so it can be shared, and its callback may call it again.
 *
 * The option `kinds` adds new sorts of link. To change how links are found, subclass it and override its protected methods, the hooks. A *candidate* is a
 * stretch of text that may be a link, and *cruft* is the punctuation around it. The hooks run in this order:
 *
 * 1. `uriRe` and `schemelessUriRe` find a candidate, and `uricSet` says how far it reaches.
 * 2. `decruft` cuts off the cruft, using `cruftSet`.
 * 3. `isFalseAlarm` may refuse what is left.
 * 4. `schemelessToSchemed` adds a scheme, if `isSchemed` sees none.
 * 5. `toUri` makes the `Uri`.
 * 6. In `find` only, `recruft` puts the cruft back around the replacement.
 *
 * The two patterns and the two sets are read once, on first use, so they may use a subclass's fields. They do not
 * see later changes to those fields.
 *
 * @example
 * new Finder().findAll('See https://example.com/a.').map((match) => match.text); // => ['https://example.com/a']
 */
export class Finder {
  /**
   * The schemes that count by default. In a list that is made from this one, they count just as they do by default.
   *
   * @example
   * new Finder({ schemes: [...Finder.defaultSchemes, 'myapp'] }).findAll('myapp://open/7').length; // => 1
   */
  static readonly defaultSchemes: readonly string[] = KNOWN_SCHEMES;

  readonly #settings: FinderSettings;
  #compiled: CompiledHooks | undefined;

  /** Takes the options, or a callback alone as short for `{ callback }`. */
  constructor(callbackOrOptions?: FindCallback | FinderOptions) {
    const options = asOptions<FinderOptions>(callbackOrOptions);
    // A subclass may hand on its own options with ours.
    if (new.target === Finder) checkOwnOptions('Finder options', options, FINDER_OPTION_NAMES);
    this.#settings = finderSettings(options);
  }

  /**
   * Replaces each link with the callback's result. All other text passes through `escape`, and so does a link
   * that the callback keeps by returning nothing. The callback's own result is not escaped.
   *
   * @example
   * const finder = new Finder((uri) => `<b>${escapeHtml(uri.getHost())}</b>`);
   * finder.find('Q&A: https://example.com/faq.', escapeHtml);
   * // => { text: 'Q&amp;A: <b>example.com</b>.', count: 1 }
   */
  find(text: string, escape?: (text: string) => string): FindResult {
    const plain = plainTextOf(text, escape);
    const scanner = this.#scan(text);
    let output = '';
    let copied = 0;
    let count = 0;
    for (let hit = scanner?.next(); hit; count++) {
      const { match }: Hit = hit;
      const next = scanner?.next();
      // The next link may start in this one's cruft.
      const end = Math.min(hit.end, next?.start ?? Infinity);
      const result: unknown =
        unlessPromise(this.#settings.callback?.(match.uri, match.text)) ?? plain(match.start, match.end);
      const cruft = { before: plain(hit.start, match.start), after: plain(match.end, end) };
      output += plain(copied, hit.start) + this.recruft(String(result), cruft);
      copied = end;
      hit = next;
    }
    return { text: output + plain(copied, text.length), count };
  }

  /**
   * Every link in the text, in order. The matches never overlap.
   *
   * @example
   * const [match] = new Finder().findAll('(see HTTP://Example.com/é)');
   * [match.text, match.start, match.end]; // => ['HTTP://Example.com/é', 5, 25]
   * match.uri; // http://example.com/%C3%A9
   */
  findAll(text: string): Match[] {
    const scanner = this.#scan(text);
    const matches: Match[] = [];
    for (let hit = scanner?.next(); hit; hit = scanner?.next()) matches.push(hit.match);
    return matches;
  }

  /**
   * Like `findAll`, but reads only as far as it is asked to.
   *
   * @example
   * const [first] = new Finder().matches('https://a.example and https://b.example');
   * first.text; // => 'https://a.example'
   */
  matches(text: string): IterableIterator<Match> {
    return matchesIn(this[hooksOf], checkString('The text', text));
  }

  /**
   * The matches that `findAll` would give for the joined chunks, however they are cut. A match usually comes as soon
   * as the white space after it does, and about twice `maxLength` characters are held at most.
   * Chunks must be strings, so give a Node stream an encoding.
   *
   * Some links can be judged only by the rest of their line. `who.int`, for example, might stand in a line of code.
   * Such a match comes at the end of the line, or 500 characters later at most. The chunk that is being read is held
   * as well.
   *
   * Three limits apply to a subclass:
   *
   * - A pattern sees at least 1,024 characters back and `maxLength` ahead.
   * - If a pattern can match every kind of white space, matches come only when the buffer is full or the input ends.
   * - If you override `isFalseAlarm`, a match comes only once the rest of its line has arrived, or 100 characters of
   *   it.
   *
   * @example
   * const found: string[] = [];
   * for await (const { text } of new Finder().stream(['see https://exam', 'ple.com now'])) found.push(text);
   * found; // => ['https://example.com']
   */
  stream(chunks: AsyncIterable<string> | Iterable<string>): AsyncIterableIterator<Match> {
    return streamMatches(this[hooksOf], chunks);
  }

  /**
   * Cuts the text into links and what is between them. No segment is empty, and they join back to the text.
   *
   * @example
   * new Finder().partition('See https://example.com.').map(({ type, text }) => [type, text]);
   * // => [['text', 'See '], ['uri', 'https://example.com'], ['text', '.']]
   */
  partition(text: string): TextSegment[] {
    const segments: TextSegment[] = [];
    let copied = 0;
    for (const match of this.findAll(text)) {
      if (match.start > copied) segments.push({ type: 'text', text: text.slice(copied, match.start) });
      const { uri, kind } = match;
      segments.push({ type: 'uri', text: match.text, uri, ...(kind !== undefined && { kind }) });
      copied = match.end;
    }
    if (copied < text.length) segments.push({ type: 'text', text: text.slice(copied) });
    return segments;
  }

  /**
   * The pattern for candidates with a scheme. Any flags and groups work. Add to it with `anyOf`.
   *
   * What the pattern matches is the whole candidate, unless the empty group `(?<readOn>)` took part in the match.
   * Then the match is only the start, and the finder reads on to where the link ends. The standard pattern
   * matches starts such as `https://` in this way.
   *
   * If the start ends in `//`, the finder reads an authority first, which is a host with any user and port. After a
   * start such as `go/`, it reads a path.
   *
   * A second group, `(?<readBack>…)`, stands in a lookbehind, and what it captures starts the candidate. This lets a
   * pattern begin at a rare character, so that it is tried less often: `/\.(?<=(?<readBack>\w+)\.)lan\b/` finds
   * `nas.lan`, and is tried only at dots. To use either group twice in one pattern, add digits to its name, as in
   * `readOn2`.
   *
   * The pattern sees the text without a terminal's colour codes, unless it has `\x1b` in it. The finder takes linear
   * time as long as the pattern does. The standard pattern is a true `RegExp`, which works with `test` or `split`, or
   * in another finder.
   *
   * @example
   * class PaperFinder extends Finder {
   *   protected override uriRe() {
   *     return anyOf(super.uriRe(), /doi:10\.\d+\/\w+/);
   *   }
   * }
   * new PaperFinder().findAll('doi:10.1000/182 or https://example.com').length; // => 2
   */
  protected uriRe(): RegExp {
    const { schemes } = this.#settings;
    const pattern = schemePattern(schemes);
    const next = colonSearch(pattern, colonPattern(schemes), schemes === undefined);
    return withSearches(pattern, [{ pattern, next, isStandard: true }]);
  }

  /**
   * The pattern for candidates without a scheme, or null for none, which is the default. It works as `uriRe` does.
   * `schemelessToSchemed` then gives each candidate its scheme.
   *
   * @example
   * class ShortcutFinder extends Finder {
   *   protected override schemelessUriRe() {
   *     return /\bgo\/\w+/;
   *   }
   * }
   * new ShortcutFinder().findAll('Book it at go/rooms.')[0].uri; // http://go/rooms
   */
  protected schemelessUriRe(): RegExp | null {
    return null;
  }

  /**
   * The characters that a link may contain. After it has seen `https://`, the finder reads until it meets a character
   * outside this set. Write the set as what stands between `[` and `]` in a pattern with the `u` flag.
   * You may append to your parent's.
   *
   * A character that you append no longer ends a link, with two exceptions. Brackets must still balance, and a quote
   * that opened the link still closes it.
   *
   * @example
   * class BarFinder extends Finder {
   *   protected override uricSet() {
   *     return `${super.uricSet()}|`;
   *   }
   * }
   * new Finder().findAll('https://example.com/a|b')[0].text; // => 'https://example.com/a'
   * new BarFinder().findAll('https://example.com/a|b')[0].text; // => 'https://example.com/a|b'
   */
  protected uricSet(): string {
    return uriCharacters();
  }

  /**
   * The characters that `decruft` strips from the end of a candidate, such as `.` and `,`. It is written as
   * `uricSet` is. Each character stands in it as itself, so you can also take one out with `replace`.
   *
   * @example
   * class NoSlashFinder extends Finder {
   *   protected override cruftSet() {
   *     return `${super.cruftSet()}/`;
   *   }
   * }
   * new NoSlashFinder().findAll('See https://example.com/a/.')[0].text; // => 'https://example.com/a'
   */
  protected cruftSet(): string {
    return cruftCharacters();
  }

  /**
   * Gives the candidate without its cruft. The standard one drops angle brackets around it, everything from an
   * unmatched closing bracket on, and trailing characters of `cruftSet`.
   *
   * Return `''` for no link. If the result is no part of the candidate, it is parsed all the same, and the match
   * spans the whole candidate.
   *
   * The match then has the trailing punctuation too, so `toUri` is the better place to rewrite a link.
   *
   * Where markup shows a link's exact end, the link keeps its trailing punctuation even if this hook cut it. To keep
   * its time linear, the finder does not search the cruft for more links where over 8,192 characters were cut from one
   * candidate. A pattern with `readOn` avoids such long candidates.
   *
   * @example
   * class NoFragmentFinder extends Finder {
   *   protected override decruft(candidate: string) {
   *     return super.decruft(candidate.split('#')[0]);
   *   }
   * }
   * new NoFragmentFinder().findAll('https://example.com/a#top')[0].text; // => 'https://example.com/a'
   */
  protected decruft(candidate: string): string {
    const bare = candidate[0] === '<' ? candidate.replace(IN_ANGLE_BRACKETS, '$1') : candidate;
    return this[hooksOf].reader.cruft.trimEnd(beforeUnmatchedCloser(bare));
  }

  /**
   * Return `true` to leave a link as text. The hook sees the link as it is written, after `decruft`, and the text on
   * each side of it. The standard one refuses only the wrong guesses of `SchemelessFinder`'s pattern: a file's name,
   * code or a version. In an override, call `super` to add to those rules, or leave that out to replace them.
   *
   * @example
   * import type { Surroundings } from 'urikit';
   *
   * class UnquotedFinder extends Finder {
   *   protected override isFalseAlarm(text: string, { before }: Surroundings) {
   *     return before.startsWith('>');
   *   }
   * }
   * new UnquotedFinder().findAll('> https://old.example\nhttps://new.example').map(({ text }) => text);
   * // => ['https://new.example']
   */
  protected isFalseAlarm(text: string, surroundings: Surroundings): boolean {
    const { searches } = this[hooksOf];
    if (searches.at(-1)?.isFalseAlarm?.(text, surroundings) !== true) return false;
    // What a subclass's own pattern finds is no guess.
    const { before, after } = surroundings;
    return !searches.some(
      (search) => !search.isFalseAlarm && findsAt(search, before + text + after, before.length),
    );
  }

  /**
   * Puts the cruft back around the callback's result. Only `find` calls it, and the cruft has been through that
   * method's `escape` already.
   *
   * @example
   * import type { Cruft } from 'urikit';
   *
   * class SpacingFinder extends Finder {
   *   protected override recruft(replacement: string, { before, after }: Cruft) {
   *     return `${before}${replacement} ${after}`;
   *   }
   * }
   * new SpacingFinder().find('See https://example.com/a.').text; // => 'See https://example.com/a .'
   */
  protected recruft(replacement: string, { before, after }: Cruft): string {
    return before + replacement + after;
  }

  /**
   * Whether a link has a scheme already. If not, it goes through `schemelessToSchemed`. Override this for links that
   * only look as if they had one.
   *
   * Anything like `name:rest` has a scheme by RFC 3986. The standard hook is true for `tel:5550100`, but not for
   * `localhost:8080`.
   *
   * @example
   * class ArxivFinder extends Finder {
   *   protected override schemelessUriRe() {
   *     return /arXiv:\d+\.\d+/;
   *   }
   *   protected override isSchemed(text: string) {
   *     return !text.startsWith('arXiv:') && super.isSchemed(text);
   *   }
   *   protected override schemelessToSchemed(text: string) {
   *     return text.replace('arXiv:', 'https://arxiv.org/abs/');
   *   }
   * }
   * new ArxivFinder().findAll('See arXiv:2101.00001.')[0].uri; // https://arxiv.org/abs/2101.00001
   */
  protected isSchemed(text: string): boolean {
    if (text.startsWith('https://')) return true;
    // `tel:5550100` and `localhost:8080` look alike; only the scheme pattern can tell them apart.
    return (
      STARTS_WITH_SCHEME.test(text) &&
      (!NAME_THEN_DIGITS.test(text) ||
        this[hooksOf].schemedSearches.some((search) => findsAt(search, text, 0)))
    );
  }

  /**
   * Gives the whole URI for a link that has no scheme. The standard one puts `mailto:` before an e-mail address,
   * `ftp://` before a host that starts with `ftp.`, and the option `defaultScheme` before the rest.
   *
   * @example
   * class TicketFinder extends Finder {
   *   protected override schemelessUriRe() {
   *     return /\bBUG-\d+/;
   *   }
   *   protected override schemelessToSchemed(text: string) {
   *     return `https://bugs.example.com/${text}`;
   *   }
   * }
   * new TicketFinder().findAll('Fixes BUG-42.')[0].uri; // https://bugs.example.com/BUG-42
   */
  protected schemelessToSchemed(text: string): string {
    // RFC 6068 section 2 has these escaped.
    if (ADDRESS.test(text)) return `mailto:${text.replace(/[%/&;=]/g, encodeURIComponent)}`;
    const scheme = /^ftp\./i.test(text) ? 'ftp' : this.#settings.defaultScheme;
    return text.startsWith('//') ? `${scheme}:${text}` : `${scheme}://${text}`;
  }

  /**
   * Makes the `Uri` of a link, which by now has a scheme. Null leaves it as text, with any link inside it.
   *
   * The standard one gives null for an invalid URI and for a script such as `javascript:`, and it applies the option
   * `userInfo`. Call it from an override to keep those checks.
   *
   * @example
   * class HttpsFinder extends Finder {
   *   protected override toUri(text: string) {
   *     return super.toUri(text.replace(/^http:/i, 'https:'));
   *   }
   * }
   * new HttpsFinder().findAll('See http://example.com/a.')[0].uri; // https://example.com/a
   */
  protected toUri(text: string): Uri | null {
    const uri = Uri.parse(text);
    if (uri === null || isScriptScheme(uri.scheme)) return null;
    // IDNA drops invisible characters, so a first label that has no others leaves a host that was not written.
    if (uri.host?.[0] === '.' && !text.includes('//.')) return null;
    // Parentheses are valid in a host, but `example(dot)com` is written so that no one follows it.
    if (uri.host?.includes('(')) return null;
    return this.#settings.userInfo || uri.userInfo === undefined ? uri : null;
  }

  #scan(text: string): Scanner | undefined {
    return scannerOf(this[hooksOf], checkString('The text', text));
  }

  /**
   * The searches that stand for the pattern which `hook` gave.
   *
   * @hidden
   */
  [searchesFor](hook: 'uriRe' | 'schemelessUriRe', pattern: RegExp | null): readonly Search[] {
    return pattern === null && hook !== 'uriRe' ? [] : searchesOf(`The result of ${hook}()`, pattern);
  }

  /**
   * Read on first use and not in the constructor, where a subclass's fields are not set yet.
   *
   * @hidden
   */
  get [hooksOf](): CompiledHooks {
    return (this.#compiled ??= this.#compile());
  }

  #compile(): CompiledHooks {
    const schemedSearches = this[searchesFor]('uriRe', this.uriRe());
    const searches = [
      ...this.#settings.kinds,
      ...schemedSearches,
      ...this[searchesFor]('schemelessUriRe', this.schemelessUriRe() ?? null),
    ];
    const standard = Finder.prototype;
    return {
      schemedSearches,
      // A false alarm hides its text from the searches after its own, so those that guess come last.
      searches: searches.sort((a, b) => Number(!b.isFalseAlarm) - Number(!a.isFalseAlarm)),
      // The standard sets take a while to spell out, and only a subclass has any use for that.
      reader: new LinkReader(
        this.uricSet === standard.uricSet ? undefined : this.uricSet(),
        this.cruftSet === standard.cruftSet
          ? undefined
          : checkString('The result of cruftSet()', this.cruftSet()),
        this.#settings.maxLength,
        this.#settings.asciiPaths,
      ),
      decruft: (candidate) => checkString('The result of decruft()', this.decruft(candidate)),
      overridesDecruft: this.decruft !== standard.decruft,
      isFalseAlarm: this.isFalseAlarm === standard.isFalseAlarm ? undefined : this.isFalseAlarm.bind(this),
      withScheme: (text) => (this.isSchemed(text) ? text : this.schemelessToSchemed(text)),
      toUri: (text) => uriOrNull(this.toUri(text)),
    };
  }
}

function findsAt(search: Search, text: string, start: number): boolean {
  return search.next(new ScannedText(text), start)?.start === start;
}

/** A result of the hook `toUri`, which in plain JavaScript may be a `URL`, a string or nothing. */
export function uriOrNull(result: Uri | null): Uri | null {
  return result ? toUri(result) : null;
}

export function checkFinder(finder: unknown): Finder {
  if (finder instanceof Finder) return finder;
  throw new InvalidArgumentError('finder must be a Finder, or a subclass of it');
}
