import { InvalidArgumentError, type Uri } from '@urikit/uri';
import { checkFunction, checkKeys, checkLimit, checkString, isScriptScheme } from '@urikit/uri/internal';
import { escapeHtml } from '../html/escape-html.js';
import { checkSchemeList } from '../finders/finder-options.js';
import { checkFinder, type Finder } from '../finders/finder.js';
import type { Match } from '../match.js';
import { lazy } from '../patterns.js';
import { SchemelessFinder } from '../finders/schemeless/schemeless-finder.js';
import { anchor, SAFE_SCHEMES, writeAttributes } from '../html/anchor.js';

export interface LinkifyOptions {
  /** What finds the links. By default a `SchemelessFinder`. */
  finder?: Finder;
  /** The schemes that become an `href`; other links stay text. `javascript` never does. */
  schemes?: readonly string[];
  /** By default none, or `noopener noreferrer` if there is a `target`. */
  rel?: string;
  target?: string;
  className?: string;
  /** Longer link text is cut to this many characters, the last of them an ellipsis. */
  maxTextLength?: number;
  /** Gives a link's text, as plain text. */
  linkText?: (uri: Uri, text: string) => string;
}

const OPTION_NAMES = ['finder', 'schemes', 'rel', 'target', 'className', 'maxTextLength', 'linkText'];
const defaultFinder = lazy(() => new SchemelessFinder());
const graphemes = lazy(() => new Intl.Segmenter());

/** An HTML parser turns a raw carriage return into a line feed, and drops a NUL, which HTML cannot hold. */
export function escapeText(text: string): string {
  const html = escapeHtml(text);
  return /[\r\0]/.test(html) ? html.replaceAll('\r', '&#13;').replaceAll('\0', '\ufffd') : html;
}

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

export function linkWriter(options: LinkifyOptions): (match: Pick<Match, 'uri' | 'text'>) => string {
  const { target, className, maxTextLength = Infinity, linkText } = options;
  const schemes = checkSchemeList('schemes', options.schemes ?? SAFE_SCHEMES).filter(
    (scheme) => !isScriptScheme(scheme),
  );
  const attributes = writeAttributes({
    class: className,
    target,
    rel: options.rel ?? (target && 'noopener noreferrer'),
  });
  checkFunction('linkText', linkText);
  checkLimit('maxTextLength', maxTextLength);
  if (maxTextLength === 0) throw new InvalidArgumentError('maxTextLength must be 1 or more');
  return ({ uri, text }) => {
    if (!schemes.includes(uri.getScheme())) return escapeText(text);
    const shown = checkString('The result of linkText', linkText ? linkText(uri, text) : text);
    return anchor(uri, escapeText(shorten(shown, maxTextLength)), attributes);
  };
}

/**
 * Turns plain text into HTML in which the links are `<a>` elements and all else is text.
 *
 * @example
 * linkify('1 < 2, see example.com'); // '1 &lt; 2, see <a href="http://example.com">example.com</a>'
 */
export function linkify(text: string, options: LinkifyOptions = {}): string {
  checkKeys('linkify options', options, OPTION_NAMES);
  const write = linkWriter(options);
  let html = '';
  let copied = 0;
  for (const match of checkFinder(options.finder ?? defaultFinder()).matches(text)) {
    html += escapeText(text.slice(copied, match.start)) + write(match);
    copied = match.end;
  }
  return html + escapeText(text.slice(copied));
}
