// @lezer/markdown, set up to find blocks. Its inline parsers take quadratic time and are off.
import {
  type BlockContext,
  type BlockParser,
  type Line,
  type MarkdownConfig,
  parser as commonMark,
  Table,
} from '@lezer/markdown';
import { lazy } from '../../patterns.js';
import { HTML_BLOCK, MDX_FENCE, restOf } from './verbatim-blocks.js';

/** `jekyll` and `mkdocs` read Markdown in an HTML block that asks for it. `mkdocs` has indented boxes too. */
export type Dialect = 'markdown' | 'mdx' | 'jekyll' | 'mkdocs';

// prettier-ignore
const INLINE_SYNTAX = [
  'Escape', 'Entity', 'InlineCode', 'HTMLTag', 'Emphasis', 'HardBreak', 'Link', 'Image', 'LinkEnd', 'LinkReference',
];
const FOOTNOTE_START = /^\[\^([^\s[\]]{1,999})\]:[ \t]*/;
/** An admonition, a tab, or the definition of a term. */
const BOX_START = /^(?:!!!|\?\?\?\+?|===[!+]{0,2}|:(?= {3}))[ \t]+(?=\S)/;
const CONTENT_INDENT = 4;
export const ASKS_FOR_MARKDOWN = /<[a-z][^<>]*\smarkdown(?=[\s=>])(?!=["']?0)/i;
const MAX_DEPTH = 100;

function takeAsParagraph(context: BlockContext, line: Line): true {
  const { lineStart } = context;
  context.addElement(context.elt('Paragraph', lineStart + line.pos, lineStart + line.text.length));
  context.nextLine();
  return true;
}

/** Each line costs time for every list or quote around it. Deeper than any real document, a line is a paragraph. */
const DEPTH_LIMIT: BlockParser = {
  name: 'DepthLimit',
  before: 'Blockquote',
  parse: (context, line) => context.depth >= MAX_DEPTH && takeAsParagraph(context, line),
};

/** Without an inline parser that takes all the text, the library would still visit each character. */
const NO_INLINES: MarkdownConfig = { parseInline: [{ name: 'Skip', parse: (context) => context.end }] };

function continuesIndented(_: BlockContext, line: Line): boolean {
  if (line.next >= 0 && line.indent < line.baseIndent + CONTENT_INDENT) return false;
  line.moveBaseColumn(line.baseIndent + CONTENT_INDENT);
  return true;
}

/** MkDocs' boxes. The rest of the first line is text, and the indented blocks after it are the content. */
const BOXES: MarkdownConfig = {
  defineNodes: [{ name: 'Box', block: true, composite: continuesIndented }],
  parseBlock: [
    {
      name: 'Box',
      after: 'Blockquote',
      parse(context, line) {
        const start = BOX_START.exec(restOf(line))?.[0];
        if (start === undefined) return false;
        context.startComposite('Box', line.pos);
        line.moveBase(line.pos + start.length);
        return null;
      },
      endLeaf: (_, line) => BOX_START.test(restOf(line)),
    },
  ],
};

/** GitHub's `[^label]: text`, which goes on over the indented blocks after it. */
const FOOTNOTES: MarkdownConfig = {
  defineNodes: ['FootnoteLabel', { name: 'Footnote', block: true, composite: continuesIndented }],
  parseBlock: [
    {
      name: 'Footnote',
      after: 'Blockquote',
      parse(context, line) {
        const [start, label = ''] = FOOTNOTE_START.exec(restOf(line)) ?? [];
        if (start === undefined) return false;
        const labelStart = context.lineStart + line.pos + '[^'.length;
        context.startComposite('Footnote', line.pos);
        context.addElement(context.elt('FootnoteLabel', labelStart, labelStart + label.length));
        line.moveBase(line.pos + start.length);
        return null;
      },
      endLeaf: (_, line) => FOOTNOTE_START.test(restOf(line)),
    },
  ],
};

/** In MDX a tag alone on its line is a block of its own, so any block may follow it, however far it is indented. */
const TAG_LINE: BlockParser = {
  name: 'HTMLBlock',
  parse: (context, line) => /^<[^<>]*>\s*$/.test(restOf(line)) && takeAsParagraph(context, line),
};

/** A block that starts with such a tag is no HTML, so headings and lists may follow the tag at once. */
const HTML_UNLESS_MARKDOWN: BlockParser = {
  name: 'HTMLBlock',
  parse: (context, line) =>
    !ASKS_FOR_MARKDOWN.test(line.text) && (HTML_BLOCK.parse?.(context, line) ?? false),
};

const markdown = lazy(() =>
  commonMark.configure([
    Table,
    { remove: INLINE_SYNTAX, parseBlock: [DEPTH_LIMIT, HTML_BLOCK] },
    NO_INLINES,
    FOOTNOTES,
  ]),
);
const mdx = lazy(() =>
  markdown().configure({ remove: ['IndentedCode'], parseBlock: [TAG_LINE, ...MDX_FENCE] }),
);

const jekyll = lazy(() => markdown().configure({ parseBlock: [HTML_UNLESS_MARKDOWN] }));
const mkdocs = lazy(() => jekyll().configure(BOXES));

export const PARSERS = { markdown, mdx, jekyll, mkdocs };

/** Input for a parser, which asks for the text from the start of each line when it gets there. */
export function lazyInput(
  length: number,
  textFrom: (index: number) => string,
): Exclude<Parameters<typeof commonMark.parse>[0], string> {
  return {
    length,
    lineChunks: false,
    read: (from, to) => textFrom(from).slice(0, to - from),
    chunk: textFrom,
  };
}
