import type { Extractor, MarkupOptions } from '@urikit/find/documents';
import type { Lookahead } from '../input/lookahead.js';
import type { Format } from '../options/options.js';
import { guardHeap } from './heap.js';

let guarding: Promise<void> | undefined;

/** The parsers are loaded here, so that plain text does not wait for them. */
export async function extractorFor(format: Format, { code, ...options }: MarkupOptions): Promise<Extractor> {
  if (format === 'css') return new (await import('../formats/css.js')).CssExtractor(options);
  if (format === 'notebook')
    return new (await import('../formats/notebook.js')).NotebookExtractor({ ...options, code });
  const { HtmlExtractor, MarkdownExtractor, PodExtractor } = await import('@urikit/find/documents');
  await (guarding ??= guardHeap());
  if (format === 'pod') return new PodExtractor(options);
  if (format === 'html') return new HtmlExtractor({ ...options, code });
  return new MarkdownExtractor({ ...options, code, mdx: format === 'mdx' });
}

const overLimit = (limit: number): string => `over the limit of ${limit / 1024 / 1024} MiB for this format`;

/** Why a document cannot be read in its format, if it cannot. Its text is still to be read afterwards. */
export async function whyUnreadable(
  chunks: Lookahead<string>,
  format: Format,
  limit: number,
): Promise<string | undefined> {
  let length = 0;
  const sample = await chunks.sample((chunk) => (length += chunk.length) > limit);
  if (length > limit) return overLimit(limit);
  if (format !== 'notebook') return undefined;
  return (await import('../formats/notebook.js')).isNotebook(sample.join('')) ? undefined : 'not a notebook';
}

/** Throws as soon as a document is known to be over `limit`: by the file's size, or else while it is read. */
export async function wholeDocument(
  chunks: AsyncIterable<string>,
  size: number | undefined,
  limit: number,
): Promise<string> {
  const tooLarge = new Error(`${overLimit(limit)}; --format text has no limit`);
  if (size !== undefined && size > limit) throw tooLarge;
  let document = '';
  for await (const chunk of chunks) {
    document += chunk;
    if (document.length > limit) throw tooLarge;
  }
  return document;
}
