import { matchEnd } from '@urikit/uri/internal';
import { CJK_PUNCTUATION, isOneOf, isSpacedLabel } from '../characters.js';
import { widthAt } from '../patterns.js';
import type { Alphabet } from './alphabet.js';
import { isOpener, openerOf } from './brackets.js';
import { startsGluedText } from './glued-text.js';
import { closingMarksAt } from './opening.js';

const MAX_OPEN_BRACKETS = 125;
/** No rule here looks further ahead than this. */
export const TAIL_LOOKAHEAD = 256;

/** Text that was escaped for HTML has these where a link would end. An apostrophe within a word stays. */
const ENDING_ENTITY = /&(?:lt|gt|quot|nbsp|#34|#x22|(?:apos|#0?39|#x27)(?!;[a-z]));/iy;
/** The next item of a list. In a query it may well be a value. */
const NEXT_LINK = /[,;]https?:\/\//iy;
/** Seconds of arc: `51°30'02.6"N`. */
const SECONDS = /(?<=\d)"[NSEW]/y;
/** A quote that opens a phrase: `?q="tea"`. */
const OPENING_QUOTE = /(?<=[=_:/+]|%20)"[\w%]/y;

const isLetter = (text: string, index: number): boolean =>
  isSpacedLabel(text, index) && !isOneOf('0123456789', text, index);

type Part = 'path' | 'query' | 'fragment';

/** These cut a part into pieces. */
const SEPARATORS: Readonly<Record<Part, string>> = { path: '/', query: '=&', fragment: '' };

/**
 * Reads one link's path, query and fragment, looking at each character once. It stops at a character that no link
 * holds, at a bracket that it did not open, at the twin of the mark before the link, and where the text goes on with no space.
 * Trailing punctuation is left in, for `decruft`.
 */
export class TailReader {
  /** Where each bracket or quote that is still open stands. */
  readonly openedAt: number[] = [];
  readonly #open: string[] = [];
  readonly #alphabet: Alphabet;
  readonly #isAscii: boolean;
  readonly #closingMarks: string;
  readonly #exactClosers: string;
  /** How many of the open brackets were opened in an earlier piece. */
  #openEarlier = 0;
  #part: Part = 'path';

  /** `exactClosers` is not empty where markup shows the link's end, which leaves nothing to guess. */
  constructor(alphabet: Alphabet, text: string, linkStart: number, exactClosers: string, isAscii: boolean) {
    this.#isAscii = isAscii;
    this.#alphabet = alphabet;
    this.#closingMarks = closingMarksAt(text, linkStart);
    this.#exactClosers = exactClosers;
  }

  /** Where the link ends. If that is at `stop` or beyond, the reader can go on from there in a longer text. */
  read(text: string, from: number, stop: number): number {
    let index = from;
    for (;;) {
      if (this.#open.length === 0) index = this.#alphabet.skipPlain(text, index);
      if (index >= stop || !this.#takes(text, index)) return index;
      index += widthAt(text, index);
    }
  }

  #takes(text: string, index: number): boolean {
    const character = text.charAt(index);
    if (this.#isAscii && character > '\x7f') return false;
    const { set, named } = this.#alphabet;
    if (!set.has(text, index) && !(character === '|' && this.#part === 'query')) return false;
    const isNamed = named?.has(text, index) === true;
    if (this.#isClosingMark(text, index, isNamed)) return false;
    if (!isNamed && !this.#exactClosers && startsGluedText(text, index, this.#part === 'query')) return false;
    // `[/` closes a BBCode tag.
    if (isOpener(character)) return !text.startsWith('[/', index) && this.#opens(character, index);
    const opener = openerOf(character);
    if (opener !== undefined) return this.#closes(opener, text, index);
    // After `](` the parentheses are Markdown's, and balance over the whole link.
    if (this.#startsPiece(text, index) && this.#exactClosers !== ') ') this.#openEarlier = this.#open.length;
    if (isNamed) return true;
    if (character === '"') return this.#takesQuote(text, index);
    // Within `href="…"` an entity is the link's own.
    if (character === '&')
      return isOneOf('"\'', this.#exactClosers, 0) || matchEnd(ENDING_ENTITY, text, index) < 0;
    if (character === ',' || character === ';')
      return this.#part !== 'path' || matchEnd(NEXT_LINK, text, index) < 0;
    return !CJK_PUNCTUATION.includes(character);
  }

  /** A quote that opened the link always closes it. The `;` of `&amp;` ends no field. */
  #isClosingMark(text: string, index: number, isNamed: boolean): boolean {
    if (!isOneOf(this.#closingMarks, text, index)) return false;
    return !isOneOf(',;|', text, index) || !(isNamed || text.endsWith('&amp;', index + 1));
  }

  /** A `"` stays in a pair, in JSON within a query, and where it is no quote at all, as in Hebrew's `צה"ל`. */
  #takesQuote(text: string, index: number): boolean {
    const innermost = this.#open.at(-1);
    if (innermost === '"') return this.#closes('"', text, index);
    if (innermost !== undefined && this.#part !== 'path') return true;
    if (matchEnd(OPENING_QUOTE, text, index) > 0) return this.#opens('"', index);
    return (isLetter(text, index - 1) && isLetter(text, index + 1)) || matchEnd(SECONDS, text, index) > 0;
  }

  #opens(mark: string, index: number): boolean {
    this.openedAt.push(index);
    return this.#open.push(mark) <= MAX_OPEN_BRACKETS;
  }

  /**
   * UTS #58 pairs no brackets across pieces, which would cut `Hurricane_(AC/DC_song)` and `?filter=(a=b)`.
   * Here such a pair counts, unless a word goes on straight after it.
   */
  #closes(opener: string, text: string, index: number): boolean {
    if (this.#open.at(-1) !== opener) return false;
    this.#open.pop();
    this.openedAt.pop();
    if (this.#open.length >= this.#openEarlier) return true;
    this.#openEarlier = this.#open.length;
    return !isLetter(text, index + 1);
  }

  /** Whether the character at `index` separates pieces of the link. Notes the part that it starts. */
  #startsPiece(text: string, index: number): boolean {
    const character = text.charAt(index);
    const part = this.#part;
    if (character === '?' && part === 'path') this.#part = 'query';
    else if (character === '#') this.#part = 'fragment';
    const endsDirectiveMark = character === ':' && part === 'fragment' && text.endsWith(':~:', index + 1);
    return this.#part !== part || endsDirectiveMark || SEPARATORS[part].includes(character);
  }
}
