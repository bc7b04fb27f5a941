import type { Uri } from '@urikit/uri';
import type { LinkReader } from '../boundary/link-reader.js';
import { unwrap, wrappedOffset, wrappedText } from '../boundary/wrapped.js';
import type { Match } from '../match.js';
import type { Head, HeadSearch } from './head-search.js';

/** A finder's hooks, compiled. It holds no state of any one scan. */
export interface Grammar {
  /** At one position, the earlier search wins. */
  readonly searches: readonly HeadSearch[];
  readonly reader: LinkReader;
  readonly maxLength: number;
  decruft(candidate: string): string;
  toUri(text: string): Uri | null;
}

/** A match, and the span of the candidate that it was cut from. */
export interface Hit {
  readonly match: Match;
  readonly start: number;
  readonly end: number;
}

/** One search's place in the text. `head` is its next result, or `undefined` until it is sought. */
interface Cursor {
  readonly search: HeadSearch;
  from: number;
  head: Head | null | undefined;
}

/**
 * The most cruft that is searched again for links. A greedy pattern of a subclass matches all the rest of
 * `(x:a)(x:b)…` each time, so without a bound the scan would take quadratic time.
 */
const MAX_SEARCHED_CRUFT = 1024;

/** One pass over one text: head, candidate, link. */
export class Scanner {
  readonly #grammar: Grammar;
  readonly #cursors: readonly Cursor[];
  readonly #text: string;

  constructor(grammar: Grammar, text: string) {
    this.#grammar = grammar;
    this.#text = text;
    this.#cursors = grammar.searches.map((search) => ({ search, from: 0, head: undefined }));
  }

  next(): Hit | null {
    for (;;) {
      let first: Cursor | undefined;
      let head: Head | undefined;
      for (const cursor of this.#cursors) {
        if (cursor.head === undefined) cursor.head = cursor.search(this.#text, cursor.from);
        if (cursor.head !== null && (head === undefined || cursor.head.start < head.start)) {
          first = cursor;
          head = cursor.head;
        }
      }
      if (first === undefined || head === undefined) return null;
      const hit = this.#examine(head, first);
      if (hit !== null) return hit;
    }
  }

  /** Judges the candidate at `head`, and moves the cursors past what that settles. */
  #examine(head: Head, cursor: Cursor): Hit | null {
    const { start } = head;
    const end = head.readsOn ? this.#grammar.reader.read(this.#text, start, head.end)?.end : head.end;
    const hit =
      (head.readsOn ? this.#judgeWrapped(head) : null) ??
      (end === undefined ? null : this.#judge(start, end));
    if (hit !== null) {
      const resume = hit.end - hit.match.end > MAX_SEARCHED_CRUFT ? hit.end : hit.match.end;
      for (const each of this.#cursors) advance(each, resume);
    } else {
      // A false alarm hides what is in it from its own search and the later ones: `notes.txt/` may have a link
      // with a scheme in it, but a link with a scheme is never searched for one without.
      for (const each of this.#cursors.slice(this.#cursors.indexOf(cursor))) advance(each, end ?? head.end);
    }
    return hit;
  }

  #judge(start: number, end: number): Hit | null {
    return end - start > this.#grammar.maxLength
      ? null
      : judge(this.#grammar, this.#text.slice(start, end), start);
  }

  #judgeWrapped({ start, end: headEnd }: Head): Hit | null {
    const wrapped = wrappedText(this.#text, start);
    if (wrapped === undefined || wrapped.length > this.#grammar.maxLength) return null;
    const candidate = unwrap(wrapped);
    if (this.#grammar.reader.read(candidate, 0, headEnd - start)?.end !== candidate.length) return null;
    const found = judge(this.#grammar, candidate, 0)?.match;
    if (found === undefined) return null;
    const from = start + wrappedOffset(wrapped, found.start);
    const to = start + wrappedOffset(wrapped, found.end);
    const match = { uri: found.uri, text: this.#text.slice(from, to), start: from, end: to };
    return { match, start, end: start + wrapped.length };
  }
}

function advance(cursor: Cursor, to: number): void {
  cursor.from = Math.max(cursor.from, to);
  if (cursor.head && cursor.head.start < to) cursor.head = undefined;
}

/** Passes a candidate that starts at `start` through the hooks. */
function judge(grammar: Grammar, candidate: string, start: number): Hit | null {
  const link = grammar.decruft(candidate);
  const uri = link === '' ? null : grammar.toUri(link);
  if (uri === null) return null;
  const cut = link === candidate ? 0 : candidate.indexOf(link);
  // A link that `decruft` rewrote is nowhere in the text, so its match spans the candidate.
  const text = cut < 0 ? candidate : link;
  const from = start + Math.max(cut, 0);
  return { match: { uri, text, start: from, end: from + text.length }, start, end: start + candidate.length };
}
