import { TextDecoder } from 'node:util';
import { type Stream, Utils } from '@urikit/http';
import { charsetOf, contentInMemory, markedCharset, restart } from '@urikit/http/internal';
import { readAt } from './read-at.js';

async function* chunksOf(body: Stream): AsyncGenerator<Uint8Array, void> {
  const content = contentInMemory(body);
  // A stream of its own, since `text()` moves the body's position without waiting for its turn.
  const source = content === undefined ? body : Utils.streamFor(content);
  await restart(source);
  for (let position = 0; ;) {
    const chunk = await readAt(source, position);
    if (chunk.length === 0) return;
    position += chunk.length;
    yield chunk;
  }
}

/** As `text()` chooses: by the byte-order mark, else by the type, else UTF-8. */
function decoderFor(start: Uint8Array, contentType: string): TextDecoder {
  try {
    return new TextDecoder(markedCharset(start) ?? charsetOf(contentType));
  } catch {
    // A name that nobody knows says nothing about the bytes.
    return new TextDecoder();
  }
}

/** No line is held up by waiting for the rest, since a line break is ASCII. */
const mayBePartOfMark = (start: Uint8Array): boolean =>
  start.length < 3 && start.every((byte) => byte > 0x7f);

/** A body as pieces of text, as it arrives and without its byte-order mark. */
export async function* textOf(body: Stream, contentType: string): AsyncGenerator<string, void> {
  let decoder: TextDecoder | undefined;
  let held: Uint8Array = new Uint8Array();
  for await (const chunk of chunksOf(body)) {
    held = held.length === 0 ? chunk : Buffer.concat([held, chunk]);
    if (decoder === undefined && mayBePartOfMark(held)) continue;
    decoder ??= decoderFor(held, contentType);
    yield decoder.decode(held, { stream: true });
    held = new Uint8Array();
  }
  decoder ??= decoderFor(held, contentType);
  // Without `stream`, Node 20 reads Windows-1252 as Latin-1.
  yield decoder.decode(held, { stream: true }) + decoder.decode();
}
