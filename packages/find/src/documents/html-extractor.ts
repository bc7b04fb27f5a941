import { checkChoice } from '@urikit/uri/internal';
import { Extractor, type ExtractorOptions, type DocumentContents } from './extractor.js';
import { HtmlReader } from './html-reader.js';
import { runsIntoTemplate } from './templates.js';

export interface MarkupOptions extends ExtractorOptions {
  /** Whether to look in running text. Default `true`. */
  text?: boolean;
  /** Whether to look in code. Default `true`. */
  code?: boolean;
}

/** What HTML and Markdown, which may hold HTML, have in common. */
export abstract class MarkupExtractor extends Extractor {
  readonly #wanted: { readonly text: boolean; readonly code: boolean };

  protected constructor(options: MarkupOptions, maxLength: number, optionNames: readonly string[] = []) {
    super(options, { optionNames: ['text', 'code', ...optionNames], maxLength });
    const { text = true, code = true } = options;
    checkChoice('text', text, [true, false]);
    checkChoice('code', code, [true, false]);
    this.#wanted = { text, code };
  }

  protected readingOf({ targets, prose, code, base }: HtmlReader): DocumentContents {
    const found = (['text', 'code'] as const)
      .filter((kind) => this.#wanted[kind])
      .flatMap((kind) => {
        const decoded = kind === 'text' ? prose : code;
        return this.findIn(decoded)
          .filter((match) => !runsIntoTemplate(decoded.text, match))
          .map(({ offset, text, uri }) => ({ offset, text, uri, kind, extra: {} }));
      });
    return { sightings: [...targets, ...found], base };
  }
}

/**
 * The links in an HTML document: `href`, `src`, `srcset` and their kin, and those in its CSS and its text.
 *
 * @example
 * new HtmlExtractor({ base: 'https://example.com/a/' }).uris('<img src="../b.png">'); // ['https://example.com/b.png']
 */
export class HtmlExtractor extends MarkupExtractor {
  constructor(options: MarkupOptions = {}) {
    super(options, 32 * 1024 * 1024);
  }

  protected override read(document: string): DocumentContents {
    const reader = new HtmlReader();
    reader.read(document);
    return this.readingOf(reader);
  }
}
