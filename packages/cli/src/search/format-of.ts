import { extname } from 'node:path';
import { innerName } from '../input/gzip.js';
import { type Format, markupFlag, type Options } from '../options/options.js';
import type { Language } from './finders.js';

type Extensions = Partial<Record<Format, string>>;

function byExtension(formats: Extensions): ReadonlyMap<string, Format> {
  return new Map(
    Object.entries(formats).flatMap(([format, extensions]) =>
      extensions.split(' ').map((extension) => [extension, format as Format] as const),
    ),
  );
}

const MARKUP = byExtension({
  markdown: 'md markdown mdown mdwn mkd mkdn mkdown mdtxt mdtext livemd qmd rmd',
  mdx: 'mdx',
  html: 'html htm xhtml',
  css: 'css',
  notebook: 'ipynb',
  pod: 'pod pm pl',
});

/** Read as text, these give wrong links, so their extensions count even without `--format auto`. */
const DATA = byExtension({
  csv: 'csv tsv',
  mail: 'eml mbox',
  json: 'json jsonl ndjson jsonc jsonld geojson har ipynb webmanifest',
  xml: 'xml rss atom rdf opml svg xsl xslt xsd wsdl kml gpx xbel xspf xlf xliff plist',
});

/** Documents, pages and styles that have relative links, in a syntax for which there is no reader. */
const WITHOUT_READER = [
  /^(?:re?st|adoc|asciidoc|org|tex|typ|textile|rdoc|creole|(?:media)?wiki|mdoc)$/,
  /^(?:s[ac]ss|less|styl|vue|svelte|astro|shtml|php|erb|ejs|hbs|njk|liquid|jinja2?|twig|pug|haml)$/,
];

const extensionOf = (file: string): string => extname(innerName(file)).slice(1).toLowerCase();

/** Whether the flags ask for documents to be read as markup, as opposed to a check doing so of its own accord. */
export function asksForMarkup(options: Options): boolean {
  return options.format !== undefined || markupFlag(options) !== undefined;
}

/** What a file is read as. `formatOf(file, { ...options, format: 'auto' })` goes by its extension alone. */
export function formatOf(file: string, options: Options): Format {
  const { format, check } = options;
  if (format !== undefined && format !== 'auto') return format;
  const extension = extensionOf(file);
  // A Perl program is no document: read as POD, it would lose the links in its code.
  const readsMarkup = asksForMarkup(options) || (check === true && !['pm', 'pl'].includes(extension));
  return (readsMarkup ? MARKUP.get(extension) : undefined) ?? DATA.get(extension) ?? 'text';
}

/** Whether a file's extension says that it may have relative links which no format reads. */
export function lacksReader(file: string): boolean {
  return WITHOUT_READER.some((extensions) => extensions.test(extensionOf(file)));
}

/** The language of a file that is searched as text, if its links need a finder of their own. */
export function languageOf(file: string, { format }: Options): Language | undefined {
  if (format === 'text') return undefined;
  const extension = extensionOf(file);
  return /^(?:adoc|asciidoc)$/.test(extension)
    ? 'asciidoc'
    : /^(?:tex|bib)$/.test(extension)
      ? 'latex'
      : undefined;
}
