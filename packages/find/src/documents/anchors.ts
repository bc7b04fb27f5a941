// `@urikit/find/anchors`: for the command's check of local links. `urikit` does not export it.
import Slugger from 'github-slugger';
import { readOrRefuse } from './document-error.js';
import { HtmlReader } from './html-reader.js';
import { readMarkdown, withLineFeeds } from './markdown/reader.js';

/** The name that an MDX heading gives itself at its end: `{#name}`. */
const CUSTOM_ID = /\{#([^\s{}]+)\}\s*$/;

/**
 * The fragments, percent-decoded and without `#`, that lead somewhere in a document: each `id` and `<a name>`, and in
 * Markdown the footnotes and the slugs that GitHub gives to headings.
 */
export function anchorsOf(document: string, format: 'markdown' | 'mdx' | 'html'): Set<string> {
  if (format === 'html') {
    const reader = new HtmlReader();
    readOrRefuse(() => {
      reader.read(document);
    });
    return reader.anchors;
  }
  const markdown = withLineFeeds(document.replace(/^\ufeff/, ''));
  const { anchors, headings } = readOrRefuse(() => readMarkdown(markdown, format));
  const slugger = new Slugger();
  for (const heading of headings) {
    const customId = format === 'mdx' ? CUSTOM_ID.exec(heading)?.[1] : undefined;
    anchors.add(customId ?? slugger.slug(heading));
  }
  return anchors;
}
