import type { Input } from '../../input/inputs.js';
import type { Options } from '../../options/options.js';
import { linksOfDocument } from '../../search/documents.js';
import { formatOf } from '../../search/format-of.js';
import type { FoundLink } from '../../search/found-link.js';
import { readMarkup } from '../markup.js';

const HINT = /preconnect|dns-prefetch/i;

const isHint = (rel: readonly string[] | undefined): boolean =>
  rel?.every((word) => HINT.test(word)) === true;

/** Knows the links that only name an origin for the browser to connect to. Such an origin need not have a page. */
export class OriginHints {
  /** Where they stand in the current input, if that is a page which is searched as plain text. */
  #places = new Set<string>();

  constructor(private readonly options: Options) {}

  /** A search of plain text sees no `rel`, so such a page is parsed before it is searched. */
  async prepare(input: Input): Promise<void> {
    const { options } = this;
    this.#places = new Set();
    const isPage = formatOf(input.name, { ...options, format: 'auto' }) === 'html';
    if (!isPage || formatOf(input.name, options) !== 'text') return;
    // A page over the limit is still searched as text, and the search reports one that cannot be read.
    const page = await readMarkup(input, 'html', options).catch(() => '');
    if (!HINT.test(page)) return;
    for await (const batch of linksOfDocument(page, { syntax: 'html' }))
      for (const { rel, line, column } of batch) if (isHint(rel)) this.#places.add(`${line}:${column}`);
  }

  has({ rel, position }: FoundLink): boolean {
    return isHint(rel) || (position !== undefined && this.#places.has(`${position.line}:${position.column}`));
  }
}
