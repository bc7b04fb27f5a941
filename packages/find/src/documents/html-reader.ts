import { cssUrls } from './css.js';
import { DecodedText } from './decoded-text.js';
import type { Sighting } from './extractor.js';
import { attributePieces, textPieces } from './html-entities.js';
import { targetReader } from './html-targets.js';
import { type Attribute, htmlTokens, type Tag, type Text, type TokenContext } from './html-tokenizer.js';
import { isTemplate } from './templates.js';

const INLINE_CODE_ELEMENTS = ['code', 'samp', 'kbd', 'tt'];
const HEADING = /^h[1-6]$/;
const FOREIGN_ELEMENTS = ['svg', 'math'];
/** What is in these is not running text: a link's label is no link of its own. */
const SILENT_ELEMENTS = ['script', 'style', 'a'];

/** One of these that starts inside a link only marks a part of it. */
const INLINE_ELEMENTS = ['span', 'b', 'i', 'em', 'strong', 'mark', 'u', 'var'];

/** What a document is read for. A reader keeps nothing that serves only another purpose. */
export type Purpose = 'links' | 'anchors' | 'anchors-and-text' | 'all';

function decodedValue(attribute: Attribute, origin: number): DecodedText {
  const value = new DecodedText();
  for (const { text, start } of attributePieces(attribute)) value.append(text, origin + start);
  return value;
}

/**
 * Collects the targets and the text of HTML. It works on tokens and builds no tree, since only
 * tokens say where a character came from, and no depth of nesting can slow it.
 */
export class HtmlReader implements TokenContext {
  readonly targets: Sighting[] = [];
  readonly prose = new DecodedText();
  readonly code = new DecodedText();
  /** What a fragment can name: each `id`, and the `name` of each `<a>`. */
  readonly anchors = new Set<string>();
  /** The `href` of the first `<base>`. */
  base: string | undefined;
  /** The text of each heading. */
  readonly headings: string[] = [];
  /** The targets that are known only once the page is built. */
  readonly templates: Sighting[] = [];

  #silentIn: string | undefined;
  #heading: string | undefined;
  #preDepth = 0;
  #inlineCodeDepth = 0;
  #markedDepth = 0;
  #foreignDepth = 0;

  constructor(readonly purpose: Purpose = 'anchors') {}

  get #readsLinks(): boolean {
    return this.purpose === 'links' || this.purpose === 'all';
  }

  get isInHeading(): boolean {
    return this.#heading !== undefined;
  }

  get isForeign(): boolean {
    return this.#foreignDepth > 0;
  }

  /** XHTML and SVG close a script or a title with `/>`, and the links after one should not be lost. */
  startsRawText({ isSelfClosing }: Tag): boolean {
    return !isSelfClosing;
  }

  /** Where text at this point goes: nowhere, if it is a link's label, a script or a style. */
  get sink(): DecodedText | undefined {
    if (this.#silentIn !== undefined || this.purpose === 'anchors') return undefined;
    return this.#preDepth + this.#inlineCodeDepth > 0 ? this.code : this.prose;
  }

  /** In Markdown, an inline element that was left open ends with its paragraph. */
  endInlineElements(): void {
    this.#silentIn = undefined;
    this.#inlineCodeDepth = 0;
  }

  startHeading(): void {
    this.endHeading();
    if (this.purpose !== 'links') this.#heading = '';
  }

  /** Adds to the text of the heading, if one is open. */
  show(text: string): void {
    if (this.#heading !== undefined) this.#heading += text;
  }

  endHeading(): void {
    if (this.#heading !== undefined) this.headings.push(this.#heading);
    this.#heading = undefined;
  }

  /** Adds a target, unless it is empty. */
  addTarget(target: Sighting): void {
    if (!this.#readsLinks || target.text === '') return;
    (isTemplate(target.text) ? this.templates : this.targets).push(target);
  }

  /** Keeps the text that comes next apart from what came before. */
  interrupt(): void {
    this.prose.interrupt();
    this.code.interrupt();
  }

  /** Reads a document, or the next piece of HTML in one, which starts at `origin` there. */
  read(source: string, origin = 0): void {
    for (const token of htmlTokens(source, this)) {
      if (token.type === 'start-tag') this.#open(token, origin);
      else if (token.type === 'end-tag') this.#close(token.name);
      else if (token.type === 'text') this.#addText(token, origin);
      else {
        // HTML reads `<?php … ?>` as a comment. Its start stays, to show that the link before it is cut short.
        if (source.startsWith('<?', token.start)) this.sink?.append('<? ', origin + token.start);
        this.interrupt();
      }
    }
    this.interrupt();
  }

  #open(tag: Tag, origin: number): void {
    const { name, attributes, isSelfClosing } = tag;
    this.#readAttributes(tag, origin);
    if (!isSelfClosing) {
      // `<a name="x">` is often left open, and has no label.
      if (SILENT_ELEMENTS.includes(name) && (name !== 'a' || attributes.has('href'))) this.#silentIn = name;
      if (name === 'pre') this.#preDepth++;
      if (INLINE_CODE_ELEMENTS.includes(name)) this.#inlineCodeDepth++;
      if (FOREIGN_ELEMENTS.includes(name)) this.#foreignDepth++;
      if (HEADING.test(name)) this.startHeading();
    }
    const isInLink = this.prose.isInLink || this.code.isInLink;
    if (!isSelfClosing && isInLink && INLINE_ELEMENTS.includes(name)) this.#markedDepth++;
    else if (name !== 'wbr') this.interrupt();
  }

  #close(name: string): void {
    if (name === this.#silentIn) this.#silentIn = undefined;
    if (name === 'pre' && this.#preDepth > 0) this.#preDepth--;
    if (INLINE_CODE_ELEMENTS.includes(name) && this.#inlineCodeDepth > 0) this.#inlineCodeDepth--;
    if (FOREIGN_ELEMENTS.includes(name) && this.isForeign) this.#foreignDepth--;
    if (HEADING.test(name)) this.endHeading();
    if (INLINE_ELEMENTS.includes(name) && this.#markedDepth > 0) this.#markedDepth--;
    else this.interrupt();
  }

  #readAttributes(tag: Tag, origin: number): void {
    const rel = tag.attributes.get('rel')?.value.toLowerCase().match(/\S+/g);
    for (const [name, attribute] of tag.attributes) {
      if (this.purpose !== 'links' && (name === 'id' || (name === 'name' && tag.name === 'a')))
        this.anchors.add(decodedValue(attribute, origin).text);
      const targetsIn = this.#readsLinks ? targetReader(tag, name) : undefined;
      if (targetsIn === undefined) continue;
      const value = decodedValue(attribute, origin);
      if (tag.name !== 'base') {
        for (const { url, index, kind } of targetsIn(value.text))
          this.addTarget({
            offset: value.originOf(index),
            text: url,
            kind,
            extra: rel ? { rel: [...rel] } : {},
          });
      } else if (name === 'href' && !isTemplate(value.text)) this.base ??= value.text;
    }
  }

  #addText(token: Text, origin: number): void {
    if (token.rawIn === 'style') {
      for (const { url, index, kind } of cssUrls(token.written))
        this.addTarget({ offset: origin + token.start + index, text: url, kind, extra: {} });
    }
    for (const { text, start } of textPieces(token)) {
      this.sink?.append(text, origin + start);
      this.show(text);
    }
  }
}
