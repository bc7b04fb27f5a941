import { matchEnd } from '@urikit/uri/internal';
import { isOneOf, USUAL } from '../characters.js';
import { shapeOf } from '../schemes/shapes.js';
import { type Alphabet, alphabetOf, standardAlphabet } from './alphabet.js';
import { withoutAsides } from './asides.js';
import { authorityEnd, NO_LINK } from './authority.js';
import { CharacterSet, standardCruft } from './character-set.js';
import { beforeClosingEmphasis, exactClosersAt, MAX_PUNCTUATION } from './opening.js';
import { ownEnd } from './own-ending.js';
import type { ScannedText } from './scanned-text.js';
import { TailReader } from './tail-reader.js';

/** Where a candidate ends. `openTail` can read on if it was the end of the text that stopped it. */
interface CandidateEnd {
  readonly end: number;
  readonly openTail?: TailReader | undefined;
}

/** A shortcut for most links: a plain name and a path with nothing for a rule to judge, up to a sure end. */
const PLAIN_LINK = new RegExp(
  `[a-z\\d][a-z\\d-]{0,62}(?:\\.[a-z\\d-]{1,63}){0,30}/[${USUAL}]*(?::(?!/)[${USUAL}]*){0,4}(?![^ \\n\\r)>\\]])`,
  'y',
);
const HAS_PATH = /^[^/]*\/\/[^/?#]*[/?#]|^[^/:]*\//;

/** Reads on from the head of a link, such as `https://`, to the end of the candidate. */
export class LinkReader {
  readonly cruft: CharacterSet;
  readonly #alphabet: Alphabet;
  readonly #isStandard: boolean;

  /** For a set that is not given, the standard one counts. */
  constructor(
    uricSet: string | undefined,
    cruftSet: string | undefined,
    readonly maxLength: number,
    readonly asciiPaths: boolean,
  ) {
    this.#alphabet = uricSet === undefined ? standardAlphabet() : alphabetOf(uricSet);
    this.cruft = cruftSet === undefined ? standardCruft() : CharacterSet.from('cruftSet', cruftSet);
    this.#isStandard = this.#alphabet.named === undefined;
  }

  /** Reads the candidate whose head is `text.slice(start, headEnd)`. Null if no link follows the head. */
  read(source: ScannedText, start: number, headEnd: number): CandidateEnd | null {
    const { text } = source;
    let fixedEnd = headEnd;
    let continuesWith: string | undefined;
    if (text[headEnd - 1] === '/' && text[headEnd - 2] === '/') {
      const end = this.#isStandard ? matchEnd(PLAIN_LINK, text, headEnd) : -1;
      // A link that is too long may go on in a stream's next chunk, and only the general rule can follow it there.
      if (end > 0 && end - start <= this.maxLength) return { end: beforeClosingEmphasis(text, start, end) };
      fixedEnd = authorityEnd(text, headEnd);
      continuesWith = '/?#';
    } else if (text[headEnd - 1] === ':') {
      const shape = shapeOf(text.slice(start, headEnd - 1));
      fixedEnd = shape.read(text, headEnd);
      continuesWith = shape.continuesWith;
    }
    if (fixedEnd === NO_LINK || !(this.#isStandard || this.#holds(text, headEnd, fixedEnd))) return null;
    const hasTail = continuesWith === undefined || isOneOf(continuesWith, text, fixedEnd);
    return hasTail ? this.#readTail(source, start, fixedEnd) : { end: this.#withPunctuation(text, fixedEnd) };
  }

  /**
   * What `decruft` left of a candidate, with the punctuation put back that is the link's own. All of it is where markup
   * shows just where the link ends, as in `[…](https://example.com/function*)`.
   */
  withOwnCruft(text: string, start: number, candidate: string, link: string): string {
    if (!HAS_PATH.test(candidate) || standardCruft().trimEnd(candidate) !== link) return link;
    if (exactClosersAt(text, start).includes(text[start + candidate.length] ?? '\n')) return candidate;
    const isEmphasized = text[start - 1] === '*';
    return isEmphasized ? link : candidate.slice(0, ownEnd(candidate, link));
  }

  mayHold(character: string): boolean {
    return this.#alphabet.set.has(character, 0);
  }

  #readTail(
    source: ScannedText,
    start: number,
    from: number,
    closers = exactClosersAt(source.text, start),
  ): CandidateEnd {
    const { text, settled } = source;
    const tail = new TailReader(this.#alphabet, text, start, closers, this.asciiPaths);
    const end = tail.read(text, from, settled);
    if (end - start > this.maxLength) return { end, openTail: end >= settled ? tail : undefined };
    // What looked like markup was none, since nothing closes it.
    if (closers && !closers.includes(text[end] ?? '\n')) return this.#readTail(source, start, from, '');
    const cut = closers
      ? end
      : Math.max(from, withoutAsides({ source, start, end, opening: tail.openedAt[0] }));
    return { end: beforeClosingEmphasis(text, start, this.#alphabet.named?.has(text, cut) ? end : cut) };
  }

  #holds(text: string, from: number, to: number): boolean {
    return Array.from(text.slice(from, to)).every((character) => this.mayHold(character));
  }

  /** Takes in the punctuation after a bare host, so that the hooks decide on it as they do after a path. */
  #withPunctuation(text: string, from: number): number {
    let end = from;
    while (end < from + MAX_PUNCTUATION && isOneOf('.,;:!?', text, end)) {
      // A name may end in a dot, so that one is offered even where it is not cruft.
      const isOffered = this.cruft.has(text, end) || (end === from && text[end] === '.');
      if (!isOffered || !this.#alphabet.set.has(text, end)) break;
      end++;
    }
    return end;
  }
}
