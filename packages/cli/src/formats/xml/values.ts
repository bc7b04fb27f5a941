// HTML's tokenizer does not serve here: it needs the whole document, and knows neither names outside ASCII nor the
// declarations inside a DOCTYPE.
import { decodeHTMLStrict } from 'entities/decode';
import { Passage } from '../passage.js';
import type { OnFault } from '../reading.js';

/** An attribute's value, the text between two tags, a comment or a processing instruction. */
export interface Value {
  /** Decoded. Its origins count from the start of the stretch that was read. */
  readonly passage: Passage;
  /** That of the attribute, or of the element that the text starts. Otherwise it is empty. */
  readonly name: string;
  /** Whether its element has a `type` that says HTML, as in Atom. */
  readonly isTypedHtml?: boolean;
  /** Whether the text has markup in it that could not be read. */
  readonly isBroken?: boolean;
}

export const ENTITY = /&#?[\w.:-]+;/g;
const NAME = /[a-zA-Z_:\x80-\uffff][\w.:\x80-\uffff-]*/.source;
const ATTRIBUTE = new RegExp(`(${NAME})\\s*=\\s*("[^"<]*"|'[^'<]*')`, 'g');
const TAG = `</?${NAME}(?:\\s+${NAME}\\s*=\\s*(?:"[^"<]*"|'[^'<]*'))*\\s*/?>`;
/** A DOCTYPE counts up to its `[`. What it declares after that are tokens of their own. */
const DECLARATION = /<![a-zA-Z]+\s(?:[^<>"'[]|"[^"]*"|'[^']*')*[>[]/.source;
const SECTION = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)/.source;
/** A `<` that starts nothing is text, so that a fault loses no link. */
const TOKEN = new RegExp(`(${TAG}|${DECLARATION})|(${SECTION})|<?[^<]+|<`, 'g');
const SECTION_PARTS = /^(?:(<!--)([^]*)-->|(<!\[CDATA\[)([^]*)\]\]>|(<\?)([^]*)\?>)$/;
const ENTITY_DECLARATION = /^<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')/;
/** These name a vocabulary, and need not lead to a page. */
const NAMESPACE = /^xmlns(?::|$)|(?:^|:)(?:(?:target)?namespace|(?:nonamespace)?schemalocation)$/i;
/** Declared entities may nest, and would grow without bound. One that is longer than this is no part of a link. */
const MAX_ENTITY_LENGTH = 2048;
/** The most text that is kept while the next tag is awaited, and that entities may add to one value. */
export const MAX_VALUE_LENGTH = 32 * 1024 * 1024;

/** The offset up to which more input cannot change the tokens: the end of the last tag. */
export function settledLength(source: string): number {
  let length = 0;
  for (const { 0: token, 1: tag, index } of source.matchAll(TOKEN)) {
    if (tag !== undefined) length = index + token.length;
    // A declaration that is not yet whole may have tags in its quotes.
    else if (/^<!ENTITY\s/.test(token) && source.length - index < MAX_ENTITY_LENGTH) break;
  }
  return length;
}

/** Reads XML a stretch at a time. It checks tokens and not nesting, which changes no link. */
export class XmlReader {
  readonly #entities = new Map<string, string>();
  #element: Omit<Value, 'passage'> = { name: '' };

  constructor(private readonly onFault: OnFault) {}

  /** The values in a stretch that ends with a tag or with the input, in order. */
  *values(source: string): Generator<Value> {
    let text = new Passage(source);
    for (const { 0: token, 1: tag, 2: section, index } of source.matchAll(TOKEN)) {
      const [opener, body = ''] = (section && SECTION_PARTS.exec(section)?.slice(1).filter(Boolean)) || [];
      if (opener === '<![CDATA[') text.copy(body, index + opener.length);
      else if (tag === undefined && opener === undefined) {
        if (token.startsWith('<')) {
          this.onFault('not valid XML: read some broken markup as text');
          this.#element = { name: '', isBroken: true };
        }
        this.#decode(text, token, index);
      } else {
        if (text.text !== '') yield { ...this.#element, passage: text };
        text = new Passage(source);
        if (opener !== undefined)
          yield { name: '', passage: this.#decode(new Passage(source), body, index + opener.length) };
        else if (token.startsWith('<!')) this.#declare(token);
        else yield* this.#attributes(source, token, index);
      }
    }
    if (text.text !== '') yield { ...this.#element, passage: text };
  }

  *#attributes(source: string, tag: string, origin: number): Generator<Value> {
    const element = /^<([^\s/>]*)/.exec(tag)?.[1] ?? '';
    const afterName = element.length + 1;
    let isTypedHtml = false;
    const attributes = tag.includes('=') ? tag.slice(afterName).matchAll(ATTRIBUTE) : [];
    for (const { 0: whole, 1: name = '', 2: quoted = '', index } of attributes) {
      const written = quoted.slice(1, -1);
      isTypedHtml ||= name === 'type' && /^(?:text\/)?html$/.test(written);
      const start = origin + afterName + index + whole.length - quoted.length + 1;
      if (!NAMESPACE.test(name)) yield { name, passage: this.#decode(new Passage(source), written, start) };
    }
    this.#element = tag.endsWith('/>') ? { name: '' } : { name: element, isTypedHtml };
  }

  /** Only an entity whose text is in the file is known. Another file is never read for one. */
  #declare(declaration: string): void {
    const [, name, doubleQuoted, singleQuoted] = ENTITY_DECLARATION.exec(declaration) ?? [];
    if (name === undefined) return;
    const { text } = this.#decode(new Passage(''), doubleQuoted ?? singleQuoted ?? '', 0);
    if (text.length <= MAX_ENTITY_LENGTH) this.#entities.set(`&${name};`, text);
  }

  /** HTML's names count too, since feeds use `&nbsp;` without declaring it. */
  #decode(passage: Passage, written: string, origin: number): Passage {
    passage.unescape(written, origin, ENTITY, (entity) => {
      const declared = passage.length < MAX_VALUE_LENGTH ? this.#entities.get(entity) : undefined;
      return declared ?? decodeHTMLStrict(entity);
    });
    return passage;
  }
}
