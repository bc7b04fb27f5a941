import { percentEncode, Uri } from '@urikit/uri';
import type { LinkKind } from '../extractor.js';
import { HtmlReader, type Purpose } from '../html-reader.js';
import { type Block, frontMatterOf, markdownBlocks } from './blocks.js';
import { definitionAt, type Destination, unescape } from './destinations.js';
import { type Inline, inlinesOf } from './inlines.js';
import { mdxAsMarkdown } from './mdx.js';
import { ASKS_FOR_MARKDOWN, type Dialect } from './syntax.js';

/** GitHub's ids for a footnote and for its mark in the text. A link may leave out their `user-content-`. */
const FOOTNOTE_PREFIXES = ['fn-', 'fnref-', 'user-content-fn-', 'user-content-fnref-'];

/** A longer document is parsed twice, which takes less memory than to keep its blocks. */
const MAX_KEPT_LENGTH = 256 * 1024;

/** The parser ends a line only at LF: to it, CRLF twice is no blank line, and an HTML block would run on. */
export function withLineFeeds(document: string): string {
  return document.replace(/\r\n?/g, '\n');
}

/** The text of a code span as it is shown (CommonMark 6.1). */
function shownCode(written: string): string {
  const ticks = written.search(/[^`]/);
  const code = written.slice(ticks, -ticks).replaceAll('\n', ' ');
  return code.startsWith(' ') && code.endsWith(' ') && code.trim() !== '' ? code.slice(1, -1) : code;
}

function* definitionsIn({ type, text }: Block): Generator<NonNullable<ReturnType<typeof definitionAt>>> {
  if (type !== 'paragraph' && type !== 'setext-heading') return;
  for (let index = 0, found; (found = definitionAt(text, index)); index = found.end) {
    yield found;
  }
}

class MarkdownReader {
  readonly #defined = new Set<string>();
  /** Where the link at hand ends. Its label is not running text. */
  #linkEnd = 0;
  /** Where emphasis that starts inside a link ends. Its marks are the link's own, as in `…/__tests__/`. */
  #literalEnd = 0;

  /** Markdown may hold HTML, so its links go where those of the HTML go. */
  constructor(readonly html: HtmlReader) {}

  /** Notes the labels that a block defines. */
  define(block: Block): void {
    for (const { key } of definitionsIn(block)) this.#defined.add(key);
  }

  /** Takes the definitions that a paragraph starts with, and gives the rest of it. */
  withoutDefinitions(block: Block): Block {
    let index = 0;
    for (const { destination, end } of definitionsIn(block)) {
      this.#target('definition', destination, block.origin);
      index = end;
    }
    return { type: block.type, text: block.text.slice(index), origin: block.origin + index };
  }

  read({ type, text, origin }: Block): void {
    if (type === 'html') this.html.read(text, origin);
    else if (type === 'code') this.html.code.append(text, origin);
    else if (type === 'footnote-label') {
      for (const prefix of FOOTNOTE_PREFIXES) this.html.anchors.add(prefix + text.toLowerCase());
    } else if (text.trim() !== '' && this.#isOfUse(type, text)) {
      if (type.endsWith('heading')) this.html.startHeading();
      this.#readInlines(text.trim(), origin + text.search(/\S/));
      if (type.endsWith('heading')) this.html.endHeading();
    }
    this.html.interrupt();
  }

  /** Only headings and HTML give anchors. */
  #isOfUse(type: Block['type'], text: string): boolean {
    return (
      this.html.purpose !== 'anchors' ||
      this.html.isInHeading ||
      type.endsWith('heading') ||
      text.includes('<')
    );
  }

  #readInlines(text: string, origin: number): void {
    let index = 0;
    for (const inline of inlinesOf(text, this.#defined)) {
      if (inline.start < index) continue;
      this.#text(text.slice(index, inline.start), origin + index);
      this.#inline(inline, text.slice(inline.start, inline.end), origin);
      // An image's description is shown as plain text at most, so nothing in it is a link.
      index = inline.type === 'image' ? inline.linkEnd : inline.end;
    }
    this.#text(text.slice(index), origin + index);
  }

  #inline(inline: Inline, written: string, origin: number): void {
    const offset = origin + inline.start;
    if (inline.type === 'escape') this.#text(unescape(written), offset);
    else if (inline.type === 'html') this.html.read(written, offset);
    else if (inline.type === 'mark') this.#mark(written, offset, origin + (inline.emphasisEnd ?? 0));
    else this.#interruption(inline, written, origin);
  }

  /** Code, or a part of a link: no link in running text goes on through these. */
  #interruption(inline: Inline, written: string, origin: number): void {
    const offset = origin + inline.start;
    if (inline.type === 'code') {
      this.html.show(shownCode(written));
      if (offset >= this.#linkEnd && this.html.sink !== undefined) this.html.code.append(written, offset);
    } else if (inline.type === 'autolink') this.#autolink(written.slice(1, -1), offset + 1);
    else if (inline.type === 'link' || inline.type === 'image') {
      this.#linkEnd = Math.max(this.#linkEnd, origin + inline.linkEnd);
      if (inline.destination) this.#target(inline.type, inline.destination, origin);
    }
    this.html.interrupt();
  }

  #text(text: string, offset: number): void {
    this.html.show(text);
    if (offset >= this.#linkEnd) this.html.sink?.append(text, offset);
  }

  #mark(written: string, offset: number, emphasisEnd: number): void {
    const { sink } = this.html;
    if (sink?.isInLink) this.#literalEnd = Math.max(this.#literalEnd, emphasisEnd);
    if (offset < this.#literalEnd) sink?.append(written, offset);
    else this.html.interrupt();
  }

  #autolink(text: string, offset: number): void {
    const uri = text.includes(':') ? undefined : new Uri(`mailto:${percentEncode(text, '@+')}`);
    this.html.show(text);
    this.html.addTarget({ offset, text, uri, kind: 'link', extra: {} });
  }

  #target(kind: LinkKind, { text, start }: Destination, origin: number): void {
    this.html.addTarget({ offset: origin + start, text, kind, extra: {} });
  }
}

/** Reads a document whose lines end with LF. */
export function readMarkdown(document: string, dialect: Dialect, purpose?: Purpose): HtmlReader {
  const reader = new MarkdownReader(new HtmlReader(purpose));
  const matter = frontMatterOf(document);
  const source = dialect === 'mdx' ? matter + mdxAsMarkdown(document.slice(matter.length)) : document;
  const parse = (): Iterable<Block> => markdownBlocks(source, matter.length, dialect);
  const kept = source.length <= MAX_KEPT_LENGTH ? [...parse()] : undefined;
  // A reference may come before its definition.
  if (source.includes(']:')) for (const block of kept ?? parse()) reader.define(block);
  const heedsAttribute = dialect === 'jekyll' || dialect === 'mkdocs';
  for (const block of kept ?? parse()) {
    // MDX closes every element, and one often holds several blocks.
    if (dialect !== 'mdx') reader.html.endInlineElements();
    const isMarkdown = heedsAttribute && block.type === 'html' && ASKS_FOR_MARKDOWN.test(block.text);
    reader.read(reader.withoutDefinitions(isMarkdown ? { ...block, type: 'paragraph' } : block));
  }
  return reader.html;
}
