import type { DocumentLink, Extractor } from '@urikit/find/documents';
import type { Format, Options } from '../options/options.js';
import { extractorFor } from './documents.js';
import { formatOf } from './format-of.js';

/** The relative links of a document that `--check` reads as plain text, so that the totals can say what it left out. */
export class RelativeTargets {
  #document: string | undefined = '';

  private constructor(
    readonly format: Format,
    private readonly extractor: Extractor,
  ) {}

  /** `undefined` unless the file is such a document. */
  static async of(file: string, options: Options): Promise<RelativeTargets | undefined> {
    if (!options.check || options.format !== undefined) return undefined;
    const format = formatOf(file, { ...options, format: 'auto' });
    if (!['markdown', 'mdx', 'html'].includes(format)) return undefined;
    return new RelativeTargets(format, await extractorFor(format, { code: false }));
  }

  /** Passes the text through. A document over the extractor's limit is still searched as text, but not kept. */
  async *record(chunks: AsyncIterable<string>): AsyncGenerator<string> {
    for await (const chunk of chunks) {
      if (this.#document !== undefined)
        this.#document =
          this.#document.length + chunk.length > this.extractor.maxLength
            ? undefined
            : this.#document + chunk;
      yield chunk;
    }
  }

  links(): DocumentLink[] {
    return this.extractor.extract(this.#document ?? '').filter(({ uri }) => !uri.isAbsolute());
  }
}
