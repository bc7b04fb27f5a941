import { checkChoice } from '@urikit/uri/internal';
import { Extractor, type ExtractorOptions, type DocumentContents } from './extractor.js';
import { HtmlReader } from './html-reader.js';
import { runsIntoTemplate } from './templates.js';

/** The options of `HtmlExtractor`, which `MarkdownExtractor` has too. */
export interface MarkupOptions extends ExtractorOptions {
  /** Whether to look in running text. Default `true`. */
  text?: boolean;
  /**
   * Whether to look in code, such as Markdown's fences and the text of `<pre>` and `<code>`. Default `true`.
   *
   * Code is fenced, indented or inline, or the text of `<pre>`, `<code>`, `<samp>`, `<kbd>` or `<tt>`. An `<a href>`
   * inside those elements is reported either way, since a reader can follow it.
   */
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

  /**
   * The reader's targets, and the links in its text and code. It takes a type that only urikit's readers make.
   *
   * @hidden
   */
  protected readingOf({ targets, prose, code, base }: HtmlReader): DocumentContents {
    for (const [kind, decoded] of [
      ['text', prose],
      ['code', code],
    ] as const) {
      if (!this.#wanted[kind]) continue;
      for (const match of this.findIn(decoded)) {
        const { offset, text, uri } = match;
        if (!runsIntoTemplate(decoded.text, match)) targets.push({ offset, text, uri, kind, extra: {} });
      }
    }
    return { sightings: targets, base };
  }
}

/**
 * The links in an HTML document: `href`, `src`, `srcset` and their kin, and those in its CSS and its text.
 *
 * It reads these targets:
 *
 * - **Attributes.** Any element's `href`, `src`, `srcset`, `imagesrcset`, `poster`, `formaction` and `xlink:href`.
 *   Also a form's `action`, a quotation's `cite`, an object's `data`, and the `to` of a router's `<Link>`.
 * - **Lazy loading.** `data-src`, `data-srcset` and `data-poster`, also when they start with `data-lazy-`. If the
 *   value looks like a file, it reads `data-original`, `data-lazy`, `data-bg`, `data-background`,
 *   `data-background-image` and `background` too.
 * - **CSS**, in `<style>` and `style="…"`. It reads `url()`, `@import` and `image-set()`. It skips `@namespace`, and a
 *   bare fragment such as `url(#shadow)`.
 * - **`<meta>` tags.** The target of a refresh, and the images, media and URLs of Open Graph (`og:`), Twitter cards,
 *   Windows tiles and microdata.
 *
 * A link with a template's placeholder is left out, and `onInvalid` is not called for it. The placeholders are `{{ …
 * }}`, `{% … %}`, `<% … %>`, `${…}` and `<?php … ?>`, and a target that starts with `{`, as in `src={logo}`.
 *
 * @example
 * new HtmlExtractor({ base: 'https://example.com/a/' }).uris('<img src="../b.png">');
 * // => ['https://example.com/b.png']
 */
export class HtmlExtractor extends MarkupExtractor {
  /** Give `base`, the page's own address, to get absolute links. A `<base>` in the page is resolved against it. */
  constructor(options: MarkupOptions = {}) {
    super(options, 32 * 1024 * 1024);
  }

  protected override read(document: string): DocumentContents {
    const reader = new HtmlReader('links');
    reader.read(document);
    return this.readingOf(reader);
  }
}
