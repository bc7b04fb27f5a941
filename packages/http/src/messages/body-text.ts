import { decodeBody } from '../headers/content-type.js';
import { toBytes } from '../streams/bytes.js';
import { contentInMemory } from '../streams/temporary-stream.js';
import { hasTurns } from '../streams/turns.js';
import type { HttpMessage } from './http-message.js';

/** A message's whole body as text, in the charset that the message names. */
export async function bodyText(message: HttpMessage): Promise<string> {
  const body = message.getBody();
  const content = hasTurns(body) ? undefined : contentInMemory(body);
  // Bytes in memory need no copy. The position still ends where a read would leave it.
  if (content !== undefined) await body.seek(Buffer.byteLength(content));
  return decodeBody(toBytes(content ?? (await body.bytes())), message.getHeaderLine('Content-Type'));
}
