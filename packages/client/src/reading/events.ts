// Server-sent events: the HTML Standard, section 9.2.6.
import type { EventSourceMessage } from 'eventsource-parser';
import libraries from '../libraries.cjs';
import { tooLong } from './lines.js';

/** One server-sent event. */
export interface ServerSentEvent {
  /** Its type, which is `message` unless the server names another. */
  readonly event: string;
  /** Its `data` lines, joined by line feeds. */
  readonly data: string;
  /** The last id that the stream has given, with this event or before it. It is `''` if there is none. */
  readonly id: string;
}

/**
 * The parser reports no block without data, though the id of such a block counts. So each block gets one more,
 * empty, line of data. The result is the standard's "data buffer": empty, or the data and a line feed.
 */
const END_OF_BLOCK = 'data\n\n';

/** The parser is given whole lines, since it would hold back an event that ends in CR until more arrives. */
export async function* eventsOf(
  lines: AsyncIterable<string>,
  maxLength: number,
): AsyncGenerator<ServerSentEvent, void> {
  const blocks: EventSourceMessage[] = [];
  const parser = libraries.eventsourceParser().createParser({
    maxBufferSize: maxLength,
    onEvent: (block) => blocks.push(block),
    onError: ({ type }) => {
      // The other errors are for fields that the standard says to ignore.
      if (type === 'max-buffer-size-exceeded') throw tooLong("An event's data", maxLength);
    },
  });
  let id = '';
  for await (const line of lines) {
    parser.feed(line === '' ? END_OF_BLOCK : `${line}\n`);
    const block = blocks.pop();
    if (block === undefined) continue;
    id = block.id ?? id;
    if (block.data !== '') yield { event: block.event ?? 'message', data: block.data.slice(0, -1), id };
  }
}
