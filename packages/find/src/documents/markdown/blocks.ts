// The blocks of Markdown that hold text.
import type { MarkdownConfig, MarkdownParser } from '@lezer/markdown';
import { type Dialect, lazyInput, PARSERS } from './syntax.js';

/** `text` is the source from `origin` on, with spaces for the `>` of the quotes around it. */
export interface Block {
  readonly type: 'paragraph' | 'heading' | 'setext-heading' | 'cell' | 'html' | 'code' | 'footnote-label';
  readonly text: string;
  readonly origin: number;
}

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

/** The front matter that a document starts with, or the empty string. */
export function frontMatterOf(document: string): string {
  return (YAML_MATTER.exec(document) ?? TOML_MATTER.exec(document))?.[0] ?? '';
}

const PIECE_LENGTH = 16_384;

/**
 * A tree takes up to a hundred times the size of its text, so the parser stops after a piece and marks the rest. It stops
 * where a block or a list's item starts at the top level, since nothing before that bears on what follows.
 */
const PIECES: MarkdownConfig = {
  defineNodes: ['Rest'],
  parseBlock: [
    {
      name: 'Rest',
      before: 'LinkReference',
      parse(context, line) {
        const { lineStart, depth } = context;
        if (lineStart < PIECE_LENGTH || depth > (context.parentType().name.endsWith('List') ? 2 : 1))
          return false;
        context.addElement(context.elt('Rest', lineStart, lineStart + line.text.length));
        context.stopAt(0);
        return true;
      },
    },
  ],
};
const pieceParsers: Partial<Record<Dialect, MarkdownParser>> = {};

/** Gives the blocks of the piece that `source` starts with, and returns that piece's length. */
function* blocksOfPiece(source: string, origin: number, dialect: Dialect): Generator<Block, number> {
  const input = lazyInput(source.length, (index) => source.slice(index));
  const parser = (pieceParsers[dialect] ??= PARSERS[dialect]().configure(PIECES));
  const cursor = parser.parse(input).cursor();
  for (let isInBlock = false; cursor.next(!isInBlock);) {
    if (cursor.name === 'Rest') return cursor.from;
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
    yield { type, text: text + source.slice(from + text.length, to), origin: origin + from };
  }
  return source.length;
}

/** The blocks of a document whose lines end with LF. Its front matter, which ends at `bodyStart`, is one paragraph. */
export function* markdownBlocks(document: string, bodyStart: number, dialect: Dialect): Generator<Block> {
  yield { type: 'paragraph', text: document.slice(0, bodyStart), origin: 0 };
  for (let origin = bodyStart; origin < document.length;)
    origin += yield* blocksOfPiece(document.slice(origin), origin, dialect);
}
