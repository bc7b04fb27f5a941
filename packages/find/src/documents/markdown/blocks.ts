// The blocks of Markdown that hold text.
import { notePart } from '../parts.js';
import { BlockParser, type Dialect, type Leaf, lineAt } from './block-parser.js';
import { cellsOf } from './tables.js';

/** `text` is the source from `origin` on, with spaces for the `>` of the quotes around it. */
export interface Block {
  readonly type: Exclude<Leaf['type'], 'row'> | 'cell';
  readonly text: string;
  readonly origin: number;
}

/** It starts with a key, perhaps after comments. A rule with prose under it is no front matter. */
const YAML_MATTER =
  /^---[ \t]*\n(?=(?:#.*\n|\n){0,50}["']?[\w$-][\w .$-]*["']?:\s)[^]*?\n(?:---|\.\.\.)[ \t]*(?=\n|$)/;
const TOML_MATTER = /^\+\+\+[ \t]*\n[^]*?\n\+\+\+[ \t]*(?=\n|$)/;

/** The front matter that a document starts with, or the empty string. */
export function frontMatterOf(document: string): string {
  return (YAML_MATTER.exec(document) ?? TOML_MATTER.exec(document))?.[0] ?? '';
}

function textOf({ start, end, quoteMarks }: Leaf, document: string): string {
  let text = '';
  for (let place = 0; place < quoteMarks.length; place += 2) {
    const [from = end, to = end] = quoteMarks.slice(place, place + 2);
    // A paragraph may have lost its last line to a table.
    if (from >= end) break;
    text += document.slice(start + text.length, from) + ' '.repeat(to - from);
    notePart();
  }
  return text + document.slice(start + text.length, end);
}

function* leavesOf(document: string, origin: number, dialect: Dialect): Generator<Leaf> {
  const parser = new BlockParser(dialect, origin);
  for (let index = origin; index < document.length;) {
    const line = lineAt(document, index);
    for (const leaf of parser.take(line)) yield leaf;
    index += line.length + 1;
  }
  yield* parser.end();
}

/** The blocks of a document whose lines end with LF. Its front matter, which ends at `bodyStart`, is one paragraph. */
export function* markdownBlocks(document: string, bodyStart: number, dialect: Dialect): Generator<Block> {
  yield { type: 'paragraph', text: document.slice(0, bodyStart), origin: 0 };
  for (const leaf of leavesOf(document, bodyStart, dialect)) {
    const { type, start: origin } = leaf;
    const text = textOf(leaf, document);
    if (type !== 'row') yield { type, text, origin };
    else
      for (const cell of cellsOf(text)) yield { type: 'cell', text: cell.text, origin: origin + cell.start };
  }
}
