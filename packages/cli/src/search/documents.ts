import { extname } from 'node:path';
import type { Extractor, ExtractorOptions } from '@urikit/find/documents';
import type { Format, Options } from '../options/options.js';

// prettier-ignore
const FORMATS: Readonly<Record<string, Format>> = {
  '.md': 'markdown', '.markdown': 'markdown', '.html': 'html', '.htm': 'html', '.xhtml': 'html',
  '.pod': 'pod', '.pm': 'pod', '.pl': 'pod',
};

export function formatOf(file: string, { format }: Options): Format {
  return format === 'auto' ? (FORMATS[extname(file).toLowerCase()] ?? 'text') : format;
}

/** The parsers are loaded here, so that plain text does not wait for them. */
export async function extractorFor(
  format: Exclude<Format, 'text'>,
  options: ExtractorOptions,
): Promise<Extractor> {
  const { HtmlExtractor, MarkdownExtractor, PodExtractor } = await import('@urikit/find/documents');
  return new { markdown: MarkdownExtractor, html: HtmlExtractor, pod: PodExtractor }[format](options);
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
