// The blocks of Markdown that hold text. @lezer/markdown finds them; its inline parsers take quadratic time and are off.
import {
  type BlockContext,
  type BlockParser,
  type Line,
  type MarkdownConfig,
  parser as commonMark,
  Table,
} from '@lezer/markdown';
import { lazy } from '../../patterns.js';
import { mdxAsMarkdown } from './mdx.js';

export type Dialect = 'markdown' | 'mdx';

/** `text` is the source from `origin` on, with spaces for the `>` of the quotes around it. */
export interface Block {
  readonly type: 'paragraph' | 'heading' | 'setext-heading' | 'cell' | 'html' | 'code' | 'footnote-label';
  readonly text: string;
  readonly origin: number;
}

// prettier-ignore
const INLINE_SYNTAX = [
  'Escape', 'Entity', 'InlineCode', 'HTMLTag', 'Emphasis', 'HardBreak', 'Link', 'Image', 'LinkEnd', 'LinkReference',
];
/** The type of block for each of the parser's nodes, without a heading's level. */
const TYPES: Readonly<Record<string, Block['type']>> = {
  Paragraph: 'paragraph',
  ATXHeading: 'heading',
  SetextHeading: 'setext-heading',
  TableCell: 'cell',
  HTMLBlock: 'html',
  CommentBlock: 'html',
  ProcessingInstructionBlock: 'html',
  CodeBlock: 'code',
  CodeText: 'code',
  FootnoteLabel: 'footnote-label',
};

/** It starts with a key, perhaps after comments. A rule with prose under it is no front matter. */
const YAML_MATTER =
  /^---[ \t]*\n(?=(?:#.*\n|\n){0,50}["']?[\w$-][\w .$-]*["']?:\s)[^]*?\n(?:---|\.\.\.)[ \t]*(?=\n|$)/;
const TOML_MATTER = /^\+\+\+[ \t]*\n[^]*?\n\+\+\+[ \t]*(?=\n|$)/;
const FOOTNOTE_START = /^\[\^([^\s[\]]{1,999})\]:[ \t]*/;
const FOOTNOTE_INDENT = 4;
const MAX_DEPTH = 100;

const restOf = (line: Line): string => line.text.slice(line.pos);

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
  commonMark.configure([Table, { remove: INLINE_SYNTAX, parseBlock: [DEPTH_LIMIT] }, FOOTNOTES]),
);
const mdx = lazy(() => markdown().configure({ remove: ['IndentedCode'], parseBlock: [TAG_LINE] }));

function parsedBlocks(source: string, origin: number, dialect: Dialect): Block[] {
  const blocks: Block[] = [];
  const cursor = (dialect === 'mdx' ? mdx : markdown)().parse(source).cursor();
  for (let isInBlock = false; cursor.next(!isInBlock);) {
    const type = TYPES[cursor.name.replace(/\d$/, '')];
    isInBlock = type !== undefined;
    if (type === undefined) continue;
    const { from, to } = cursor;
    let text = '';
    if (cursor.firstChild()) {
      do {
        if (!cursor.name.endsWith('Mark')) continue;
        text += source.slice(from + text.length, cursor.from) + ' '.repeat(cursor.to - cursor.from);
      } while (cursor.nextSibling());
      cursor.parent();
    }
    blocks.push({ type, text: text + source.slice(from + text.length, to), origin: origin + from });
  }
  return blocks;
}

/** The blocks of a document whose lines end with LF. Front matter counts as one paragraph. */
export function markdownBlocks(document: string, dialect: Dialect): Block[] {
  const frontMatter = (YAML_MATTER.exec(document) ?? TOML_MATTER.exec(document))?.[0] ?? '';
  const origin = frontMatter.length;
  const body = document.slice(origin);
  const { source, fences } = dialect === 'mdx' ? mdxAsMarkdown(body) : { source: body, fences: [] };
  return [
    { type: 'paragraph', text: frontMatter, origin: 0 },
    ...fences.map(({ text, start }): Block => ({ type: 'code', text, origin: origin + start })),
    ...parsedBlocks(source, origin, dialect),
  ];
}
