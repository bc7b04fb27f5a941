import { extname } from 'node:path';
import { type Format, markupFlag, type Options } from '../options/options.js';

// prettier-ignore
const FORMATS: Readonly<Record<string, Format>> = {
  '.md': 'markdown', '.markdown': 'markdown', '.mdx': 'mdx', '.html': 'html', '.htm': 'html', '.xhtml': 'html',
  '.pod': 'pod', '.pm': 'pod', '.pl': 'pod',
};

/** What a file is read as. `formatOf(file, { ...options, format: 'auto' })` goes by its extension alone. */
export function formatOf(file: string, options: Options): Format {
  const format = options.format ?? (markupFlag(options) === undefined ? 'text' : 'auto');
  return format === 'auto' ? (FORMATS[extname(file).toLowerCase()] ?? 'text') : format;
}
