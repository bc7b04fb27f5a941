// The block structure of CommonMark, line by line. The libraries that offer CommonJS build a tree or a list of the whole
// document, which takes a hundred times the size of a long list or table.
import { notePart } from '../parts.js';
import { CODE_INDENT, Containers, Line } from './containers.js';
import { htmlBlockEnd } from './html-blocks.js';
import { isDelimiterRow } from './tables.js';

export type Dialect = 'markdown' | 'mdx';

/** Where a block that holds text stands in the document. */
export interface Leaf {
  type: 'paragraph' | 'heading' | 'setext-heading' | 'row' | 'html' | 'code' | 'footnote-label';
  readonly start: number;
  end: number;
  /** The start and the end of each run of `>` in it that belongs to the quotes around it. */
  readonly quoteMarks: number[];
}

/** What the next line may go on with. */
type State =
  | { readonly in: 'nothing' | 'table' | 'indented-code' }
  | { readonly in: 'paragraph'; readonly lastLine: Line; readonly previousEnd: number }
  | { readonly in: 'html'; readonly end: RegExp }
  | { readonly in: 'fence'; readonly opening: string };

const NOTHING: State = { in: 'nothing' };
const HEADING_START = /#{1,6}(?=[ \t]|$)/y;
const HEADING_END = /[ \t]#+[ \t]*$/;
const UNDERLINE = /(?:=+|-+)[ \t]*$/y;
const RULE = /(?:(?:-[ \t]*){3}[- \t]*|(?:\*[ \t]*){3}[* \t]*|(?:_[ \t]*){3}[_ \t]*)$/y;
const FENCE_START = /`{3,}(?=[^`]*$)|~{3,}/y;
const FENCE_END = /(?:`+|~+)(?=[ \t]*$)/y;
const MDX_TAG_LINE = /<[^<>]*>\s*$/y;

/** Takes a document's lines in order, and keeps only what is still open. */
export class BlockParser {
  readonly #isMdx: boolean;
  readonly #codeIndent: number;
  readonly #containers: Containers;
  #state = NOTHING;
  #leaf: Leaf | undefined;
  #finished: Leaf[] = [];
  /** Where the line at hand starts in the document. */
  #offset: number;

  constructor(dialect: Dialect, origin = 0) {
    this.#isMdx = dialect === 'mdx';
    // MDX has no indented code, so that the content of a component can be indented.
    this.#codeIndent = this.#isMdx ? Infinity : CODE_INDENT;
    this.#containers = new Containers(this.#codeIndent);
    this.#offset = origin;
  }

  /** Takes the next line, and gives the blocks that are finished with it. */
  take(text: string): Leaf[] {
    const line = new Line(text);
    const depth = this.#containers.enter(line);
    if (depth < this.#containers.depth || !this.#continueVerbatim(line)) this.#read(line, depth);
    this.#offset += text.length + 1;
    notePart();
    return this.#finished.splice(0);
  }

  /** The block that is open at the end of the document. */
  end(): Leaf[] {
    this.#close();
    return this.#finished;
  }

  /** Whether this, as the next line, would be fenced code or its closing fence. */
  isFenced(text: string): boolean {
    return this.#state.in === 'fence' && this.#containers.enter(new Line(text)) === this.#containers.depth;
  }

  /** In code and HTML no other block starts. */
  #continueVerbatim(line: Line): boolean {
    const state = this.#state;
    if (state.in === 'fence') {
      const isClosing =
        line.indent < this.#codeIndent && line.match(FENCE_END)?.[0].startsWith(state.opening);
      if (isClosing) this.#close();
      else this.#extend('code', line);
    } else if (state.in === 'html') {
      this.#extend('html', line);
      if (state.end.test(line.text.slice(line.index))) this.#close();
    } else if (state.in === 'indented-code' && (line.isBlank || line.indent >= CODE_INDENT)) {
      this.#extend('code', line);
    } else return false;
    return true;
  }

  #read(line: Line, entered: number): void {
    let depth = entered;
    if (depth === this.#containers.depth && this.#underlines(line)) return;
    for (; !line.match(RULE); depth++) {
      const start = this.#offset + line.index + '[^'.length;
      const isInParagraph = this.#state.in === 'paragraph' && depth === this.#containers.depth;
      const opened = this.#containers.open(line, depth, isInParagraph);
      if (opened === undefined) break;
      this.#close();
      if (opened.label !== undefined) this.#add('footnote-label', start, start + opened.label.length);
    }
    if (line.isBlank) this.#close();
    else if (!this.#startBlock(line)) {
      // A paragraph goes on even over a line that lacks the marks of its containers.
      if (this.#state.in === 'paragraph') depth = this.#containers.depth;
      this.#text(line, depth === this.#containers.depth);
    }
    this.#containers.closeFrom(depth);
  }

  /** A line of dashes or the like makes the paragraph above it a heading, or its last line the head of a table. */
  #underlines(line: Line): boolean {
    const [state, leaf] = [this.#state, this.#leaf];
    if (state.in !== 'paragraph' || leaf === undefined || line.indent >= this.#codeIndent) return false;
    if (line.match(UNDERLINE)) {
      leaf.type = 'setext-heading';
      this.#close();
      return true;
    }
    const header = state.lastLine.text.slice(state.lastLine.index);
    if (!isDelimiterRow(line.text.slice(line.index), header)) return false;
    const { end } = leaf;
    leaf.end = state.previousEnd;
    this.#close({ in: 'table' });
    this.#add('row', end - header.length, end);
    return true;
  }

  /** Starts any block but a paragraph or a row. */
  #startBlock(line: Line): boolean {
    const isInParagraph = this.#state.in === 'paragraph';
    if (line.indent >= this.#codeIndent) {
      if (isInParagraph) return false;
      this.#close({ in: 'indented-code' });
      return this.#continueVerbatim(line);
    }
    const fence = line.match(FENCE_START)?.[0];
    const hashes = line.match(HEADING_START)?.[0];
    if (fence !== undefined) this.#close({ in: 'fence', opening: fence });
    else if (hashes !== undefined) {
      const closing = line.text.search(HEADING_END);
      const end = closing < 0 ? line.text.length : closing;
      this.#close();
      this.#add('heading', this.#offset + line.index + hashes.length, this.#offset + end);
    } else if (line.match(RULE)) this.#close();
    else return this.#isMdx ? this.#startJsx(line, isInParagraph) : this.#startHtml(line, isInParagraph);
    return true;
  }

  #startHtml(line: Line, isInParagraph: boolean): boolean {
    const end = htmlBlockEnd(line, isInParagraph);
    if (end === undefined) return false;
    this.#close({ in: 'html', end });
    return this.#continueVerbatim(line);
  }

  /** In MDX a tag alone on its line is a block of its own, so any block may follow it. */
  #startJsx(line: Line, isInParagraph: boolean): boolean {
    if (isInParagraph && htmlBlockEnd(line, true) === undefined) return false;
    this.#close();
    if (!line.match(MDX_TAG_LINE)) return false;
    this.#add('paragraph', this.#offset + line.index, this.#offset + line.text.length);
    return true;
  }

  #text(line: Line, isInSameContainers: boolean): void {
    if (this.#state.in === 'table' && isInSameContainers) {
      this.#add('row', this.#offset + line.index, this.#offset + line.text.length);
      return;
    }
    if (this.#state.in !== 'paragraph') this.#close();
    this.#state = { in: 'paragraph', lastLine: line, previousEnd: this.#leaf?.end ?? 0 };
    this.#extend('paragraph', line);
  }

  /** Adds a line to the open block, or starts one with it. */
  #extend(type: Leaf['type'], { text, index, quotesEnd }: Line): void {
    const end = this.#offset + text.length;
    if (this.#leaf === undefined) this.#leaf = { type, start: this.#offset + index, end, quoteMarks: [] };
    else if (quotesEnd > 0) this.#leaf.quoteMarks.push(this.#offset, this.#offset + quotesEnd);
    this.#leaf.end = end;
  }

  #add(type: Leaf['type'], start: number, end: number): void {
    this.#finished.push({ type, start, end, quoteMarks: [] });
  }

  #close(next = NOTHING): void {
    if (this.#leaf !== undefined) this.#finished.push(this.#leaf);
    this.#leaf = undefined;
    this.#state = next;
  }
}

/** The line that starts at `index`, without its line feed. */
export function lineAt(text: string, index: number): string {
  const end = text.indexOf('\n', index);
  return text.slice(index, end < 0 ? undefined : end);
}
