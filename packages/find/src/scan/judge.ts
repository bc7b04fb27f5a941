// From a candidate to a match: the finder's hooks, in their order.
import type { Uri } from '@urikit/uri';
import { colouredAt, wrappedAt } from '../boundary/interrupted.js';
import type { LinkReader } from '../boundary/link-reader.js';
import { NEEDS_MORE, ScannedText } from '../boundary/scanned-text.js';
import type { Match, Surroundings } from '../match.js';
import type { Head, HeadSearch } from './head-search.js';

/** One way to find links. */
export interface Search {
  readonly next: HeadSearch;
  /** Absent if nothing that it finds can be one, which spares each link its surroundings. */
  readonly isFalseAlarm?: ((text: string, around: Surroundings) => boolean) | undefined;
  /** A false alarm hides its text from the searches after its own, so the one that guesses most must come last. */
  readonly comesLast?: boolean;
}

/** A finder's hooks, compiled. It holds no state of any one scan. */
export interface CompiledHooks {
  readonly patterns: readonly RegExp[];
  readonly schemedSearches: readonly Search[];
  /** Those, and then the searches for links without a scheme. At one position, the earlier search wins. */
  readonly searches: readonly Search[];
  readonly reader: LinkReader;
  readonly maxLength: number;
  readonly decruft: (candidate: string) => string;
  readonly toUri: (text: string) => Uri | null;
}

/** A match, and the span of the candidate that it was cut from. */
export interface Hit {
  readonly match: Match;
  readonly start: number;
  readonly end: number;
}

/** How much of its line `isFalseAlarm` sees on each side of a link. */
const SURROUNDINGS = 100;

/** A stream waits for the rest of the line only if the hook asks for it. */
function surroundings(source: ScannedText, start: number, end: number): Surroundings {
  const before = source.lineBefore(start, SURROUNDINGS);
  try {
    return { before, after: source.lineAfter(end, SURROUNDINGS) };
  } catch {
    return {
      before,
      get after(): string {
        throw NEEDS_MORE;
      },
    };
  }
}

/** Judges the candidates that one search finds. */
export class Judge {
  constructor(
    private readonly hooks: CompiledHooks,
    private readonly search: Search,
  ) {}

  /** The link in the candidate that runs from `head` to `end`, if there is one. */
  plain(source: ScannedText, head: Head, end: number): Hit | null {
    if (end - head.start > this.hooks.maxLength) return null;
    const match = this.#match(source, ...this.#linkIn(source.text, head, end));
    return match && { match, start: head.start, end };
  }

  /**
   * The same for a link that line breaks or colour codes interrupt, where a plain reading stopped at `plainEnd`.
   * `undefined` if the link at `head` is no such one.
   */
  interrupted(source: ScannedText, head: Head, plainEnd: number): Hit | null | undefined {
    const { text } = source;
    const { start } = head;
    const mayBeColoured = plainEnd === head.end || text[plainEnd] === '\x1b';
    const found = wrappedAt(text, start) ?? (mayBeColoured ? colouredAt(text, start) : undefined);
    if (found === undefined || found.written.length > this.hooks.maxLength) return undefined;

    // What stands before the link says what closes it. The `<` of a wrapped one is closed already.
    const opening = found.isWhole ? '' : text.charAt(start - 1);
    const meant = opening + found.meant;
    const moved = { ...head, start: opening.length, end: opening.length + head.end - start };
    const end = this.hooks.reader.read(new ScannedText(meant), moved.start, moved.end)?.end;
    const failure = found.isWhole ? undefined : null;
    if (end === undefined || (found.isWhole && end !== meant.length)) return failure;
    const [link, from, to] = this.#linkIn(meant, moved, end);
    const written = (index: number): number => start + found.writtenOffset(index - opening.length);
    const match = this.#match(source, link, written(from), written(to));
    return match === null ? failure : { match, start, end: written(end) };
  }

  /** What `decruft` leaves of a candidate, and where that stands. */
  #linkIn(text: string, { start, readsOn }: Head, end: number): [link: string, start: number, end: number] {
    const candidate = text.slice(start, end);
    let link = this.hooks.decruft(candidate);
    if (link === candidate) return [link, start, end];
    if (readsOn) link = this.hooks.reader.withOwnCruft(text, start, candidate, link);
    const cut = candidate.indexOf(link);
    // A link that `decruft` rewrote is nowhere in the text, so its match spans the candidate.
    return cut < 0 ? [link, start, end] : [link, start + cut, start + cut + link.length];
  }

  #match(source: ScannedText, link: string, start: number, end: number): Match | null {
    const text = source.text.slice(start, end);
    if (link === '' || this.search.isFalseAlarm?.(text, surroundings(source, start, end))) return null;
    const uri = this.hooks.toUri(link);
    return uri && { uri, text, start, end };
  }
}
