import type { Input } from '../input/inputs.js';
import { TextReader } from '../input/text-reader.js';
import type { Format, Options } from '../options/options.js';
import { wholeDocument } from '../search/documents.js';

/** The formats that have relative links and anchors. */
export type Markup = 'markdown' | 'mdx' | 'html';

export const isMarkup = (format: Format): format is Markup => ['markdown', 'mdx', 'html'].includes(format);

/** The text of a regular file, under the size limit of its format. */
export async function readMarkup(
  input: Input | undefined,
  format: Markup,
  { encoding }: Options,
): Promise<string> {
  if (input?.size === undefined) throw new Error('it is no regular file');
  const reader = new TextReader(input.open(), { encoding, isDocument: format === 'html' });
  return wholeDocument(reader, input.size, format);
}
