import type { Uri } from '@urikit/uri';
import { type LinkifyOptions, linkSettings } from './link-options.js';

/** A stretch of text, or a link. Nothing in it is escaped. A link has those attributes that the options set. */
export type LinkifyPart =
  | { readonly type: 'text'; readonly text: string }
  | {
      readonly type: 'link';
      readonly text: string;
      readonly href: string;
      readonly uri: Uri;
      readonly className?: string;
      readonly target?: string;
      readonly rel?: string;
    };

/**
 * `linkify` as data, for React, Vue or the DOM. No two text parts are neighbours. The parts join back to the
 * text, unless `linkText` or `maxTextLength` changes what a link shows.
 *
 * @example
 * linkifyParts('see example.com');
 * // [{ type: 'text', text: 'see ' }, { type: 'link', text: 'example.com', href: 'http://example.com', uri }]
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
