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
  const { finder, labelOf, attributes } = linkSettings(options);
  const shown = new ShownText(checkString('The HTML', html));
  let output = '';
  let copied = 0;
  for (const match of finder.matches(shown.text)) {
    const source = shown.sourceOf(match.start, match.end);
    if (source === null) continue;
    const label = labelOf(match);
    if (label === undefined) continue;
    const content = label === match.text ? html.slice(source.start, source.end) : escapeText(label);
    output += html.slice(copied, source.start) + anchor(match.uri, content, attributes);
    copied = source.end;
  }
  return output + html.slice(copied);
}
