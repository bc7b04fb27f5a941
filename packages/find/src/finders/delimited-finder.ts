import { InvalidArgumentError, type Uri } from '@urikit/uri';
import { checkChoice, checkFunction, checkObject, isRegExp } from '@urikit/uri/internal';
import { escapeHtml } from '../html/escape-html.js';
import {
  asOptions,
  checkOwnOptions,
  FINDER_OPTION_NAMES,
  type FinderOptions,
  plainTextOf,
  unlessPromise,
} from './finder-options.js';
import { Finder, uriOrNull } from './finder.js';
import type { FindResult, Match } from '../match.js';
import { escapePattern, ownCopy } from '../patterns.js';
import { anchor, isLinkable } from '../html/anchor.js';

/** A link's parts, in the order in which they stand. Without both delimiters, all but the URI are `''`. */
export interface DelimitedLink {
  /** The opening delimiter as it is written. */
  readonly open: string;
  /** The link, parsed. */
  readonly uri: Uri;
  /** The URI as it is written. */
  readonly text: string;
  /** The spaces and tabs between the URI and the title. */
  readonly whitespace: string;
  /** The title as it is written, not escaped. It is `''` if there is none. */
  readonly title: string;
  /** The closing delimiter as it is written. */
  readonly close: string;
}

/** Gives the text that replaces a link with its delimiters and title, or nothing to keep them. */
export type DelimitedCallback = (link: DelimitedLink) => unknown;

/** The options of `Finder`, with another kind of callback and two more. */
export interface DelimitedFinderOptions extends Omit<FinderOptions, 'callback'> {
  /** Gives the replacement for each link in `find`. The default writes an `<a>` element between the delimiters. */
  callback?: DelimitedCallback;
  /** What opens and closes a link with a title, each as literal text or a pattern. Default `['[', ']']`. */
  delimiters?: readonly [open: string | RegExp, close: string | RegExp];
  /** Leave alone a link that follows a `"`, as in `<img src="…">`. Default `false`. */
  ignoreQuoted?: boolean;
}

const OPTION_NAMES = [...FINDER_OPTION_NAMES, 'delimiters', 'ignoreQuoted'];
const MAX_TITLE_LENGTH = 1000;
const MAX_DELIMITER_LENGTH = 64;
const BEFORE_CLOSER = /^([.,;:!?*']*)(?:([ \t]+)(.*))?$/;

function untitled({ uri, text }: Match, open: string, close: string): DelimitedLink {
  return { open, uri, text, whitespace: '', title: '', close };
}

function writeAnchor({ open, uri, text, whitespace, title, close }: DelimitedLink): string {
  if (!isLinkable(uri)) return escapeHtml(open + text + whitespace + title + close);
  return escapeHtml(open) + anchor(uri, escapeHtml(title || text)) + escapeHtml(close);
}

function delimiterPattern(delimiter: unknown): RegExp {
  if (isRegExp(delimiter)) return ownCopy(delimiter, '');
  if (typeof delimiter === 'string' && delimiter !== '') return new RegExp(escapePattern(delimiter));
  throw new InvalidArgumentError('delimiters must be [open, close], each a string or a RegExp');
}

const atEnd = (pattern: RegExp): RegExp => new RegExp(`(?:${pattern.source})(?![^])`, pattern.flags);

/**
 * A `Finder` whose `find` knows wiki-style links, `[uri title]`. By default it writes them as HTML.
 * Its other methods give the links alone, without titles.
 *
 * @example
 * new DelimitedFinder().find('[https://example.com/ Q&A]', escapeHtml).text;
 * // => '[<a href="https://example.com/">Q&amp;A</a>]'
 */
export class DelimitedFinder extends Finder {
  readonly #callback: DelimitedCallback;
  readonly #ignoreQuoted: boolean;
  readonly #open: RegExp;
  readonly #openAtEnd: RegExp;
  readonly #close: RegExp;

  /** Takes the options, or a callback alone as short for `{ callback }`. */
  constructor(callbackOrOptions?: DelimitedCallback | DelimitedFinderOptions) {
    const options = asOptions<DelimitedFinderOptions>(callbackOrOptions);
    checkObject('DelimitedFinder options', options);
    if (new.target === DelimitedFinder) checkOwnOptions('DelimitedFinder options', options, OPTION_NAMES);
    const { callback = writeAnchor, delimiters = ['[', ']'], ignoreQuoted = false, ...rest } = options;
    super(rest);
    checkFunction('callback', callback);
    checkChoice('ignoreQuoted', ignoreQuoted, [true, false]);
    this.#callback = callback;
    this.#ignoreQuoted = ignoreQuoted;
    const [open, close] = (Array.isArray(delimiters) ? delimiters : []) as unknown[];
    this.#open = delimiterPattern(open);
    this.#openAtEnd = atEnd(this.#open);
    this.#close = delimiterPattern(close);
  }

  /**
   * Replaces each link, with its delimiters and title if it has them. A link in a title is part of the title.
   * The text between links passes through `escape`, so give `escapeHtml` when you write HTML.
   *
   * A title must stay on one line and under 1,000 characters.
   *
   * @example
   * new DelimitedFinder(({ title }) => title).find('Go [https://example.com/ home].').text; // => 'Go home.'
   */
  override find(text: string, escape?: (text: string) => string): FindResult {
    const plain = plainTextOf(text, escape);
    let output = '';
    let copied = 0;
    let count = 0;
    for (const match of this.matches(text)) {
      if (match.start < copied) continue;
      const link = this.#delimited(text, match, copied) ?? untitled(match, '', '');
      const start = match.start - link.open.length;
      const end =
        match.start + link.text.length + link.whitespace.length + link.title.length + link.close.length;
      const result: unknown = unlessPromise(this.#callback(link)) ?? plain(start, end);
      output += plain(copied, start) + this.recruft(String(result), { before: '', after: '' });
      copied = end;
      count++;
    }
    return { text: output + plain(copied, text.length), count };
  }

  /** With `ignoreQuoted`, a quoted link is read with its quote, so that `decruft` can drop it with any link inside it. */
  protected override uriRe(): RegExp {
    const pattern = super.uriRe();
    return this.#ignoreQuoted ? new RegExp(`"?${pattern.source}`, pattern.flags) : pattern;
  }

  protected override decruft(candidate: string): string {
    return this.#ignoreQuoted && candidate.startsWith('"') ? '' : super.decruft(candidate);
  }

  #delimited(input: string, match: Match, earliest: number): DelimitedLink | undefined {
    const before = input.slice(Math.max(earliest, match.start - MAX_DELIMITER_LENGTH), match.start);
    const open = this.#openAtEnd.exec(before)?.[0];
    if (open === undefined) return undefined;
    return this.#closedInside(input, match, open) ?? this.#closedAfter(input, match, open);
  }

  #closedAfter(input: string, { uri, text, end }: Match, open: string): DelimitedLink | undefined {
    const after = input.slice(end, end + MAX_TITLE_LENGTH);
    const closer = this.#close.exec(after);
    const inside = closer && BEFORE_CLOSER.exec(after.slice(0, closer.index));
    if (closer === null || inside === null) return undefined;
    const [, punctuation = '', whitespace = '', title = ''] = inside;
    // The delimiters show where the link ends, so punctuation at the end of its path is its own.
    const whole =
      punctuation === '' ? uri : uri.path === '' ? null : uriOrNull(this.toUri(uri.toString() + punctuation));
    if (whole === null || this.#open.test(title)) return undefined;
    return { open, uri: whole, text: text + punctuation, whitespace, title, close: closer[0] };
  }

  /** A closer such as `%%` is made of URI characters, so the link has taken it in. A bracket pair is the link's own. */
  #closedInside(input: string, match: Match, open: string): DelimitedLink | undefined {
    const closer = this.#close.exec(match.text);
    if (closer === null || this.#open.test(match.text.slice(0, closer.index))) return undefined;
    const text = input.slice(match.start, match.start + closer.index);
    const [inner] = this.findAll(text);
    return inner?.text === text ? untitled(inner, open, closer[0]) : undefined;
  }
}
