import { matchEnd } from '@urikit/uri/internal';
import { widthAt } from '../patterns.js';
import { BRACKETS, isOpener, openerOf } from './brackets.js';
import type { CharacterSet } from './character-set.js';
import { CJK_PUNCTUATION, UNSPACED } from '../characters.js';

/** For each mark that can open a link, the marks that close it. */
// prettier-ignore
const CLOSING_MARKS: Readonly<Record<string, string>> = {
  '"': '"', "'": "'", '|': '|', '“': '”“', '”': '”', '„': '“”', '‘': '’', '’': '’', '‚': '‘’',
  '«': '»', '»': '«»', '‹': '›', '›': '‹›',
};

const NEEDS_A_LOOK = /["'|?#*()[\]{}]/;
const LETTER = `(?![${UNSPACED}])[\\p{L}\\p{M}]`;
const QUOTE_BETWEEN_LETTERS = new RegExp(`(?<=${LETTER})"(?=${LETTER})`, 'uy');
const WORD_GOES_ON = new RegExp(LETTER, 'uy');
const MAX_OPEN_BRACKETS = 125;

type Part = 'path' | 'query' | 'fragment';

/** These cut a part into pieces. */
const SEPARATORS: Readonly<Record<Part, string>> = { path: '/', query: '=&', fragment: '' };

/** A set of URI characters, with patterns for the runs of them that no boundary rule cares about. */
export class TailAlphabet {
  readonly asciiRun: RegExp;
  readonly otherRun: RegExp;

  constructor(readonly set: CharacterSet) {
    this.asciiRun = new RegExp(`${set.asciiSource(NEEDS_A_LOOK)}*`, 'y');
    const special = `\\0-\\x7f${BRACKETS}\\p{Pi}\\p{Pf}${CJK_PUNCTUATION}`;
    this.otherRun = new RegExp(`(?:(?![${special}])${set.source}){0,4096}`, 'uy');
  }
}

/**
 * Reads one link's path, query and fragment by boundary rules 1 to 3, looking at each character once.
 * Trailing punctuation is left in, for `decruft`.
 */
export class TailReader {
  readonly #alphabet: TailAlphabet;
  readonly #closingMarks: string;
  /** After `](` the parentheses are Markdown's, and balance over the whole link. */
  readonly #isMarkdownTarget: boolean;
  readonly #open: string[] = [];
  /** How many of the open brackets were opened in an earlier piece. */
  #openEarlier = 0;
  #part: Part = 'path';

  constructor(alphabet: TailAlphabet, text: string, linkStart: number) {
    const before = linkStart > 0 ? text.charAt(linkStart - 1) : '';
    const secondBefore = linkStart > 1 ? text.charAt(linkStart - 2) : '';
    this.#alphabet = alphabet;
    this.#isMarkdownTarget = before === '(' && secondBefore === ']';
    if (before === ' ' || before === '(') this.#closingMarks = '';
    else this.#closingMarks = before === '*' && secondBefore === '*' ? '*' : (CLOSING_MARKS[before] ?? '');
  }

  /** Where the link ends. If that is the end of `text`, the reader can go on in the text that follows. */
  read(text: string, from: number): number {
    let index = from;
    for (;;) {
      if (this.#open.length === 0) index = this.#skipPlain(text, index);
      if (index >= text.length || !this.#takes(text, index)) return index;
      index += widthAt(text, index);
    }
  }

  #skipPlain(text: string, from: number): number {
    const index = matchEnd(this.#alphabet.asciiRun, text, from);
    return index < text.length && text.charCodeAt(index) > 0x7f
      ? matchEnd(this.#alphabet.otherRun, text, index)
      : index;
  }

  #takes(text: string, index: number): boolean {
    const character = text.charAt(index);
    if (!this.#alphabet.set.has(text, index) && !(character === '|' && this.#part === 'query')) return false;
    if (this.#closingMarks !== '' && this.#closingMarks.includes(character)) return false;
    if (character === '"') return matchEnd(QUOTE_BETWEEN_LETTERS, text, index) > 0;
    // `[/` closes a BBCode tag.
    if (isOpener(character))
      return !text.startsWith('[/', index) && this.#open.push(character) <= MAX_OPEN_BRACKETS;

    const opener = openerOf(character);
    if (opener !== undefined) return this.#closes(opener, text, index);
    if (this.#startsPiece(text, index) && !this.#isMarkdownTarget) this.#openEarlier = this.#open.length;
    return !CJK_PUNCTUATION.includes(character);
  }

  /**
   * UTS #58 pairs no brackets across pieces, which would cut `Hurricane_(AC/DC_song)` and `?filter=(a=b)`.
   * Here such a pair counts, unless a word goes on straight after it.
   */
  #closes(opener: string, text: string, index: number): boolean {
    if (this.#open.pop() !== opener) return false;
    if (this.#open.length >= this.#openEarlier) return true;
    this.#openEarlier = this.#open.length;
    return matchEnd(WORD_GOES_ON, text, index + 1) < 0;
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
