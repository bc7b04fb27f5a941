// The blocks that hold other blocks: quotes, list items and GitHub's footnotes (CommonMark 5).
import { matchAt } from '../html-tokenizer.js';

const TAB_STOP = 4;
/** A line that is indented this far is code. */
export const CODE_INDENT = 4;
/** Each line costs time for every container around it. No real document is as deep as this. */
const MAX_DEPTH = 100;
const LIST_MARKER = /(?:[-+*]|(\d{1,9})[.)])(?=[ \t]|$)/y;
const FOOTNOTE_START = /\[\^([^\s[\]]{1,999})\]:/y;

/** A line, and how far the marks of its containers have been read. */
export class Line {
  /** The index of the next character that is no space. */
  index = 0;
  /** The index after the last `>` that was read. */
  quotesEnd = 0;
  /** The column at which the content of the innermost container starts. */
  margin = 0;
  /** The column of `index`. */
  column = 0;

  constructor(readonly text: string) {
    this.skip(0);
  }

  get indent(): number {
    return this.column - this.margin;
  }

  get isBlank(): boolean {
    return this.index === this.text.length;
  }

  match(sticky: RegExp): RegExpExecArray | null {
    return matchAt(sticky, this.text, this.index);
  }

  /** Passes a mark, and the spaces after it. */
  skip(length: number): void {
    this.index += length;
    this.column += length;
    for (; this.text[this.index] === ' ' || this.text[this.index] === '\t'; this.index++)
      this.column += this.text[this.index] === ' ' ? 1 : TAB_STOP - (this.column % TAB_STOP);
  }
}

/** A list item or a footnote goes on over the lines that are indented by `width`. */
type Container = 'quote' | { readonly width: number; isEmpty: boolean };

/** The containers that are open, from the outermost in. */
export class Containers {
  readonly #open: Container[] = [];

  /** A mark counts only if it is indented by less than `codeIndent`. */
  constructor(private readonly codeIndent: number) {}

  get depth(): number {
    return this.#open.length;
  }

  /** Passes the marks by which a line goes on with the containers, and says with how many it does. */
  enter(line: Line): number {
    let depth = 0;
    for (const container of this.#open) {
      if (!(container === 'quote' ? this.#passQuote(line) : this.#passIndent(line, container))) break;
      depth++;
    }
    return depth;
  }

  closeFrom(depth: number): void {
    if (depth < this.#open.length) this.#open.length = depth;
  }

  /** Opens the container that starts here, if one does, inside the first `depth`. A footnote has a label. */
  open(line: Line, depth: number, isInParagraph: boolean): { label?: string } | undefined {
    if (depth >= MAX_DEPTH || line.indent >= this.codeIndent) return undefined;
    const footnote = line.match(FOOTNOTE_START);
    let container: Container | undefined;
    if (footnote !== null) {
      line.skip(footnote[0].length);
      line.margin = line.column;
      container = { width: CODE_INDENT, isEmpty: false };
    } else container = this.#passQuote(line) ? 'quote' : this.#listItem(line, isInParagraph);
    if (container === undefined) return undefined;
    this.closeFrom(depth);
    this.#open.push(container);
    return { label: footnote?.[1] };
  }

  #passQuote(line: Line): boolean {
    if (line.text[line.index] !== '>' || line.indent >= this.codeIndent) return false;
    const markEnd = line.column + 1;
    line.quotesEnd = line.index + 1;
    line.skip(1);
    line.margin = Math.min(line.column, markEnd + 1);
    return true;
  }

  /** A list item may start with one blank line, but not with two. */
  #passIndent(line: Line, container: Exclude<Container, 'quote'>): boolean {
    if (line.isBlank) return !container.isEmpty;
    if (line.indent < container.width) return false;
    line.margin += container.width;
    container.isEmpty = false;
    return true;
  }

  #listItem(line: Line, isInParagraph: boolean): Container | undefined {
    const [marker, number = '1'] = line.match(LIST_MARKER) ?? [];
    if (marker === undefined) return undefined;
    const isEmpty = line.text.slice(line.index + marker.length).trim() === '';
    // A sentence may wrap before a number or a dash.
    if (isInParagraph && (isEmpty || Number(number) !== 1)) return undefined;
    const { margin } = line;
    const markerEnd = line.column + marker.length;
    line.skip(marker.length);
    line.margin = isEmpty || line.column - markerEnd > this.codeIndent ? markerEnd + 1 : line.column;
    return { width: line.margin - margin, isEmpty };
  }
}
