import { matchEnd } from '@urikit/uri/internal';
import { shapeOf } from '../schemes/shapes.js';
import { authorityEnd, NO_LINK } from './authority.js';
import { CharacterSet } from './character-set.js';
import { CRUFT, uriCharacters, USUAL_CHARACTER } from '../characters.js';
import { TailAlphabet, TailReader } from './tail-reader.js';

/** Where a candidate ends. `openTail` can read on if it was the end of the text that stopped it. */
interface CandidateEnd {
  readonly end: number;
  readonly openTail: TailReader | undefined;
}

/** A shortcut for most links: a path with nothing for a rule to judge, up to a sure end. */
const PLAIN_PATH = new RegExp(`/${USUAL_CHARACTER}*(?=[ \\n\\r)>\\]])`, 'y');

const MAX_PUNCTUATION = 32;
const OPAQUE_START = /[\p{L}\p{N}/?#+%@~_]/uy;
const SENTENCE_PUNCTUATION = '.,;:!?';

/**
 * Markdown's `_link_` and `~~link~~`: a closing mark belongs to the text if the same mark opened the link.
 * So do the dashes that close an HTML comment.
 */
function beforeClosingEmphasis(text: string, start: number, end: number): number {
  if (text[end] === '>' && text.endsWith('--', end) && text[start - 1] !== '<') return end - 2;
  const mark = start > 0 ? text.charAt(start - 1) : '';
  if (mark !== '_' && mark !== '~') return end;
  let index = end;
  while (
    index > Math.max(start, end - MAX_PUNCTUATION) &&
    `${SENTENCE_PUNCTUATION}*`.includes(text.charAt(index - 1))
  )
    index--;
  if (text[index - 1] !== mark) return end;
  for (
    let marks = 1;
    marks <= 3 && text[start - marks] === mark && text[index - 1] === mark && index > start;
    marks++
  )
    index--;
  return index;
}

const EXACT_OPENING = /(?<=\]\(|<|^ {0,3}\[[^\]\n]{1,200}\]: )/my;
const HAS_PATH = /^[^/]*\/\/[^/?#]*[/?#]/;

/** Whether the candidate is all of a Markdown target, `](…)`, of an autolink, `<…>`, or of a definition, `]: …`. */
function isDelimited(text: string, start: number, end: number): boolean {
  if (matchEnd(EXACT_OPENING, text, start) < 0) return false;
  const closers = { '(': ') ', '<': '>', ' ': '\r\n' }[text.charAt(start - 1)] ?? '';
  return closers.includes(text[end] ?? '\n');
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
  read(text: string, start: number, headEnd: number): CandidateEnd | null {
    let fixedEnd = headEnd;
    let continuesWith: string | undefined;
    if (text[headEnd - 1] === '/' && text[headEnd - 2] === '/') {
      fixedEnd = authorityEnd(text, headEnd);
      const end = this.#holdsAnyHost && fixedEnd !== NO_LINK ? matchEnd(PLAIN_PATH, text, fixedEnd) : -1;
      if (end > 0) return { end: beforeClosingEmphasis(text, start, end), openTail: undefined };
      continuesWith = '/?#';
    } else if (text[headEnd - 1] === ':') {
      const shape = shapeOf(text.slice(start, headEnd - 1));
      fixedEnd = matchEnd(shape?.start ?? OPAQUE_START, text, headEnd);
      continuesWith = shape?.continuesWith;
    }
    if (fixedEnd === NO_LINK || !(this.#holdsAnyHost || this.#holds(text, headEnd, fixedEnd))) return null;

    if (continuesWith !== undefined && !continuesWith.includes(text[fixedEnd] ?? ' ')) {
      return { end: this.#withPunctuation(text, fixedEnd), openTail: undefined };
    }
    const tail = new TailReader(this.#alphabet, text, start);
    const end = tail.read(text, fixedEnd);
    return { end: beforeClosingEmphasis(text, start, end), openTail: end === text.length ? tail : undefined };
  }

  /**
   * Whether the punctuation that was cut from a candidate to leave `link` is the link's own. It is where markup
   * shows just where the link ends, as in `[…](https://example.com/function*)`.
   */
  ownsCruft(text: string, start: number, end: number, link: string): boolean {
    if (!isDelimited(text, start, end)) return false;
    const candidate = text.slice(start, end);
    return (
      HAS_PATH.test(candidate) && LinkReader.for(uriCharacters(), CRUFT).cruft.trimEnd(candidate) === link
    );
  }

  mayHold(character: string): boolean {
    return this.#alphabet.set.has(character, 0);
  }

  #holds(text: string, from: number, to: number): boolean {
    return Array.from(text.slice(from, to)).every((character) => this.mayHold(character));
  }

  /** Takes in the punctuation after a bare host, so that the hooks decide on it as they do after a path. */
  #withPunctuation(text: string, from: number): number {
    let end = from;
    while (end < from + MAX_PUNCTUATION && SENTENCE_PUNCTUATION.includes(text[end] ?? ' ')) {
      // A name may end in a dot, so that one is offered even where it is not cruft.
      const isOffered = this.cruft.has(text, end) || (end === from && text[end] === '.');
      if (!isOffered || !this.#alphabet.set.has(text, end)) break;
      end++;
    }
    return end;
  }
}
