// Turns MDX into Markdown in which every character keeps its offset.
import { matchAt } from '../html-tokenizer.js';
import { blankTemplate } from '../templates.js';
import { Closers } from './closers.js';

const FENCE_START = /^[ \t>]*(?:(?:[-+*]|\d+[.)])[ \t]+)?(?<fence>`{3,}(?=[^`\n]*$)|~{3,}).*/;
/** An import or an export starts a block, and ends at a blank line outside its braces. */
const MODULE_START = /^(?<![^\n]\n)(?<module>import|export)[ {*]/;
const MARK = new RegExp(`${FENCE_START.source}|${MODULE_START.source}|\\\\.|\`+|\\{|<!--|</?[a-zA-Z]`, 'gm');
const FENCE_END = /^[ \t>]*(`{3,}|~{3,})[ \t]*$/gm;
const BLANK_LINE = /\n[ \t]*(?=\n)|$/g;
const BLANK_LINE_OR_BRACE = /\n[ \t]*(?=\n)|\{|$/g;
const TAG_NAME = /<\/?[a-zA-Z][\w.:-]*(?=[\s/>])/y;
const TAG_PART = /\s+|[\w:.-]+|=\s*|"[^"]*"|'[^']*'|\{|\/?>/y;
/** `{#name}`, or the same in a comment, names the heading that it ends. */
const HEADING_ID = /^\{(?:\/\*\s*)?(#[^\s{}*]+)(?:\s*\*\/)?\}$/;

const spaces = (length: number): string => ' '.repeat(length);

class MdxRewriter {
  readonly fences: { text: string; start: number }[] = [];
  readonly #source: string;
  readonly #closers: Closers;
  #paragraphEnd = 0;

  constructor(source: string) {
    this.#source = source;
    this.#closers = new Closers(source);
  }

  rewrite(): string {
    let result = '';
    for (let mark; (mark = matchAt(MARK, this.#source, result.length));) {
      result += this.#source.slice(result.length, mark.index) + (this.#replacementAt(mark) ?? mark[0]);
    }
    return result + this.#source.slice(result.length);
  }

  /** What stands for the construct that the mark starts, if it starts one. */
  #replacementAt({ 0: mark, index, groups = {} }: RegExpExecArray): string | undefined {
    if (groups.fence !== undefined) return this.#fence(groups.fence, index, index + mark.length);
    if (groups.module !== undefined) return spaces(this.#moduleEnd(index) - index);
    if (mark.startsWith('`')) return this.#codeSpan(index, mark.length);
    if (mark === '{') return this.#expression(index);
    if (mark === '<!--') return spaces((this.#closers.endOf('-->', index) ?? index + mark.length) - index);
    return mark.startsWith('<') ? this.#tag(index) : undefined;
  }

  /** Unlike Markdown's, these fences may be indented by any amount. */
  #fence(opening: string, start: number, codeStart: number): string {
    let closing = matchAt(FENCE_END, this.#source, codeStart);
    while (closing !== null && !closing[1]?.startsWith(opening)) closing = FENCE_END.exec(this.#source);
    const codeEnd = closing?.index ?? this.#source.length;
    this.fences.push({ text: this.#source.slice(codeStart, codeEnd), start: codeStart });
    return spaces(codeEnd + (closing?.[0].length ?? 0) - start);
  }

  #moduleEnd(start: number): number {
    for (let index = start; ;) {
      const found = matchAt(BLANK_LINE_OR_BRACE, this.#source, index);
      if (found?.[0] !== '{') return found?.index ?? index;
      index = this.#closers.endOfBraces(found.index) ?? found.index + 1;
    }
  }

  /** It stays as it is, with the braces and tags in it. */
  #codeSpan(start: number, length: number): string | undefined {
    if (this.#paragraphEnd <= start)
      this.#paragraphEnd = matchAt(BLANK_LINE, this.#source, start)?.index ?? 0;
    const end = this.#closers.endOfCode(start, length) ?? Infinity;
    return end <= this.#paragraphEnd ? this.#source.slice(start, end) : undefined;
  }

  #expression(start: number): string | undefined {
    const end = this.#closers.endOfBraces(start);
    if (end === undefined) return undefined;
    const written = this.#source.slice(start, end);
    const id = HEADING_ID.exec(written)?.[1];
    if (id !== undefined) return `{${id}}`.padEnd(written.length);
    return written.startsWith('{/*') ? spaces(written.length) : blankTemplate(written.length);
  }

  /** An HTML tag on one line, so that a `>` at the start of a line opens no quote. */
  #tag(start: number): string | undefined {
    const name = matchAt(TAG_NAME, this.#source, start)?.[0];
    // `<https://example.com/>` is no MDX, but a link is what its writer meant.
    if (name === undefined || name.includes(':')) return undefined;
    let tag = name.replace(/[._]/g, '-');
    for (let previous = ''; !previous.endsWith('>');) {
      const index = start + tag.length;
      const part = matchAt(TAG_PART, this.#source, index)?.[0];
      const end = part === '{' ? this.#closers.endOfBraces(index) : index;
      if (part === undefined || end === undefined) return undefined;
      // An expression is a value, as in `src={logo}`, or spreads attributes.
      if (part === '{') tag += (previous.startsWith('=') ? blankTemplate : spaces)(end - index);
      else tag += part.replaceAll('\n', ' ');
      previous = part;
    }
    return tag;
  }
}

/** Imports, exports and comments become spaces, and expressions placeholders. Fenced code is taken out. */
export function mdxAsMarkdown(document: string): {
  source: string;
  fences: { text: string; start: number }[];
} {
  const rewriter = new MdxRewriter(document);
  return { source: rewriter.rewrite(), fences: rewriter.fences };
}
