import { checkString } from '@urikit/uri/internal';
import { anchor } from '../html/anchor.js';
import { type LinkifyOptions, linkSettings } from '../linkify/link-options.js';
import { escapeText } from '../linkify/linkify.js';
import { ShownText } from './shown-text.js';

/**
 * Links the text of existing HTML and leaves every other byte as it is. It skips `a`, `code`, `pre`, `script`
 * and the like, and a link that markup cuts in two. It is no sanitizer.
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
