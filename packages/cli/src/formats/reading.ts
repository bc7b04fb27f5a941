import type { Finder } from '@urikit/find';
import type { DocumentLink } from '@urikit/find/documents';
import { LineCounter, type Position } from '@urikit/find/internal';
import type { Passage } from './passage.js';
import { Trail } from './trail.js';

/** Hears that the input breaks the rules of its format, and how it is read in spite of that. */
export type OnFault = (message: string) => void;

/** Turns the text of a file into passages. */
export type Decode = (chunks: AsyncIterable<string>, onFault: OnFault) => AsyncIterable<Passage>;

export function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
}

/** Turns a position in `text` into an offset. */
export function offsetsIn(text: string): (position: Position) => number {
  const starts = lineStartsOf(text);
  return ({ line, column }) => (starts[line - 1] ?? 0) + column - 1;
}

/** The links in the text of the passages, each with its position in their source. */
export async function* linksIn(
  passages: AsyncIterable<Passage> | Iterable<Passage>,
  finder: Finder,
): AsyncGenerator<DocumentLink> {
  const lines = new LineCounter();
  const trail = new Trail(lines.feed.bind(lines));
  for await (const { uri, text, start } of finder.stream(trail.record(passages))) {
    trail.passTo(start);
    const { line, column } = lines.position;
    yield { uri, text, kind: 'text', line, column };
  }
}
