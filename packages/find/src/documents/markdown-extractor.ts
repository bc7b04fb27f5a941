import { InlineContext, type InlineParser, parser as commonMark, Table } from '@lezer/markdown';
import { percentEncode, Uri } from '@urikit/uri';
import { checkChoice } from '@urikit/uri/internal';
import { decodeHTMLStrict } from 'entities/decode';
import { lazy } from '../patterns.js';
import type { LinkKind, DocumentContents } from './extractor.js';
import { MarkupExtractor, type MarkupOptions } from './html-extractor.js';
import { HtmlReader } from './html-reader.js';

type SyntaxNode = ReturnType<typeof commonMark.parse>['topNode'];

/**
 * The parser takes every `[…]` for a reference link, defined or not, and links do not nest: it would miss the
 * target of `[items[0]](list.md)`. Only brackets with a `(` after them have a target, so the rest become text.
 */
const PLAIN_BRACKETS: InlineParser = {
  name: 'PlainBrackets',
  before: 'LinkEnd',
  parse(context, next, position) {
    if (next !== 0x5d || context.char(position + 1) === 0x28) return -1;
    const link = context.findOpeningDelimiter(InlineContext.linkStart) ?? -1;
    const opener = Math.max(link, context.findOpeningDelimiter(InlineContext.imageStart) ?? -1);
    if (opener < 0) return -1;
    for (const element of context.takeContent(opener)) context.addElement(element);
    return position + 1;
  },
};

const parser = lazy(() => commonMark.configure([Table, { parseInline: [PLAIN_BRACKETS] }]));

const OWNERS: Readonly<Record<string, LinkKind>> = {
  Link: 'link',
  Autolink: 'link',
  Image: 'image',
  LinkReference: 'definition',
};
const HTML_NODES = [
  'HTMLBlock',
  'HTMLTag',
  'Comment',
  'CommentBlock',
  'ProcessingInstruction',
  'ProcessingInstructionBlock',
];
const ESCAPE = /\\([!-/:-@[-`{-~])|&#?\w{1,32};/g;

function unescape(text: string): string {
  return text.replace(ESCAPE, (escape, character?: string) => character ?? decodeHTMLStrict(escape));
}

/** Walks the syntax tree in order. What lies between its nodes is running text. */
class MarkdownReader {
  /** Markdown may hold HTML, so its links go where those of the HTML go. */
  readonly html = new HtmlReader();
  /** How far the source has been dealt with. */
  #index = 0;
  /** Where the link or image at hand ends. Its label and title are not running text. */
  #ownerEnd = 0;
  /** Where emphasis that starts inside a link ends. Its marks are the link's own, as in `…/__tests__/`. */
  #literalEnd = 0;

  constructor(private readonly source: string) {}

  /** Says whether to go into the node. */
  enter(node: SyntaxNode): boolean {
    const { name, from, to } = node;
    const text = this.source.slice(from, to);
    this.textUpTo(from);
    if (node.type.is('LeafBlock')) this.html.endSilence();
    if (name.endsWith('Emphasis') && this.html.prose.isInLink)
      this.#literalEnd = Math.max(this.#literalEnd, to);
    // `[^1]: word` is a footnote, which CommonMark reads as a definition.
    if (name === 'LinkReference' && text.startsWith('[^')) return false;
    if (name in OWNERS && node.getChild('URL') !== null) this.#ownerEnd = Math.max(this.#ownerEnd, to);

    if (name === 'URL') this.#target(text, from, node.parent?.name ?? '');
    else if (HTML_NODES.includes(name)) this.html.read(text, from);
    else if (name === 'Entity' || name === 'Escape') this.#prose(unescape(text), from);
    else if (name === 'CodeText' || name === 'InlineCode') this.#code(text, from);
    else if ((name === 'EmphasisMark' && from >= this.#literalEnd) || name === 'TableDelimiter')
      this.html.prose.interrupt();
    else return true;
    this.#index = to;
    return false;
  }

  textUpTo(end: number): void {
    if (end <= this.#index) return;
    this.#prose(this.source.slice(this.#index, end), this.#index);
    this.#index = end;
  }

  #isLabel(origin: number): boolean {
    return origin < this.#ownerEnd || this.html.isSilent;
  }

  #prose(text: string, origin: number): void {
    const label = this.html.isSilent ? text.length : Math.max(0, this.#ownerEnd - origin);
    if (label > 0) this.html.prose.interrupt();
    this.html.prose.append(text.slice(label), origin + label);
  }

  #code(text: string, origin: number): void {
    if (!this.#isLabel(origin)) this.html.code.append(text, origin);
    this.html.code.interrupt();
    this.html.prose.interrupt();
  }

  #target(written: string, origin: number, owner: string): void {
    const margin = written.startsWith('<') ? 1 : 0;
    const bare = written.slice(margin, written.length - margin);
    const text = owner === 'Autolink' ? bare : unescape(bare);
    const isAddress = owner === 'Autolink' && !text.includes(':');
    const uri = isAddress ? new Uri(`mailto:${percentEncode(text, '@+')}`) : undefined;
    if (text !== '')
      this.html.targets.push({
        offset: origin + margin,
        text,
        uri,
        kind: OWNERS[owner] ?? 'link',
        extra: {},
      });
  }
}

export interface MarkdownOptions extends MarkupOptions {
  /** Whether the document is MDX, in which indented text is no code. Default `false`. */
  mdx?: boolean;
}

/**
 * The links in a CommonMark document: link and image targets, definitions, and those in its HTML and its text.
 *
 * @example
 * new MarkdownExtractor().uris('[a](b.md) and https://example.com'); // ['b.md', 'https://example.com']
 */
export class MarkdownExtractor extends MarkupExtractor {
  readonly #isMdx: boolean;

  constructor(options: MarkdownOptions = {}) {
    super(options, 8 * 1024 * 1024, ['mdx']);
    checkChoice('mdx', options.mdx, [true, false]);
    this.#isMdx = options.mdx === true;
  }

  /** The parser ends a line only at LF: to it, CRLF twice is no blank line, and an HTML block would run on. */
  protected override prepare(document: string): string {
    return document.replace(/\r\n?/g, '\n');
  }

  protected override read(document: string): DocumentContents {
    const reader = new MarkdownReader(document);
    parser()
      .configure({ remove: this.#isMdx ? ['IndentedCode', 'HTMLBlock'] : [] })
      .parse(document)
      .iterate({ enter: ({ node }) => reader.enter(node) });
    reader.textUpTo(document.length);
    return this.readingOf(reader.html);
  }
}
