import { InvalidArgumentError, type Uri } from '@urikit/uri';
import { checkFunction, checkKeys, checkLimit, checkString, isScriptScheme } from '@urikit/uri/internal';
import { checkSchemeList } from '../finders/finder-options.js';
import { checkFinder, type Finder } from '../finders/finder.js';
import type { Match } from '../match.js';
import { lazy } from '../patterns.js';
import { SchemelessFinder } from '../finders/schemeless/schemeless-finder.js';
import { isLinkable, SAFE_SCHEMES, writeAttributes } from '../html/anchor.js';

/** The options of `linkify`, `linkifyParts` and `linkifyHtml`. */
export interface LinkifyOptions {
  /** What finds the links. By default a `SchemelessFinder`. */
  finder?: Finder;
  /**
   * The schemes that become an `href`; other links stay text. By default http, https, ftp, ftps, mailto, tel, sms and
   * xmpp. `javascript` never does, and a relative path from a finder of your own always does.
   */
  schemes?: readonly string[];
  /** Each link's `rel` attribute. By default none, or `noopener noreferrer` if there is a `target`. */
  rel?: string;
  /** Each link's `target` attribute, such as `_blank`. */
  target?: string;
  /** Each link's `class` attribute. */
  className?: string;
  /** Longer link text is cut to this many characters, the last of them an ellipsis. */
  maxTextLength?: number;
  /** Gives what a link shows, as plain text. By default a link shows as it was written. */
  linkText?: (uri: Uri, text: string) => string;
}

const OPTION_NAMES = ['finder', 'schemes', 'rel', 'target', 'className', 'maxTextLength', 'linkText'];
const defaultFinder = lazy(() => new SchemelessFinder());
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

/** What the options say about links, whatever form these are written in. */
export interface LinkSettings {
  readonly finder: Finder;
  readonly rel: string | undefined;
  /** `class`, `target` and `rel`, as they stand in a tag. */
  readonly attributes: string;
  /** The plain text that a link shows, or `undefined` if it must not become a link. */
  readonly labelOf: (match: Pick<Match, 'uri' | 'text'>) => string | undefined;
}

export function linkSettings(options: LinkifyOptions): LinkSettings {
  checkKeys('linkify options', options, OPTION_NAMES);
  const { target, className, maxTextLength = Infinity, linkText } = options;
  const rel = options.rel ?? (target && 'noopener noreferrer');
  const schemes = checkSchemeList('schemes', options.schemes ?? SAFE_SCHEMES).filter(
    (scheme) => !isScriptScheme(scheme),
  );
  checkFunction('linkText', linkText);
  checkLimit('maxTextLength', maxTextLength);
  if (maxTextLength === 0) throw new InvalidArgumentError('maxTextLength must be 1 or more');
  return {
    finder: checkFinder(options.finder ?? defaultFinder()),
    rel,
    attributes: writeAttributes({ class: className, target, rel }),
    labelOf: ({ uri, text }) =>
      isLinkable(uri, schemes)
        ? shorten(checkString('The result of linkText', linkText ? linkText(uri, text) : text), maxTextLength)
        : undefined,
  };
}
