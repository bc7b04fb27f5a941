// `@urikit/find/anchors`: for the command's check of local links. `urikit` does not export it.
import Slugger from 'github-slugger';
import { readOrRefuse } from './document-error.js';
import { HtmlReader } from './html-reader.js';
import { readMarkdown, withLineFeeds } from './markdown/reader.js';

/** A list of attributes that has an id: `{#name}`, or `{: #name .wide }`. */
const ID_LIST = /\{:?(?:[^{}#]*\s)?#([^\s{}]+)(?:\s[^{}]*)?\}/g;
const CUSTOM_ID = new RegExp(`${ID_LIST.source}\\s*$`);

/** How a site's generator differs from GitHub. */
interface SiteRules {
  /** Spells a heading's anchor. It is told how many headings before had the same one. */
  readonly slugOf?: (heading: string, repeats: number) => string;
}

/**
 * The fragments, percent-decoded and without `#`, that lead somewhere in a document: each `id` and `<a name>`, and in
 * Markdown the footnotes and the headings. On a `site`, a list of attributes gives an id to more than headings.
 */
export function anchorsOf(
  document: string,
  format: 'markdown' | 'mdx' | 'html',
  site?: SiteRules,
): Set<string> {
  if (format === 'html') {
    const reader = new HtmlReader();
    readOrRefuse(() => {
      reader.read(document);
    });
    return reader.anchors;
  }
  const markdown = withLineFeeds(document.replace(/^\ufeff/, ''));
  const purpose = site === undefined ? 'anchors' : 'anchors-and-text';
  const { anchors, headings, prose } = readOrRefuse(() => readMarkdown(markdown, format, purpose));
  if (site !== undefined) for (const [, id = ''] of prose.text.matchAll(ID_LIST)) anchors.add(id);
  const slugOf = site?.slugOf;
  const slugger = new Slugger();
  const counts = new Map<string, number>();
  for (const heading of headings) {
    const customId = CUSTOM_ID.exec(heading)?.[1];
    if (customId !== undefined) anchors.add(customId);
    if (slugOf === undefined) {
      // GitHub shows the braces in Markdown as text, and makes its slug of all of it.
      if (customId === undefined || format === 'markdown') anchors.add(slugger.slug(heading));
    } else if (customId === undefined) {
      const slug = slugOf(heading, 0);
      const repeats = counts.get(slug) ?? 0;
      counts.set(slug, repeats + 1);
      anchors.add(slugOf(heading, repeats));
    }
  }
  return anchors;
}
