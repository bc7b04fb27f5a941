// Turns MDX into Markdown in which every character keeps its offset.
import type { MarkdownParser } from '@lezer/markdown';
import { matchAt } from '../html-tokenizer.js';
import { blankTemplate } from '../templates.js';
import { Closers } from './closers.js';
import { JavaScriptEnds } from './javascript.js';
import { lazyInput, PARSERS } from './syntax.js';

const FENCE_START =
  /^[ \t>]*(?:(?:[-+*]|\d+[.)]|\[\^[^\s\]]+\]:)[ \t][ \t>]*){0,100}(?<fence>`{3,}(?=[^`\n]*$)|~{3,})/;
/** An import or an export starts a block, and ends at a blank line outside its braces. */
const MODULE_START = /^(?<![^\n]\n)(?<module>import|export)[ {*]/;
const MARK = new RegExp(`${FENCE_START.source}|${MODULE_START.source}|\\\\.|\`+|\\{|<!--|</?[a-zA-Z]`, 'gm');
const BLANK_LINE = /\n[ \t]*(?=\n)|$/g;
const TAG_NAME = /<\/?[a-zA-Z][\w.:-]*(?=[\s/>])/y;
const TAG_PART = /\s+|[\w:.-]+|=\s*|"[^"]*"|'[^']*'|\{|\/?>/y;
/** `{#name}`, or the same in a comment, names the heading that it ends. */
const HEADING_ID = /^\{(?:\/\*\s*)?(#[^\s{}*]+)(?:\s*\*\/)?\}$/;

/** A name with a capital is a component. As HTML's elements, these would move all links or hide some. */
const MISTAKEN_COMPONENT = /^<\/?(?:base|script|style)$/i;

const spaces = (length: number): string => ' '.repeat(length);

class MdxRewriter {
  readonly #source: string;
  readonly #closers: Closers;
  readonly #javaScript: JavaScriptEnds;
  /** It knows the quotes and lists around a fence, with which the fence ends. */
  #blocks: ReturnType<MarkdownParser['startParse']> | undefined;
  /** The result so far: the lines that `#blocks` has had, and the rest. */
  #parsed = '';
  #unparsed = '';
  #paragraphEnd = 0;

  constructor(source: string) {
    this.#source = source;
    this.#closers = new Closers(source);
    this.#javaScript = new JavaScriptEnds(source);
  }

  rewrite(): string {
    for (let mark; (mark = matchAt(MARK, this.#source, this.#length));) {
      this.#unparsed += this.#source.slice(this.#length, mark.index);
      if (mark.groups?.fence === undefined) this.#unparsed += this.#replacementAt(mark) ?? mark[0];
      else this.#copyFence(mark.index);
    }
    return this.#parsed + this.#unparsed + this.#source.slice(this.#length);
  }

  get #length(): number {
    return this.#parsed.length + this.#unparsed.length;
  }

  /** What stands for the construct that the mark starts, if it starts one. */
  #replacementAt({ 0: mark, index, groups = {} }: RegExpExecArray): string | undefined {
    if (groups.module !== undefined) return spaces(this.#moduleEnd(index) - index);
    if (mark.startsWith('`')) return this.#codeSpan(index, mark.length);
    if (mark === '{') return this.#expression(index);
    if (mark === '<!--') return spaces((this.#closers.endOf('-->', index) ?? index + mark.length) - index);
    return mark.startsWith('<') ? this.#tag(index) : undefined;
  }

  /** Fenced code stays as it is, with the braces and tags in it. */
  #copyFence(start: number): void {
    this.#blocks ??= PARSERS.mdx().startParse(
      lazyInput(this.#source.length, (index) => this.#textFrom(index)),
    );
    // One step takes a whole block, so the step that passes the fence's start ends after the fence.
    while (this.#blocks.parsedPos <= start) this.#blocks.advance();
    const end = this.#blocks.parsedPos;
    this.#parsed += this.#unparsed + this.#source.slice(start, end);
    this.#unparsed = '';
  }

  /** The result as far as it goes, which is to the end of a line, and after that the source. */
  #textFrom(index: number): string {
    return index < this.#length
      ? this.#unparsed.slice(index - this.#parsed.length)
      : this.#source.slice(index);
  }

  #moduleEnd(start: number): number {
    return this.#javaScript.ofModule(start) ?? matchAt(BLANK_LINE, this.#source, start)?.index ?? start;
  }

  /** Braces that hold no JavaScript, such as a lone backtick, still pair up. */
  #expressionEnd(start: number): number | undefined {
    return this.#javaScript.ofExpression(start) ?? this.#closers.endOfBraces(start);
  }

  /** It stays as it is, with the braces and tags in it. */
  #codeSpan(start: number, length: number): string | undefined {
    if (this.#paragraphEnd <= start)
      this.#paragraphEnd = matchAt(BLANK_LINE, this.#source, start)?.index ?? 0;
    const end = this.#closers.endOfCode(start, length) ?? Infinity;
    return end <= this.#paragraphEnd ? this.#source.slice(start, end) : undefined;
  }

  #expression(start: number): string | undefined {
    const end = this.#expressionEnd(start);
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
    if (/^<\/?[A-Z]/.test(name) && MISTAKEN_COMPONENT.test(name)) tag = `${name.slice(0, -1)}-`;
    for (let previous = ''; !previous.endsWith('>');) {
      const index = start + tag.length;
      const part = matchAt(TAG_PART, this.#source, index)?.[0];
      const end = part === '{' ? this.#expressionEnd(index) : index;
      if (part === undefined || end === undefined) return undefined;
      // An expression is a value, as in `src={logo}`, or spreads attributes.
      if (part === '{') tag += (previous.startsWith('=') ? blankTemplate : spaces)(end - index);
      else tag += part.replaceAll('\n', ' ');
      previous = part;
    }
    return tag;
  }
}

/** Imports, exports and comments become spaces, and expressions placeholders. */
export function mdxAsMarkdown(document: string): string {
  return new MdxRewriter(document).rewrite();
}
