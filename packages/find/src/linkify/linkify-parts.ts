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
      /** What the option `className` gives this link, if anything. */
      readonly className?: string;
      /** What the option `target` gives this link, if anything. */
      readonly target?: string;
      /** What the option `rel` gives this link, or else `noopener noreferrer` if it has a `target`. */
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
  const { matchesIn, labelOf, attributesOf } = linkSettings(options);
  const parts: LinkifyPart[] = [];
  let copied = 0;
  for (const match of matchesIn(text)) {
    const label = labelOf(match);
    if (label === undefined) continue;
    if (match.start > copied) parts.push({ type: 'text', text: text.slice(copied, match.start) });
    const attributes = Object.fromEntries(
      Object.entries(attributesOf(match)).filter(([, value]) => value !== undefined),
    );
    parts.push({ type: 'link', text: label, href: match.uri.toString(), uri: match.uri, ...attributes });
    copied = match.end;
  }
  if (copied < text.length) parts.push({ type: 'text', text: text.slice(copied) });
  return parts;
}
