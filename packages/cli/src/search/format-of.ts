import { extname } from 'node:path';
import { type Format, markupFlag, type Options } from '../options/options.js';

// prettier-ignore
const MARKUP: Readonly<Record<string, Format>> = {
  '.md': 'markdown', '.markdown': 'markdown', '.mdx': 'mdx', '.html': 'html', '.htm': 'html', '.xhtml': 'html',
  '.pod': 'pod', '.pm': 'pod', '.pl': 'pod',
};

/** Read as text, these give wrong links, so their extensions count even without `--format auto`. */
// prettier-ignore
const DATA: Readonly<Record<string, Format>> = {
  '.csv': 'csv', '.tsv': 'csv', '.eml': 'mail', '.mbox': 'mail',
  '.json': 'json', '.jsonl': 'json', '.ndjson': 'json', '.jsonc': 'json', '.jsonld': 'json', '.geojson': 'json',
  '.har': 'json', '.ipynb': 'json', '.webmanifest': 'json',
};

/** What a file is read as. `formatOf(file, { ...options, format: 'auto' })` goes by its extension alone. */
export function formatOf(file: string, options: Options): Format {
  const { format } = options;
  if (format !== undefined && format !== 'auto') return format;
  const extension = extname(file).toLowerCase();
  const readsMarkup = format === 'auto' || markupFlag(options) !== undefined;
  return DATA[extension] ?? (readsMarkup ? MARKUP[extension] : undefined) ?? 'text';
}
