import type { Extractor, MarkupOptions } from '@urikit/find/documents';
import type { Format } from '../options/options.js';
import { guardHeap } from './heap.js';

let guarding: Promise<void> | undefined;

/** The parsers are loaded here, so that plain text does not wait for them. */
export async function extractorFor(format: Format, { code, ...options }: MarkupOptions): Promise<Extractor> {
  const { HtmlExtractor, MarkdownExtractor, PodExtractor } = await import('@urikit/find/documents');
  await (guarding ??= guardHeap());
  if (format === 'pod') return new PodExtractor(options);
  if (format === 'html') return new HtmlExtractor({ ...options, code });
  return new MarkdownExtractor({ ...options, code, mdx: format === 'mdx' });
}

/** Throws as soon as a document is known to be over `limit`: by the file's size, or else while it is read. */
export async function wholeDocument(
  chunks: AsyncIterable<string>,
  size: number | undefined,
  limit: number,
): Promise<string> {
  const tooLarge = new Error(
    `over the limit of ${limit / 1024 / 1024} MiB for this format; --format text has no limit`,
  );
  if (size !== undefined && size > limit) throw tooLarge;
  let document = '';
  for await (const chunk of chunks) {
    document += chunk;
    if (document.length > limit) throw tooLarge;
  }
  return document;
}
