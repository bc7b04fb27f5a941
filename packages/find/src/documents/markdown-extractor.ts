import { checkChoice } from '@urikit/uri/internal';
import type { DocumentContents } from './extractor.js';
import { MarkupExtractor, type MarkupOptions } from './html-extractor.js';
import { readMarkdown, withLineFeeds } from './markdown/reader.js';

/** The options of `MarkdownExtractor`. */
export interface MarkdownOptions extends MarkupOptions {
  /** Read MDX: Markdown with components, `{…}` expressions, imports and exports, and no indented code. Default `false`. */
  mdx?: boolean;
}

/**
 * The links in a CommonMark document: link and image targets, definitions, and those in its HTML and its text.
 *
 * @example
 * new MarkdownExtractor().uris('[a](b.md) and https://example.com'); // => ['b.md', 'https://example.com']
 */
export class MarkdownExtractor extends MarkupExtractor {
  readonly #isMdx: boolean;

  /** By default it reads CommonMark with GitHub's extensions, and leaves relative links relative. */
  constructor(options: MarkdownOptions = {}) {
    super(options, 8 * 1024 * 1024, ['mdx']);
    checkChoice('mdx', options.mdx, [true, false]);
    this.#isMdx = options.mdx === true;
  }

  protected override prepare(document: string): string {
    return withLineFeeds(document);
  }

  protected override read(document: string): DocumentContents {
    return this.readingOf(readMarkdown(document, this.#isMdx ? 'mdx' : 'markdown', 'links'));
  }
}
