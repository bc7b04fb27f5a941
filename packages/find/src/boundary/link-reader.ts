import { matchEnd } from '../patterns.js';
import { shapeOf } from '../schemes/shapes.js';
import { authorityEnd, NO_LINK } from './authority.js';
import { CharacterSet } from './character-set.js';
import { CRUFT, uriCharacters } from './characters.js';
import { TailAlphabet, TailReader } from './tail-reader.js';

/** Where a candidate ends. `tail` is what read its last part, if it has a path, query or fragment. */
export interface Reading {
  readonly end: number;
  readonly tail: TailReader | undefined;
}

const MAX_CRUFT_AFTER_HOST = 32;
const OPAQUE_START = /[\p{L}\p{N}/?#+%@~_]/uy;
const SENTENCE_PUNCTUATION = '.,;:!?';

/** Markdown's `_link_` and `~~link~~`: a closing mark belongs to the text if the same mark opened the link. */
function beforeClosingEmphasis(text: string, start: number, end: number): number {
  const mark = start > 0 ? text.charAt(start - 1) : '';
  if (mark !== '_' && mark !== '~') return end;
  let index = end;
  while (index > start && `${SENTENCE_PUNCTUATION}*`.includes(text.charAt(index - 1))) index--;
  if (text[index - 1] !== mark) return end;
  for (let marks = 1; text[start - marks] === mark && text[index - 1] === mark && index > start; marks++)
    index--;
  return index;
}

/** Reads on from the head of a link, such as `https://`, to the end of the candidate. */
export class LinkReader {
  readonly cruft: CharacterSet;
  readonly #alphabet: TailAlphabet;
  readonly #holdsAnyHost: boolean;

  static #standard: LinkReader | undefined;

  /** Finders that keep the standard sets share one reader, so that making a finder is cheap. */
  static for(uricSet: string, cruftSet: string): LinkReader {
    if (uricSet !== uriCharacters() || cruftSet !== CRUFT) return new LinkReader(uricSet, cruftSet);
    return (LinkReader.#standard ??= new LinkReader(uricSet, cruftSet));
  }

  private constructor(uricSet: string, cruftSet: string) {
    this.#alphabet = new TailAlphabet(new CharacterSet('uricSet', uricSet));
    this.cruft = new CharacterSet('cruftSet', cruftSet);
    this.#holdsAnyHost = uricSet === uriCharacters();
  }

  /** Reads the candidate whose head is `text.slice(start, headEnd)`. Null if no link follows the head. */
  read(text: string, start: number, headEnd: number): Reading | null {
    let fixedEnd = headEnd;
    let continuesWith: string | undefined;
    if (text[headEnd - 1] === '/' && text[headEnd - 2] === '/') {
      fixedEnd = authorityEnd(text, headEnd);
      continuesWith = '/?#';
    } else if (text[headEnd - 1] === ':') {
      const shape = shapeOf(text.slice(start, headEnd - 1));
      fixedEnd = matchEnd(shape?.start ?? OPAQUE_START, text, headEnd);
      continuesWith = shape?.continuesWith;
    }
    if (fixedEnd === NO_LINK || !(this.#holdsAnyHost || this.#holds(text, headEnd, fixedEnd))) return null;

    if (continuesWith !== undefined && !continuesWith.includes(text[fixedEnd] ?? ' ')) {
      return { end: this.#withPunctuation(text, fixedEnd), tail: undefined };
    }
    const tail = new TailReader(this.#alphabet, text, start);
    return { end: beforeClosingEmphasis(text, start, tail.read(text, fixedEnd)), tail };
  }

  #holds(text: string, from: number, to: number): boolean {
    return Array.from(text.slice(from, to)).every((character) => this.#alphabet.set.has(character, 0));
  }

  /** Takes in the punctuation after a bare host, so that the hooks decide on it as they do after a path. */
  #withPunctuation(text: string, from: number): number {
    let end = from;
    while (end < from + MAX_CRUFT_AFTER_HOST && SENTENCE_PUNCTUATION.includes(text[end] ?? ' ')) {
      // A name may end in a dot, so that one is offered even where it is not cruft.
      const isOffered = this.cruft.has(text, end) || (end === from && text[end] === '.');
      if (!isOffered || !this.#alphabet.set.has(text, end)) break;
      end++;
    }
    return end;
  }
}
