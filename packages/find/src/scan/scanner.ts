import { matchEnd } from '@urikit/uri/internal';
import type { LinkReader } from '../boundary/link-reader.js';
import { ScannedText } from '../boundary/scanned-text.js';
import type { TailReader } from '../boundary/tail-reader.js';
import type { Match } from '../match.js';
import { candidatesAt } from './candidate.js';
import { type CompiledHooks, type Hit, judge } from './judge.js';
import type { Head, Search } from '../search/search.js';

/** One search's place in the text. `head` is its next result, or `undefined` until it is sought. */
interface Cursor {
  readonly search: Search;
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

/** A link up to the end of its host or address. */
const SITE = /(?:[^/]*\/\/)?[^/?#]*/y;

/** One pass over one text. A search finds a head, the reader makes it a candidate, and the hooks judge that. */
export class Scanner {
  readonly #hooks: CompiledHooks;
  readonly #cursors: readonly Cursor[];
  #source: ScannedText;
  #open: OpenCandidate | undefined;
  /** Where the candidate starts that waits for more text. */
  waitingAt = Infinity;

  /** A stream starts with no text, and brings it by `moveTo`. */
  constructor(
    hooks: CompiledHooks,
    source: ScannedText = new ScannedText(''),
    cursors: readonly Cursor[] = hooks.searches.map((search) => ({ search, from: 0, head: undefined })),
  ) {
    this.#hooks = hooks;
    this.#source = source;
    this.#cursors = cursors;
  }

  /** The next link whose candidate starts before `limit`. */
  next(limit = Infinity): Hit | null {
    for (;;) {
      const cursor = this.#leadingCursor();
      if (!cursor?.head || cursor.head.start >= limit) break;
      const { start } = cursor.head;
      const hit = this.#examine(cursor.head, cursor);
      if (hit !== null) return hit;
      if (this.#source.ranShort()) this.waitingAt = limit = start;
    }
    this.#advance(Math.min(limit, this.#source.text.length));
    return null;
  }

  /** Judges the candidates at `head`, and moves the cursors past what that settles. */
  #examine(head: Head, cursor: Cursor): Hit | null {
    const hooks = this.#hooks;
    const source = this.#source;
    const read = this.#read(head);
    const hit = this.#orWholeHost(this.#hitAt(head, cursor, read?.end), head, cursor);
    if (source.ranShort()) return null;
    if (hit !== null) {
      this.#advance(hit.end - hit.match.end > MAX_SEARCHED_CRUFT ? hit.end : hit.match.end);
      return hit;
    }
    // A false alarm hides what is in it from its own search and the later ones: `notes.txt/` may have a link
    // with a scheme in it, but a link with a scheme is never searched for one without. A subclass's match gives
    // way to one at the same place, and a kind's to any.
    const end = read?.end ?? head.end;
    const { kind, isStandard } = cursor.search;
    this.#advance(
      end,
      cursor,
      (other) => kind !== undefined || (!isStandard && other.head?.start === head.start),
    );
    const tail = !head.readsOn && end === source.text.length ? TO_WHITE_SPACE : read?.openTail;
    if (tail !== undefined && end - head.start > hooks.reader.maxLength) this.#open = { cursor, tail };
    return null;
  }

  #read(head: Head): ReturnType<LinkReader['read']> {
    return head.readsOn ? this.#hooks.reader.read(this.#source, head.start, head.end) : { end: head.end };
  }

  #hitAt(head: Head, { search }: Cursor, end: number | undefined): Hit | null {
    for (const candidate of candidatesAt(this.#hooks.reader, this.#source, head, end)) {
      const hit = judge(this.#hooks, search, this.#source, head, candidate);
      if (hit !== null) return hit;
    }
    return null;
  }

  /** The standard link at the same place, if `hit` would end inside its host or address: `BUG-42@example.com`. */
  #orWholeHost(hit: Hit | null, { start }: Head, cursor: Cursor): Hit | null {
    if (hit === null || cursor.search.isStandard) return hit;
    const rival = this.#cursors.find(({ search, head }) => search.isStandard && head?.start === start);
    const whole = rival?.head && this.#hitAt(rival.head, rival, this.#read(rival.head)?.end);
    return whole && hit.match.end - start < matchEnd(SITE, whole.match.text, 0) ? whole : hit;
  }

  /** Goes on in `source`, which is the old text without its first `dropped` characters and with more at its end. */
  moveTo(source: ScannedText, dropped: number): void {
    const open = this.#open;
    this.#source = source;
    this.#open = undefined;
    this.waitingAt = Infinity;
    for (const cursor of this.#cursors) {
      cursor.from -= dropped;
      cursor.head = undefined;
    }
    if (open === undefined) return;
    const end = open.tail.read(source.text, open.cursor.from, source.settled);
    this.#advance(end, open.cursor, () => open.cursor.search.kind !== undefined);
    if (end >= source.settled) this.#open = open;
  }

  #leadingCursor(): Cursor | undefined {
    let leader: Cursor | undefined;
    for (const cursor of this.#cursors) {
      if (cursor.head === undefined) cursor.head = cursor.search.next(this.#source, cursor.from);
      if (cursor.head !== null && (!leader?.head || cursor.head.start < leader.head.start)) leader = cursor;
    }
    return leader;
  }

  /** Moves `first` and the cursors after it, or else all of them, on to `index`. Later ones may be spared. */
  #advance(index: number, first?: Cursor, isSpared?: (cursor: Cursor) => boolean): void {
    let applies = first === undefined;
    for (const cursor of this.#cursors) {
      applies ||= cursor === first;
      if (!applies || cursor.from >= index || (cursor !== first && isSpared?.(cursor))) continue;
      cursor.from = index;
      if (cursor.head && cursor.head.start < index) cursor.head = undefined;
    }
  }
}

/** A scanner for a whole text, with just the searches that find a head in it. Most short texts need none. */
export function scannerOf(hooks: CompiledHooks, text: string): Scanner | undefined {
  const source = new ScannedText(text);
  let cursors: Cursor[] | undefined;
  for (const search of hooks.searches) {
    const head = search.next(source, 0);
    if (head !== null) (cursors ??= []).push({ search, from: 0, head });
  }
  return cursors && new Scanner(hooks, source, cursors);
}

/** The matches in a whole text. It is read only as far as they are asked for. */
export function* matchesIn(hooks: CompiledHooks, text: string): Generator<Match> {
  const scanner = scannerOf(hooks, text);
  for (let hit = scanner?.next(); hit; hit = scanner?.next()) yield hit.match;
}
