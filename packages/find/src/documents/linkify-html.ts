import { checkString } from '@urikit/uri/internal';
import { anchor } from '../html/anchor.js';
import { type LinkifyOptions, linkSettings } from '../linkify/link-options.js';
import { escapeText } from '../linkify/linkify.js';
import { ShownText } from './shown-text.js';

/**
 * Links the text of existing HTML and leaves every other byte as it is. It is no sanitizer.
 *
 * Entities in a link are decoded to work out its `href`. In the link's text they stay as they are written. It adds no
 * links in these places:
 *
 * - Links and code: `a`, `code`, `pre`, `listing`, `kbd` and `samp`.
 * - Controls: `button`, `select`, `datalist`, `option`, `optgroup` and `textarea`.
 * - Elements that hold no running text: `script`, `style`, `title`, `template`, `noscript`, `iframe`, `noembed`,
 *   `noframes`, `xmp`, `plaintext`, `svg` and `math`.
 * - Text that is in a table but outside its cells.
 * - A URL that markup cuts in two, such as `https://exa<b>mple</b>.com`. One that only `<wbr>` cuts is linked whole.
 *
 * If one of these elements is left open, it counts until its end tag or the end of its table cell. Nothing is linked
 * after a `frameset`. Nor is anything linked after markup that parsers read in different ways, such as a tag inside a
 * `style` in SVG.
 *
 * Running the function on its own result changes nothing. That may not hold with `linkText` or `maxTextLength`. They
 * replace a link's text, so a second pass sees other text around the remaining words.
 *
 * @example
 * linkifyHtml('<p>example.com <code>example.org</code>');
 * // => '<p><a href="http://example.com">example.com</a> <code>example.org</code>'
 */
export function linkifyHtml(html: string, options: LinkifyOptions = {}): string {
  const { matchesIn, labelOf, attributesOf } = linkSettings(options);
  const shown = new ShownText(checkString('The HTML', html));
  // A backtick that `<code>` shows is content, and pairs with none outside.
  const code = options.skipCode
    ? shown.text.replace(/[`~]/g, (sign, index: number) => (shown.sourceOf(index, index + 1) ? sign : '_'))
    : undefined;
  let output = '';
  let copied = 0;
  for (const match of matchesIn(shown.text, code)) {
    const source = shown.sourceOf(match.start, match.end);
    if (source === null) continue;
    const label = labelOf(match);
    if (label === undefined) continue;
    const content = label === match.text ? html.slice(source.start, source.end) : escapeText(label);
    output += html.slice(copied, source.start) + anchor(match.uri, content, attributesOf(match));
    copied = source.end;
  }
  return output + html.slice(copied);
}
