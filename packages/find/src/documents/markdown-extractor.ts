import { checkChoice } from '@urikit/uri/internal';
import type { DocumentContents } from './extractor.js';
import { MarkupExtractor, type MarkupOptions } from './html-extractor.js';
import { readMarkdown, withLineFeeds } from './markdown/reader.js';

/** The options of `MarkdownExtractor`. */
export interface MarkdownOptions extends MarkupOptions {
  /**
   * Read MDX: Markdown with components, `{…}` expressions, imports and exports, and no indented code. Default `false`.
   *
   * Markdown inside a component is read at any indentation, and a component's attributes are read like those of HTML.
   * Imports, exports and expressions are not searched. JavaScript is not parsed: an expression ends where its braces
   * balance, so a lone brace inside a string can mislead the extractor.
   */
  mdx?: boolean;
}

/**
 * The links in a CommonMark document: link and image targets, definitions, and those in its HTML and its text.
 *
 * Nothing in an image's description is a link. Front matter is searched as running text. A link with a template's
 * placeholder is left out, as `HtmlExtractor` describes.
 *
 * Nesting has two limits. A line inside 100 quotes or 50 lists is read as a paragraph. A link's target may nest 32
 * pairs of parentheses.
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
