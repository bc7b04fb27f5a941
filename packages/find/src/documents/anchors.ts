import Slugger from 'github-slugger';
import { detached } from '../detached.js';
import { readOrRefuse } from './document-error.js';
import { HtmlReader } from './html-reader.js';
import { readMarkdown, withLineFeeds } from './markdown/reader.js';
import type { Dialect } from './markdown/syntax.js';

/** A list of attributes that has an id: `{#name}`, or `{: #name .wide }`. */
const ID_LIST = /\{:?(?:[^{}#]*\s)?#([^\s{}]+)(?:\s[^{}]*)?\}/g;
const CUSTOM_ID = new RegExp(`${ID_LIST.source}\\s*$`);

/** How a site's generator differs from GitHub. */
export interface SiteRules {
  /** Spells a heading's anchor. It is told how many headings before had the same one. */
  readonly slugOf?: (heading: string, repeats: number) => string;
  /** What an optional extension takes out of a heading. The anchors with and without it both count. */
  readonly maybeHidden?: RegExp;
}

/** What a document's anchors are made of. It is plain data, and keeps no part of the document alive. */
export interface Outline {
  /** Each `id` and `<a name>`, and those of Markdown's footnotes. */
  readonly ids: readonly string[];
  /** The ids in Markdown's lists of attributes. */
  readonly listedIds: readonly string[];
  /** The text of Markdown's headings. */
  readonly headings: readonly string[];
}

/** The outline of Markdown that `reader` has read. */
export function outlineIn({ anchors, headings, prose }: HtmlReader): Outline {
  return {
    ids: Array.from(anchors, detached),
    listedIds: Array.from(prose.text.matchAll(ID_LIST), ([, id = '']) => detached(id)),
    headings: headings.map(detached),
  };
}

export function outlineOf(document: string, format: Dialect | 'html'): Outline {
  return readOrRefuse(() => {
    if (format === 'html') {
      const reader = new HtmlReader();
      reader.read(document);
      return { ids: Array.from(reader.anchors, detached), listedIds: [], headings: [] };
    }
    const markdown = withLineFeeds(document.replace(/^\ufeff/, ''));
    return outlineIn(
      readMarkdown(markdown, format, markdown.search(ID_LIST) < 0 ? 'anchors' : 'anchors-and-text'),
    );
  });
}

/**
 * The fragments, percent-decoded and without `#`, that lead somewhere in a document. On a `site`, a list of attributes
 * gives an id to more than headings.
 */
export function anchorsOf(
  { ids, listedIds, headings }: Outline,
  format: Dialect | 'html',
  site?: SiteRules,
): Set<string> {
  const anchors = new Set(site === undefined ? ids : [...ids, ...listedIds]);
  const slugOf = site?.slugOf;
  const slugger = new Slugger();
  const counts = new Map<string, number>();
  for (const heading of headings) {
    const customId = CUSTOM_ID.exec(heading)?.[1];
    if (customId !== undefined) anchors.add(customId);
    if (slugOf === undefined) {
      // GitHub shows the braces in Markdown as text, and makes its slug of all of it.
      if (customId === undefined || format !== 'mdx') anchors.add(slugger.slug(heading));
    } else if (customId === undefined) {
      for (const shown of new Set([heading, heading.replace(site?.maybeHidden ?? '', '')])) {
        const slug = slugOf(shown, 0);
        const repeats = counts.get(slug) ?? 0;
        counts.set(slug, repeats + 1);
        anchors.add(slugOf(shown, repeats));
      }
    }
  }
  return anchors;
}
