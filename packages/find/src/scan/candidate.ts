// The second step of a scan: reading on from a head to the end of the candidate. No hook is called here.
import { colouredWord, COLOURS, JoinedText } from '../boundary/interrupted.js';
import type { LinkReader } from '../boundary/link-reader.js';
import { ScannedText } from '../boundary/scanned-text.js';
import { wrappedText } from '../boundary/wrapped.js';
import type { Head } from '../search/search.js';

/** What may be a link: `text.slice(start, end)`. */
export interface Candidate extends Head {
  readonly text: string;
  /** If line breaks or colour codes interrupt the link, then `text` is this text, which has none. */
  readonly joined?: JoinedText;
}

/** The candidates that start at `head`, the likeliest first. A plain reading ends at `end`, or finds no link. */
export function candidatesAt(
  reader: LinkReader,
  { text }: ScannedText,
  head: Head,
  end: number | undefined,
): Candidate[] {
  const { start, readsOn } = head;
  const plain = end === undefined || end - start > reader.maxLength ? [] : [plainCandidate(text, head, end)];
  if (!readsOn) return plain;

  const wrapped = wrappedText(text, start);
  if (wrapped !== undefined && wrapped.length <= reader.maxLength) {
    // The angle brackets show where the link ends, so it must fill them.
    const joined = joinedCandidates(reader, head, new JoinedText(wrapped, /\s+/g, start));
    return [...joined.filter((whole) => whole.end === whole.text.length), ...plain];
  }

  const mayBeColoured = end === undefined || end === head.end || text[end] === '\x1b';
  const coloured = mayBeColoured ? colouredWord(text, start) : undefined;
  if (coloured === undefined || coloured.length > reader.maxLength) return plain;
  // What stands before the link says what closes it.
  const opening = text.charAt(start - 1);
  return joinedCandidates(reader, head, new JoinedText(opening + coloured, COLOURS, start - opening.length));
}

/** A subclass's pattern may have read over a terminal's codes. A colour is left out, and any other ends the link. */
function plainCandidate(text: string, { start, readsOn }: Head, end: number): Candidate {
  const written = text.slice(start, end);
  if (!written.includes('\x1b')) return { text, start, end, readsOn };
  const joined = new JoinedText(written, COLOURS, start);
  return { text: joined.text, start: 0, end: `${joined.text}\x1b`.indexOf('\x1b'), readsOn, joined };
}

/** The candidate in a text that was joined, if it has one. */
function joinedCandidates(reader: LinkReader, head: Head, joined: JoinedText): Candidate[] {
  const { text } = joined;
  const start = joined.indexAt(head.start);
  const read = reader.read(new ScannedText(text), start, joined.indexAt(head.end));
  return read === null ? [] : [{ text, start, end: read.end, readsOn: true, joined }];
}
