import libraries from '../libraries.cjs';
import { BREAK, Passage } from './passage.js';
import type { OnFault } from './reading.js';

const ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g;
/** Where text ends before an escape is complete. An even number of backslashes before it escape each other. */
const CUT_ESCAPE = /(?<=(?:^|[^\\])(?:\\\\)*)\\(?:u[\da-fA-F]{0,3})?$/y;
const LONGEST_CUT_ESCAPE = '\\u123'.length;
const PUNCTUATION = '{}[]:,';
/** Python writes `NaN` and `Infinity`, and RFC 7464 puts a record separator before each value. */
const LITERAL = /^(?:[\s\x1e]+|true|false|null|NaN|-?Infinity|-|-?\d[\d.eE+-]*)$/;
/** Longer than any number or word of JSON that is worth waiting for. */
const MAX_WORD_LENGTH = 4096;

/** What a string or a comment starts with. The scanner cannot pause, so one that a chunk cuts is opened anew. */
type Opener = '' | '"' | '//' | '/*';

/** Adds what stands between a string's quotes, from `origin` on, with its escapes decoded. */
export function addString(passage: Passage, body: string, origin: number): void {
  passage.unescape(body, origin, ESCAPE, (escape) => JSON.parse(`"${escape}"`) as string);
}

function withoutCutEscape(text: string): string {
  for (let at = Math.max(0, text.length - LONGEST_CUT_ESCAPE); at < text.length; at++) {
    CUT_ESCAPE.lastIndex = at;
    if (text[at] === '\\' && CUT_ESCAPE.test(text)) return text.slice(0, at);
  }
  return text;
}

/** Gives the strings and comments, keys among them. It checks tokens and not nesting, which changes no link. */
class JsonDecoder {
  #held = '';
  #opener: Opener = '';
  /** Once a string has been read, the file is JSON, and a fault spoils only the rest of its line. */
  #hasSeenString = false;
  #isText = false;

  constructor(private readonly onFault: OnFault) {}

  write(chunk: string, isLast: boolean): Passage {
    const source = this.#held + chunk;
    this.#held = '';
    if (this.#isText) return Passage.verbatim(source);
    const passage = new Passage(source);
    const end = this.#scan(passage, isLast);
    passage.source = source.slice(0, end);
    this.#held = source.slice(end);
    return passage;
  }

  /** Gives the offset up to which the source is decoded. */
  #scan(passage: Passage, isLast: boolean): number {
    const shift = this.#opener.length;
    const text = this.#opener + passage.source;
    const scanner = libraries.jsonc().createScanner(text);
    this.#opener = '';
    /** Where the word at hand starts. The scanner takes `3dprint.example` for two tokens. */
    let word = shift;
    for (let start = 0; start < text.length; start = scanner.getPosition()) {
      scanner.scan();
      let end = Math.min(scanner.getPosition(), text.length);
      const first = text.charAt(start);
      if (PUNCTUATION.includes(first) || (first <= ' ' && ' \t\r\n'.includes(first))) {
        word = end;
        continue;
      }
      const token = text.slice(start, end);
      const isCut = end === text.length && !isLast;
      let opener = (['"', '//', '/*'] as const).find((each) => token.startsWith(each));
      let from = start + (opener?.length ?? 0);
      if (opener === undefined) {
        if (isCut && end - word < MAX_WORD_LENGTH) return word - shift;
        if (LITERAL.test(token)) continue;
        from = word;
        if (!this.#hasSeenString) return this.#giveUp(passage, from - shift);
        this.onFault('not valid JSON; each line is read as text from its fault on');
        opener = '//';
        scanner.setPosition((end = start + text.slice(start).search(/[\r\n]|$/)));
      }
      const isOpen = end === text.length && !isLast && !isClosed(opener, text.slice(from, end));
      let body = text.slice(from, end);
      if (isOpen) body = opener === '"' ? withoutCutEscape(body) : body.replace(/\*$/, '');
      else if (isClosed(opener, body)) body = body.slice(0, -opener.length);
      else if (opener !== '//')
        this.onFault('not valid JSON: a string or a comment is not closed; read as far as it goes');
      this.#add(passage, opener, body, from - shift);
      if (isOpen) {
        this.#opener = opener;
        return from + body.length - shift;
      }
      passage.put(BREAK, from + body.length - shift);
      word = end;
    }
    return passage.source.length;
  }

  #add(passage: Passage, opener: Opener, body: string, origin: number): void {
    this.#hasSeenString ||= opener === '"';
    if (opener === '"') addString(passage, body, origin);
    else passage.copy(body, origin);
  }

  #giveUp(passage: Passage, from: number): number {
    this.onFault('not JSON; read as text');
    this.#isText = true;
    passage.copy(passage.source.slice(from), from);
    return passage.source.length;
  }
}

/** Whether what follows an opener ends with its closer. */
function isClosed(opener: Opener, rest: string): boolean {
  if (opener !== '"') return opener === '/*' && rest.endsWith('*/');
  if (!rest.endsWith('"')) return false;
  const body = rest.slice(0, -1);
  return !body.endsWith('\\') || withoutCutEscape(body) === body;
}

/** The strings and comments of a JSON document, or of a sequence of them such as JSON Lines. */
export async function* decodeJson(chunks: AsyncIterable<string>, onFault: OnFault): AsyncGenerator<Passage> {
  const decoder = new JsonDecoder(onFault);
  for await (const chunk of chunks) yield decoder.write(chunk, false);
  yield decoder.write('', true);
}
