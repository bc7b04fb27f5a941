import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { DecodedText } from './decoded-text.js';
import type { LinkKind, Sighting } from './extractor.js';
import { srcsetUrls } from './srcset.js';

const URL_ATTRIBUTES = ['href', 'xlink:href', 'src', 'poster', 'cite', 'action', 'formaction'];
const CODE_ELEMENTS = ['pre', 'code', 'samp', 'kbd'];
/** What is in these is not running text: a link's label is no link of its own. */
const SILENT_ELEMENTS = ['script', 'style', 'a'];

/** One of these that starts inside a link only marks a part of it. */
const INLINE_ELEMENTS = ['span', 'b', 'i', 'em', 'strong', 'mark', 'u', 'var'];

function kindOf(tag: string, attribute: string): LinkKind {
  if (tag === 'img' || attribute === 'poster' || attribute.endsWith('srcset')) return 'image';
  return tag === 'a' || tag === 'area' ? 'link' : 'resource';
}

/**
 * Collects the targets and the text of HTML. It works on the parser's tokens and builds no tree, since only
 * tokens say where a character came from, and no depth of nesting can slow it.
 */
export class HtmlReader implements TokenizerCallbacks {
  readonly targets: Sighting[] = [];
  readonly prose = new DecodedText();
  readonly code = new DecodedText();
  /** The `href` of the first `<base>`. */
  base: string | undefined;

  #source = '';
  #origin = 0;
  #tag = '';
  #attribute = '';
  #seenAttributes = new Set<string>();
  #value = new DecodedText();
  /** How far the attribute has been read: the tokenizer does not say where an entity in it starts. */
  #index = 0;
  #silentIn: string | undefined;
  #codeDepth = 0;
  #markedDepth = 0;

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
    this.#source = source;
    this.#origin = origin;
    const tokenizer = new Tokenizer({ decodeEntities: true }, this);
    tokenizer.write(source);
    tokenizer.end();
  }

  onopentagname(start: number, end: number): void {
    this.#tag = this.#source.slice(start, end).toLowerCase();
    this.#seenAttributes = new Set();
  }

  onattribname(start: number, end: number): void {
    this.#attribute = this.#source.slice(start, end).toLowerCase();
    this.#value = new DecodedText();
    this.#index = end;
  }

  onattribdata(start: number, end: number): void {
    this.#value.append(this.#source.slice(start, end), this.#origin + start);
    this.#index = end;
  }

  onattribentity(codePoint: number): void {
    this.#value.append(String.fromCodePoint(codePoint), this.#origin + this.#passEntity());
  }

  onattribend(): void {
    const [tag, attribute, value] = [this.#tag, this.#attribute, this.#value];
    // Of two attributes with one name, the first counts.
    if (this.#seenAttributes.has(attribute)) return;
    this.#seenAttributes.add(attribute);
    const add = (text: string, index: number): void => {
      if (text !== '')
        this.targets.push({ offset: value.originOf(index), text, kind: kindOf(tag, attribute), extra: {} });
    };
    if (tag === 'base') {
      if (attribute === 'href') this.base ??= value.text;
    } else if (attribute === 'srcset' || attribute === 'imagesrcset') {
      for (const { url, index } of srcsetUrls(value.text)) add(url, index);
    } else if (URL_ATTRIBUTES.includes(attribute) || (tag === 'object' && attribute === 'data')) {
      add(value.text.trim(), value.text.search(/\S/));
    }
  }

  onopentagend(): void {
    const tag = this.#tag;
    // `<a name="x">` is often left open, and has no label.
    if (SILENT_ELEMENTS.includes(tag) && (tag !== 'a' || this.#seenAttributes.has('href')))
      this.#silentIn = tag;
    if (CODE_ELEMENTS.includes(tag)) this.#codeDepth++;
    if (INLINE_ELEMENTS.includes(tag) && (this.prose.isInLink || this.code.isInLink)) this.#markedDepth++;
    else this.onselfclosingtag();
  }

  onselfclosingtag(): void {
    if (this.#tag !== 'wbr') this.#interrupt();
  }

  onclosetag(start: number, end: number): void {
    const tag = this.#source.slice(start, end).toLowerCase();
    if (tag === this.#silentIn) this.#silentIn = undefined;
    if (CODE_ELEMENTS.includes(tag) && this.#codeDepth > 0) this.#codeDepth--;
    if (INLINE_ELEMENTS.includes(tag) && this.#markedDepth > 0) this.#markedDepth--;
    else this.#interrupt();
  }

  ontext(start: number, end: number): void {
    this.#appendText(this.#source.slice(start, end), start);
  }

  ontextentity(codePoint: number, end: number): void {
    this.#appendText(String.fromCodePoint(codePoint), Math.max(0, this.#source.lastIndexOf('&', end - 1)));
  }

  oncomment(): void {
    this.#interrupt();
  }

  oncdata(): void {
    this.#interrupt();
  }

  ondeclaration(): void {
    this.#interrupt();
  }

  onprocessinginstruction(): void {
    this.#interrupt();
  }

  onend(): void {
    this.#interrupt();
  }

  /** Gives the start of the entity that the tokenizer has just read. */
  #passEntity(): number {
    const start = Math.max(this.#index, this.#source.indexOf('&', this.#index));
    this.#index = start + 1;
    return start;
  }

  #appendText(text: string, start: number): void {
    if (!this.isSilent) (this.#codeDepth > 0 ? this.code : this.prose).append(text, this.#origin + start);
  }

  #interrupt(): void {
    this.prose.interrupt();
    this.code.interrupt();
  }
}
