import type { Uri } from '@urikit/uri';
import { type LinkifyOptions, linkSettings } from './link-options.js';

/** Where a part stands in the input, as `slice` counts. Only the option `offsets` gives this. */
interface Offsets {
  /** The offset of its first character. */
  readonly start: number;
  /** The offset just after its last character. */
  readonly end: number;
}

/** A stretch of text, or a link. Nothing in it is escaped. A link has those attributes that the options set. */
export type LinkifyPart = Partial<Offsets> &
  (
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
        /** What else the option `attributes` gives this link. */
        readonly attributes?: Readonly<Record<string, string>>;
        /** The name of its kind, if it is from the finder's option `kinds`. */
        readonly kind?: string;
      }
  );

/** With `offsets`, each part says where it stands in the input. */
export function linkifyParts(
  text: string,
  options: LinkifyOptions & { offsets: true },
): (LinkifyPart & Offsets)[];
/**
 * `linkify` as data, for React, Vue or the DOM. No two text parts are neighbours. The parts join back to the
 * text, unless `linkText` or `maxTextLength` changes what a link shows.
 *
 * @example
 * linkifyParts('see example.com').map((part) => (part.type === 'link' ? [part.text, part.href] : part.text));
 * // => ['see ', ['example.com', 'http://example.com']]
 */
export function linkifyParts(text: string, options?: LinkifyOptions): LinkifyPart[];
export function linkifyParts(text: string, options: LinkifyOptions = {}): LinkifyPart[] {
  const { matchesIn, labelOf, attributesOf } = linkSettings(options);
  const parts: LinkifyPart[] = [];
  let copied = 0;
  const add = (part: LinkifyPart, end: number): void => {
    if (end > copied) parts.push(options.offsets ? { ...part, start: copied, end } : part);
    copied = end;
  };
  for (const match of matchesIn(text)) {
    const { uri, kind, start, end } = match;
    const label = labelOf(match);
    if (label === undefined) continue;
    add({ type: 'text', text: text.slice(copied, start) }, start);
    const given = Object.entries({ ...attributesOf(match), kind }).filter(([, value]) => value !== undefined);
    add({ type: 'link', text: label, href: uri.toString(), uri, ...Object.fromEntries(given) }, end);
  }
  add({ type: 'text', text: text.slice(copied) }, text.length);
  return parts;
}
