// `@urikit/find/anchors`: for the command's check of local links. `urikit` does not export it.
import { parser } from '@lezer/markdown';
import { decodeHTMLStrict } from 'entities/decode';
import Slugger from 'github-slugger';
import { HtmlReader } from './html-reader.js';

/** The fragments, percent-decoded and without `#`, that lead somewhere in a document. */
export function anchorsOf(document: string, format: 'markdown' | 'mdx' | 'html'): Set<string> {
  const html = new HtmlReader();
  if (format === 'html') {
    html.read(document);
    return html.anchors;
  }
  const source = document.replace(/\r\n?/g, '\n');
  const slugger = new Slugger();
  parser.parse(source).iterate({
    enter({ name, from, to }) {
      const text = source.slice(from, to);
      if (name.startsWith('HTML')) html.read(text);
      if (!name.includes('Heading')) return;
      const shown = text.replace(/^#+|\s#+$|\n[-=]+\s*$|\]\([^)]*\)|<[^>]*>/g, '').trim();
      html.anchors.add(slugger.slug(decodeHTMLStrict(shown)));
    },
  });
  return html.anchors;
}
