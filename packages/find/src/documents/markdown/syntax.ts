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
import { notePart } from '../parts.js';
import { HTML_BLOCK, MDX_FENCE, restOf } from './verbatim-blocks.js';

export type Dialect = 'markdown' | 'mdx';

// prettier-ignore
const INLINE_SYNTAX = [
  'Escape', 'Entity', 'InlineCode', 'HTMLTag', 'Emphasis', 'HardBreak', 'Link', 'Image', 'LinkEnd', 'LinkReference',
];
const FOOTNOTE_START = /^\[\^([^\s[\]]{1,999})\]:[ \t]*/;
const FOOTNOTE_INDENT = 4;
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

/** GitHub's `[^label]: text`, which goes on over the indented blocks after it. */
const FOOTNOTES: MarkdownConfig = {
  defineNodes: [
    'FootnoteLabel',
    {
      name: 'Footnote',
      block: true,
      composite(_, line) {
        if (line.next >= 0 && line.indent < line.baseIndent + FOOTNOTE_INDENT) return false;
        line.moveBaseColumn(line.baseIndent + FOOTNOTE_INDENT);
        return true;
      },
    },
  ],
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

const markdown = lazy(() =>
  commonMark.configure([Table, { remove: INLINE_SYNTAX, parseBlock: [DEPTH_LIMIT, HTML_BLOCK] }, FOOTNOTES]),
);
const mdx = lazy(() =>
  markdown().configure({ remove: ['IndentedCode'], parseBlock: [TAG_LINE, ...MDX_FENCE] }),
);

export const PARSERS = { markdown, mdx };

/** Input for a parser, which asks for the text from the start of each line when it gets there. */
export function lazyInput(
  length: number,
  textFrom: (index: number) => string,
): Exclude<Parameters<typeof commonMark.parse>[0], string> {
  return {
    length,
    lineChunks: false,
    read: (from, to) => textFrom(from).slice(0, to - from),
    chunk(from) {
      notePart();
      return textFrom(from);
    },
  };
}
