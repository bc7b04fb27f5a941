import { InvalidArgumentError, type Uri } from '@urikit/uri';
import {
  checkChoice,
  checkFunction,
  checkKeys,
  checkLimit,
  checkRecord,
  checkString,
  isScriptScheme,
  printed,
} from '@urikit/uri/internal';
import { checkSchemeList } from '../finders/finder-options.js';
import { checkFinder, type Finder, hooksOf } from '../finders/finder.js';
import type { Match } from '../match.js';
import { settledEnd } from '../scan/stream.js';
import { lazy } from '../patterns.js';
import { DefaultFinder } from '../finders/schemeless/default-finder.js';
import { type Attributes, isLinkable, SAFE_SCHEMES } from '../html/anchor.js';
import { codeMask } from './code-mask.js';

/** The options of `linkify`, `linkifyParts` and `linkifyHtml`. */
export interface LinkifyOptions {
  /** What finds the links. By default a `SchemelessFinder`. */
  finder?: Finder;
  /**
   * The scheme for a link that has none. Default `'http'`. It sets up the default finder, so beside `finder` it throws
   * `InvalidArgumentError`: give it to that finder's constructor.
   */
  defaultScheme?: string;
  /**
   * Leaves Markdown's code as text: spans in backticks, and blocks fenced by backticks or tildes. Default `false`.
   *
   * A run of backticks pairs with the next of the same length in its paragraph, unless a backslash escapes it. As in chat,
   * three or more may also start and end a block in the middle of a line. What is never closed hides nothing. A link that
   * runs into code stays text as a whole. In HTML, backticks count only where a link could stand, so not in `<code>`.
   */
  skipCode?: boolean;
  /**
   * The schemes that become an `href`; other links stay text. By default http, https, ftp, ftps, mailto, tel, sms and
   * xmpp. `javascript` never does, and a relative path from a finder of your own always does.
   *
   * Such a path, as in `/users/jo`, stays on the page's site. A relative URI that starts with `//` names another host,
   * so it stays text.
   */
  schemes?: readonly string[];
  /**
   * Each link's `rel` attribute, or a function that gives it. A link that gets none has `noopener noreferrer` if it
   * has a `target`.
   */
  rel?: string | ((uri: Uri, text: string, kind?: string) => string | null | undefined);
  /** Each link's `target` attribute, such as `_blank`, or a function that gives it or nothing. */
  target?: string | ((uri: Uri, text: string, kind?: string) => string | null | undefined);
  /** Each link's `class` attribute, or a function that gives it or nothing. */
  className?: string | ((uri: Uri, text: string, kind?: string) => string | null | undefined);
  /** Longer link text is cut to this many characters, the last of them an ellipsis. A link with userinfo is not. */
  maxTextLength?: number;
  /** Gives what a link shows, as plain text. By default a link shows as it was written. */
  linkText?: (uri: Uri, text: string, kind?: string) => string;
  /**
   * Gives more attributes for a link, such as `title` and `data-*`, as plain text. One that is null or `undefined` is left
   * out. A bad name, `href` or an `on…` name throws `InvalidArgumentError`. `class`, `target` and `rel` count where their
   * own options give nothing.
   */
  attributes?: (
    uri: Uri,
    text: string,
    kind?: string,
  ) => Readonly<Record<string, string | null | undefined>> | null | undefined;
  /** With `true`, each part of `linkifyParts` has its `start` and `end` in the input. Default `false`. */
  offsets?: boolean;
  /**
   * For text that is still arriving. A link that more text could change stays text, and under `skipCode` so does all after
   * an open fence or backtick. Leave it out for the whole text. Default `false`.
   *
   * Most links show once white space follows them. One that is judged by its line, such as `who.int`, waits for the end of
   * that. So do all links if a pattern of the finder can match a space. No pattern is waited for beyond its line.
   */
  partial?: boolean;
}

const OPTION_NAMES = [
  'finder',
  'defaultScheme',
  'skipCode',
  'schemes',
  'rel',
  'target',
  'className',
  'maxTextLength',
  'linkText',
  'attributes',
  'offsets',
  'partial',
];
/** By default scheme. A finder compiles its patterns on first use, which costs more than a message does. */
const defaultFinders = new Map<string | undefined, Finder>();
const graphemes = lazy(() => new Intl.Segmenter());

/** Cuts between graphemes, so that no emoji or accented letter is broken. */
function shorten(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  let count = 0;
  let kept = 0;
  for (const { index } of graphemes().segment(text)) {
    if (++count > maxLength) return `${text.slice(0, kept)}…`;
    kept = index;
  }
  return text;
}

function defaultFinder(defaultScheme: string | undefined): Finder {
  const finder = defaultFinders.get(defaultScheme) ?? new DefaultFinder({ defaultScheme });
  defaultFinders.set(defaultScheme, finder);
  return finder;
}

export type Link = Pick<Match, 'uri' | 'text' | 'kind'>;

/** A fixed value is checked at once, so that a wrong one shows even in a text with no link. */
function perLink(name: string, option: LinkifyOptions['rel']): (link: Link) => string | undefined {
  const checked = (value: unknown): string | undefined =>
    value === undefined ? value : checkString(name, value);
  if (typeof option === 'function')
    return ({ uri, text, kind }) => checked(option(uri, text, kind) ?? undefined);
  checked(option);
  return () => option;
}

function checkAttributes(given: object | null | undefined): Record<string, string> {
  const attributes: Record<string, string> = {};
  for (const [name, value] of Object.entries<unknown>(
    checkRecord('attributes', given ?? undefined) as Record<string, unknown>,
  )) {
    if (!/^(?!on|(?:xlink:)?href$)[a-z][\w:.-]*$/i.test(name))
      throw new InvalidArgumentError(`attributes cannot set ${JSON.stringify(name)}`);
    // HTML ignores the case of a name, and a second attribute of that name.
    if (value !== null && value !== undefined)
      attributes[/^(?:class|target|rel)$/i.test(name) ? name.toLowerCase() : name] = checkString(
        name,
        printed(value),
      );
  }
  return attributes;
}

/** What the options say about links, whatever form these are written in. */
export interface LinkSettings {
  /** The finder's matches in a text. `code` is that text with only those backticks and tildes that can mark code. */
  readonly matchesIn: (text: string, code?: string) => Iterable<Match>;
  /** The plain text that a link shows, or `undefined` if it must not become a link. */
  readonly labelOf: (link: Link) => string | undefined;
  readonly attributesOf: (link: Link) => Attributes;
}

export function linkSettings(options: LinkifyOptions): LinkSettings {
  checkKeys('linkify options', options, OPTION_NAMES);
  const { defaultScheme, skipCode, maxTextLength = Infinity, linkText, attributes, partial } = options;
  if (options.finder && defaultScheme !== undefined)
    throw new InvalidArgumentError('defaultScheme must be given to the finder');
  const finder = checkFinder(options.finder ?? defaultFinder(defaultScheme));
  const classOf = perLink('className', options.className);
  const targetOf = perLink('target', options.target);
  const relOf = perLink('rel', options.rel ?? undefined);
  const schemes = checkSchemeList('schemes', options.schemes ?? SAFE_SCHEMES).filter(
    (scheme) => !isScriptScheme(scheme),
  );
  for (const flag of ['skipCode', 'offsets', 'partial'] as const)
    checkChoice(flag, options[flag], [true, false]);
  checkFunction('linkText', linkText);
  checkFunction('attributes', attributes);
  checkLimit('maxTextLength', maxTextLength);
  if (maxTextLength === 0) throw new InvalidArgumentError('maxTextLength must be 1 or more');
  return {
    matchesIn: (text, code = text) => {
      const matches = finder.matches(text);
      if (!skipCode && !partial) return matches;
      const limit = partial ? settledEnd(finder[hooksOf], text) : Infinity;
      const mask = codeMask(skipCode ? code : '', partial);
      // A finder ends a link at a backtick, so one that touches code may be only the first half of an address.
      return [...matches].filter(
        ({ start, end }) => start < limit && !mask.slice(start, end + 1).includes(1),
      );
    },
    labelOf: ({ uri, text, kind }) =>
      isLinkable(uri, schemes)
        ? shorten(
            checkString('The result of linkText', linkText ? linkText(uri, text, kind) : text),
            // Cut short, `https://bank.example@other.example` would show only the host that it does not lead to.
            uri.userInfo === undefined ? maxTextLength : Infinity,
          )
        : undefined,
    attributesOf: (link) => {
      const {
        class: className,
        target: ownTarget,
        rel,
        ...others
      } = checkAttributes(attributes?.(link.uri, link.text, link.kind));
      const target = targetOf(link) ?? ownTarget;
      return {
        className: classOf(link) ?? className,
        target,
        rel: relOf(link) ?? rel ?? (target && 'noopener noreferrer'),
        attributes: attributes && others,
      };
    },
  };
}
