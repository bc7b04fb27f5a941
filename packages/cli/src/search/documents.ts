import type { DocumentLink } from '@urikit/find/documents';
import { type Dialect, type Outline, outlineOf } from '@urikit/find/pages';
import type { Format } from '../options/options.js';
import { extractorFor, type Listeners, type Reading } from './extractors.js';

const MI = 1024 * 1024;
/** A reader keeps something for each mark, which can come to a few hundred bytes for a character. */
const BYTES_PER_CHARACTER = 512;
const SMALLEST_HEAP = 64 * MI;
/** No encoding takes more. */
const MAX_BYTES_PER_CHARACTER = 4;

/** The longest document that is read in this format, in characters. */
export const maxLengthOf = (format: Format): number =>
  (format === 'markdown' || format === 'mdx' ? 8 : 32) * MI;

export const overLimit = (format: Format): string =>
  `over the limit of ${maxLengthOf(format) / MI} Mi characters for this format`;

/** Whether reading a document could fill the heap, which would end the process. In a thread, it ends only that. */
async function needsThread({ length }: string): Promise<boolean> {
  // Loading node:v8 takes longer than reading most documents.
  if (length * BYTES_PER_CHARACTER < SMALLEST_HEAP) return false;
  return length * BYTES_PER_CHARACTER > (await import('node:v8')).getHeapStatistics().heap_size_limit;
}

export async function outlineOfDocument(document: string, syntax: Dialect | 'html'): Promise<Outline> {
  if (await needsThread(document))
    return (await import('./thread/thread.js')).outlineInThread(document, syntax);
  return outlineOf(document, syntax);
}

/** The links of a document, in batches. Each is to be used up before the next is asked for. */
export async function* linksOfDocument(
  document: string,
  reading: Reading,
  listeners: Listeners = {},
): AsyncGenerator<Iterable<DocumentLink>> {
  if (await needsThread(document))
    yield* (await import('./thread/thread.js')).linksInThread(document, reading, listeners);
  else yield (await extractorFor(reading, listeners)).links(document);
}

/** Throws as soon as a document is known to be over its limit: by the file's size, or else while it is read. */
export async function wholeDocument(
  chunks: AsyncIterable<string>,
  size: number | undefined,
  format: Format,
): Promise<string> {
  const limit = maxLengthOf(format);
  const tooLarge = (): Error => new Error(`${overLimit(format)}; --format text has no limit`);
  if (size !== undefined && size > (limit + 1) * MAX_BYTES_PER_CHARACTER) throw tooLarge();
  let document = '';
  for await (const chunk of chunks) {
    document += chunk;
    if (document.length > limit) throw tooLarge();
  }
  return document;
}
