import { InvalidArgumentError } from '@urikit/uri';
import { typeName } from '@urikit/uri/internal';

/** What can be written to a stream: bytes, or text, which is written as UTF-8. */
export type Data = string | Uint8Array;

export const NO_BYTES: Uint8Array = new Uint8Array(0);
export const CHUNK_SIZE = 64 * 1024;

/** A plain view, never a `Buffer`, so that every stream gives the same type. */
export function toBytes(data: unknown): Uint8Array {
  const view = typeof data === 'string' ? Buffer.from(data) : data;
  if (ArrayBuffer.isView(view)) return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  throw new InvalidArgumentError(`A stream carries strings and bytes, not ${typeName(data)}`);
}

/** A copy, in memory of its own. */
export function concat(chunks: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
