import { DecodedText } from './decoded-text.js';
import type { LinkKind, Sighting } from './extractor.js';
import { attributePieces, textPieces } from './html-entities.js';
import { type Attribute, htmlTokens, type Tag, type Text, type TokenContext } from './html-tokenizer.js';
import { srcsetUrls } from './srcset.js';

const URL_ATTRIBUTES = ['href', 'xlink:href', 'src', 'poster', 'cite', 'action', 'formaction'];
const CODE_ELEMENTS = ['pre', 'code', 'samp', 'kbd'];
const FOREIGN_ELEMENTS = ['svg', 'math'];
/** What is in these is not running text: a link's label is no link of its own. */
const SILENT_ELEMENTS = ['script', 'style', 'a'];

/** One of these that starts inside a link only marks a part of it. */
const INLINE_ELEMENTS = ['span', 'b', 'i', 'em', 'strong', 'mark', 'u', 'var'];

function kindOf(tag: string, attribute: string): LinkKind {
  if (tag === 'img' || attribute === 'poster' || attribute.endsWith('srcset')) return 'image';
  return tag === 'a' || tag === 'area' ? 'link' : 'resource';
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

  #silentIn: string | undefined;
  #codeDepth = 0;
  #markedDepth = 0;
  #foreignDepth = 0;

  get isForeign(): boolean {
    return this.#foreignDepth > 0;
  }

  /** XHTML and SVG close a script or a title with `/>`, and the links after one should not be lost. */
  startsRawText({ isSelfClosing }: Tag): boolean {
    return !isSelfClosing;
  }

  /** Whether text at this point is a link's label, a script or a style. */
  get isSilent(): boolean {
    return this.#silentIn !== undefined;
  }

  /** In Markdown, an element that was left open ends with its paragraph. */
  endSilence(): void {
    this.#silentIn = undefined;
  }

  /** Reads a document, or the next piece of HTML in one, which starts at `origin` there. */
  read(source: string, origin = 0): void {
    for (const token of htmlTokens(source, this)) {
      if (token.type === 'start-tag') this.#open(token, origin);
      else if (token.type === 'end-tag') this.#close(token.name);
      else if (token.type === 'text') this.#addText(token, origin);
      else this.#interrupt();
    }
    this.#interrupt();
  }

  #open({ name, attributes, isSelfClosing }: Tag, origin: number): void {
    const rel = attributes.get('rel')?.value.toLowerCase().match(/\S+/g);
    for (const attribute of attributes.values()) {
      this.#addTargets(name, attribute, origin, rel ? { rel } : {});
      if (attribute.name === 'id' || (attribute.name === 'name' && name === 'a'))
        this.anchors.add(
          attributePieces(attribute)
            .map(({ text }) => text)
            .join(''),
        );
    }
    if (!isSelfClosing) {
      // `<a name="x">` is often left open, and has no label.
      if (SILENT_ELEMENTS.includes(name) && (name !== 'a' || attributes.has('href'))) this.#silentIn = name;
      if (CODE_ELEMENTS.includes(name)) this.#codeDepth++;
      if (FOREIGN_ELEMENTS.includes(name)) this.#foreignDepth++;
    }
    const isInLink = this.prose.isInLink || this.code.isInLink;
    if (!isSelfClosing && isInLink && INLINE_ELEMENTS.includes(name)) this.#markedDepth++;
    else if (name !== 'wbr') this.#interrupt();
  }

  #close(name: string): void {
    if (name === this.#silentIn) this.#silentIn = undefined;
    if (CODE_ELEMENTS.includes(name) && this.#codeDepth > 0) this.#codeDepth--;
    if (FOREIGN_ELEMENTS.includes(name) && this.isForeign) this.#foreignDepth--;
    if (INLINE_ELEMENTS.includes(name) && this.#markedDepth > 0) this.#markedDepth--;
    else this.#interrupt();
  }

  #addTargets(tag: string, attribute: Attribute, origin: number, extra: object): void {
    const { name } = attribute;
    const isList = name === 'srcset' || name === 'imagesrcset';
    if (!isList && !URL_ATTRIBUTES.includes(name) && !(tag === 'object' && name === 'data')) return;
    const value = new DecodedText();
    for (const { text, start } of attributePieces(attribute)) value.append(text, origin + start);
    const add = (text: string, index: number): void => {
      if (text !== '')
        this.targets.push({ offset: value.originOf(index), text, kind: kindOf(tag, name), extra });
    };
    if (tag === 'base') {
      if (name === 'href') this.base ??= value.text;
    } else if (isList) {
      for (const { url, index } of srcsetUrls(value.text)) add(url, index);
    } else {
      add(value.text.trim(), value.text.search(/\S/));
    }
  }

  #addText(token: Text, origin: number): void {
    if (this.isSilent) return;
    const decoded = this.#codeDepth > 0 ? this.code : this.prose;
    for (const { text, start } of textPieces(token)) decoded.append(text, origin + start);
  }

  #interrupt(): void {
    this.prose.interrupt();
    this.code.interrupt();
  }
}
