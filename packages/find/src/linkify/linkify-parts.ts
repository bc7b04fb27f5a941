import type { Uri } from '@urikit/uri';
import { type LinkifyOptions, linkSettings } from './link-options.js';

/** A stretch of text, or a link. Nothing in it is escaped. A link has those attributes that the options set. */
export type LinkifyPart =
  | {
      /** Marks what stands between links. */
      readonly type: 'text';
      /** The text as it is written. */
      readonly text: string;
    }
  | {
      /** Marks a link. */
      readonly type: 'link';
      /** What the link shows, after `linkText` and `maxTextLength`. */
      readonly text: string;
      /** Where it leads: `uri` as a string. */
      readonly href: string;
      /** The link, parsed. */
      readonly uri: Uri;
      /** The option `className`, if it is set. */
      readonly className?: string;
      /** The option `target`, if it is set. */
      readonly target?: string;
      /** The option `rel`, or `noopener noreferrer` if only `target` is set. */
      readonly rel?: string;
    };

/**
 * `linkify` as data, for React, Vue or the DOM. No two text parts are neighbours. The parts join back to the
 * text, unless `linkText` or `maxTextLength` changes what a link shows.
 *
 * @example
 * linkifyParts('see example.com').map((part) => (part.type === 'link' ? [part.text, part.href] : part.text));
 * // => ['see ', ['example.com', 'http://example.com']]
 */
export function linkifyParts(text: string, options: LinkifyOptions = {}): LinkifyPart[] {
  const { finder, labelOf, rel } = linkSettings(options);
  const { className, target } = options;
  const attributes = Object.fromEntries(
    Object.entries({ className, target, rel }).filter(([, value]) => value !== undefined),
  );
  const parts: LinkifyPart[] = [];
  let copied = 0;
  for (const match of finder.matches(text)) {
    const label = labelOf(match);
    if (label === undefined) continue;
    if (match.start > copied) parts.push({ type: 'text', text: text.slice(copied, match.start) });
    parts.push({ type: 'link', text: label, href: match.uri.toString(), uri: match.uri, ...attributes });
    copied = match.end;
  }
  if (copied < text.length) parts.push({ type: 'text', text: text.slice(copied) });
  return parts;
}
