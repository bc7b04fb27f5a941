import { type Outline, outlineIn } from './anchors.js';
import type { DocumentContents } from './extractor.js';
import { MarkupExtractor, type MarkupOptions } from './html-extractor.js';
import { HtmlReader } from './html-reader.js';
import { readMarkdown, withLineFeeds } from './markdown/reader.js';
import type { Dialect } from './markdown/syntax.js';

/** They hear of what a page has besides links. */
export interface PageListeners {
  /** Gets each target that is known only once the page is built, as it is written. */
  readonly onTemplate?: (written: string) => void;
  /** Gets the outline of Markdown, before its first link. */
  readonly onOutline?: ((outline: Outline) => void) | undefined;
}

/** For the command: reads a page in the dialect of its site. The command has checked its length. */
export class PageExtractor extends MarkupExtractor {
  constructor(
    private readonly dialect: Dialect | 'html',
    options: MarkupOptions,
    private readonly listeners: PageListeners,
  ) {
    super(options, Infinity);
  }

  protected override prepare(document: string): string {
    return this.dialect === 'html' ? document : withLineFeeds(document);
  }

  protected override read(document: string): DocumentContents {
    const { dialect } = this;
    const { onTemplate, onOutline } = this.listeners;
    const reader =
      dialect === 'html'
        ? new HtmlReader('links')
        : readMarkdown(document, dialect, onOutline ? 'all' : 'links');
    if (dialect === 'html') reader.read(document);
    else onOutline?.(outlineIn(reader));
    for (const { offset, text } of reader.templates)
      onTemplate?.(document.slice(offset, offset + text.length));
    return this.readingOf(reader);
  }
}
