import type { Uri } from '@urikit/uri';
import { matchEnd } from '@urikit/uri/internal';
import type { LinkReader } from '../boundary/link-reader.js';
import type { TailReader } from '../boundary/tail-reader.js';
import { unwrap, wrappedOffset, wrappedText } from '../boundary/wrapped.js';
import type { Match } from '../match.js';
import type { Head, HeadSearch } from './head-search.js';

/** A finder's hooks, compiled. It holds no state of any one scan. */
export interface CompiledHooks {
  readonly patterns: readonly RegExp[];
  /** One for each pattern. At one position, the earlier search wins. */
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
const MAX_SEARCHED_CRUFT = 8192;

/** Finds the end of a candidate that was too long to hold, in the text that follows. */
interface OpenCandidate {
  readonly cursor: Cursor;
  readonly tail: Pick<TailReader, 'read'>;
}

/** A pattern cannot be resumed, so its candidate is taken to end at white space. */
const TO_WHITE_SPACE: OpenCandidate['tail'] = { read: (text, from) => matchEnd(/\S*/y, text, from) };

/** One pass over one text: head, candidate, link. */
export class Scanner {
  readonly #hooks: CompiledHooks;
  readonly #cursors: readonly Cursor[];
  #text: string;
  #open: OpenCandidate | undefined;

  constructor(hooks: CompiledHooks, text: string) {
    this.#hooks = hooks;
    this.#text = text;
    this.#cursors = hooks.searches.map((search) => ({ search, from: 0, head: undefined }));
  }

  /** The next link whose candidate starts before `limit`. */
  next(limit = Infinity): Hit | null {
    for (;;) {
      const cursor = this.#leadingCursor();
      if (!cursor?.head || cursor.head.start >= limit) break;
      const hit = this.#examine(cursor.head, cursor);
      if (hit !== null) return hit;
    }
    this.#advance(Math.min(limit, this.#text.length));
    return null;
  }

  /** Goes on in `text`, which is the old text without its first `dropped` characters and with more at its end. */
  moveTo(text: string, dropped: number): void {
    const open = this.#open;
    const oldEnd = this.#text.length - dropped;
    this.#text = text;
    this.#open = undefined;
    for (const cursor of this.#cursors) {
      cursor.from -= dropped;
      cursor.head = undefined;
    }
    if (open === undefined) return;
    const end = open.tail.read(text, oldEnd);
    this.#advance(end, open.cursor);
    if (end === text.length) this.#open = open;
  }

  #leadingCursor(): Cursor | undefined {
    let leader: Cursor | undefined;
    for (const cursor of this.#cursors) {
      if (cursor.head === undefined) cursor.head = cursor.search(this.#text, cursor.from);
      if (cursor.head !== null && (!leader?.head || cursor.head.start < leader.head.start)) leader = cursor;
    }
    return leader;
  }

  /** Moves `first` and the cursors after it, or else all of them, on to `index`. */
  #advance(index: number, first?: Cursor): void {
    let applies = first === undefined;
    for (const cursor of this.#cursors) {
      applies ||= cursor === first;
      if (!applies || cursor.from >= index) continue;
      cursor.from = index;
      if (cursor.head && cursor.head.start < index) cursor.head = undefined;
    }
  }

  /** Judges the candidate at `head`, and moves the cursors past what that settles. */
  #examine(head: Head, cursor: Cursor): Hit | null {
    const candidateEnd = head.readsOn ? this.#hooks.reader.read(this.#text, head.start, head.end) : undefined;
    const end = candidateEnd?.end ?? head.end;
    const hit =
      (head.readsOn ? this.#judgeWrapped(head) : null) ??
      (candidateEnd === null ? null : this.#judge(head, end));
    if (hit !== null) {
      this.#advance(hit.end - hit.match.end > MAX_SEARCHED_CRUFT ? hit.end : hit.match.end);
      return hit;
    }
    // A false alarm hides what is in it from its own search and the later ones: `notes.txt/` may have a link
    // with a scheme in it, but a link with a scheme is never searched for one without.
    this.#advance(end, cursor);
    const tail = !head.readsOn && end === this.#text.length ? TO_WHITE_SPACE : candidateEnd?.openTail;
    if (tail !== undefined && end - head.start > this.#hooks.maxLength) this.#open = { cursor, tail };
    return null;
  }

  #judge({ start, readsOn }: Head, end: number): Hit | null {
    const hooks = this.#hooks;
    if (end - start > hooks.maxLength) return null;
    const candidate = this.#text.slice(start, end);
    const link = hooks.decruft(candidate);
    const isWhole = link !== candidate && readsOn && hooks.reader.ownsCruft(this.#text, start, end, link);
    return toHit(hooks, candidate, isWhole ? candidate : link, start);
  }

  #judgeWrapped({ start, end: headEnd }: Head): Hit | null {
    const wrapped = wrappedText(this.#text, start);
    if (wrapped === undefined || wrapped.length > this.#hooks.maxLength) return null;
    const candidate = unwrap(wrapped);
    if (this.#hooks.reader.read(candidate, 0, headEnd - start)?.end !== candidate.length) return null;
    const found = toHit(this.#hooks, candidate, this.#hooks.decruft(candidate), 0)?.match;
    if (found === undefined) return null;
    const from = start + wrappedOffset(wrapped, found.start);
    const to = start + wrappedOffset(wrapped, found.end);
    const match = { uri: found.uri, text: this.#text.slice(from, to), start: from, end: to };
    return { match, start, end: start + wrapped.length };
  }
}

/** The hit for the `link` that is left of a candidate that starts at `start`, if `toUri` takes it. */
function toHit(hooks: CompiledHooks, candidate: string, link: string, start: number): Hit | null {
  const uri = link === '' ? null : hooks.toUri(link);
  if (uri === null) return null;
  const cut = link === candidate ? 0 : candidate.indexOf(link);
  // A link that `decruft` rewrote is nowhere in the text, so its match spans the candidate.
  const text = cut < 0 ? candidate : link;
  const from = start + Math.max(cut, 0);
  return { match: { uri, text, start: from, end: from + text.length }, start, end: start + candidate.length };
}
