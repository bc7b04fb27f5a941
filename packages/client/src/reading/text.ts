import { TextDecoder } from 'node:util';
import type { Stream } from '@urikit/http';
import { charsetOf, chunksFromStart, markedCharset } from '@urikit/http/internal';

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
  for await (const chunk of chunksFromStart(body)) {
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
