import { anchor } from '../html/anchor.js';
import { escapeHtml } from '../html/escape-html.js';
import { type Link, type LinkifyOptions, type LinkSettings, linkSettings } from './link-options.js';

/** An HTML parser turns a raw carriage return into a line feed, and drops a NUL, which HTML cannot hold. */
export function escapeText(text: string): string {
  const html = escapeHtml(text);
  return /[\r\0]/.test(html) ? html.replaceAll('\r', '&#13;').replaceAll('\0', '\ufffd') : html;
}

function writeLink(match: Link, { labelOf, attributesOf }: LinkSettings): string {
  const label = labelOf(match);
  return label === undefined
    ? escapeText(match.text)
    : anchor(match.uri, escapeText(label), attributesOf(match));
}

export function linkWriter(options: LinkifyOptions): (match: Link) => string {
  const settings = linkSettings(options);
  return (match) => writeLink(match, settings);
}

/**
 * Turns plain text into HTML in which the links are `<a>` elements and all else is escaped. For text that is HTML
 * already, use `linkifyHtml` from `urikit/documents`.
 *
 * HTML cannot hold a NUL character, so one becomes U+FFFD, the replacement character.
 *
 * @example
 * linkify('1 < 2, see example.com'); // => '1 &lt; 2, see <a href="http://example.com">example.com</a>'
 */
export function linkify(text: string, options: LinkifyOptions = {}): string {
  const settings = linkSettings(options);
  let html = '';
  let copied = 0;
  for (const match of settings.matchesIn(text)) {
    html += escapeText(text.slice(copied, match.start)) + writeLink(match, settings);
    copied = match.end;
  }
  return html + escapeText(text.slice(copied));
}
