import type { Transform } from 'node:stream';
import zlib from 'node:zlib';
import { StreamError } from '../errors.js';
import { asBuffer } from './bytes.js';
import type { Stream } from './stream.js';

/** Node has it since 22.15. */
export const { createZstdDecompress } = zlib as { createZstdDecompress?: () => Transform };
export const HAS_ZSTD = createZstdDecompress !== undefined;

const FRAME_MAGIC = 0xfd2fb528;
/** A frame with these first 28 bits holds notes for other programs. */
const SKIPPABLE_MAGIC = 0x184d2a5;
const REPEATED_BYTE_BLOCK = 1;
const SKIP_STEP = 64 * 1024;

const damaged = (reason: string): StreamError =>
  new StreamError('invalid-data', `The compressed data is damaged: ${reason}`);

async function take(source: Stream, length: number): Promise<Buffer> {
  const bytes = length === 0 ? new Uint8Array() : await source.read(length);
  if (bytes.length < length) throw damaged('unexpected end of file');
  return asBuffer(bytes);
}

/** The size of the window, the dictionary's id and the content's size, which follow a frame's descriptor. */
function restOfHeader(descriptor: number): number {
  const isSingleSegment = (descriptor & 0x20) !== 0;
  const idSize = [0, 1, 2, 4][descriptor & 3] ?? 0;
  const contentSize = [isSingleSegment ? 1 : 0, 2, 4, 8][descriptor >> 6] ?? 0;
  return (isSingleSegment ? 0 : 1) + idSize + contentSize;
}

async function* frame(source: Stream, magic: Buffer): AsyncGenerator<Uint8Array> {
  const descriptor = await take(source, 1);
  const flags = descriptor.readUInt8();
  yield Buffer.concat([magic, descriptor, await take(source, restOfHeader(flags))]);
  for (let isLast = false; !isLast;) {
    const head = await take(source, 3);
    const bits = head.readUIntLE(0, 3);
    isLast = (bits & 1) === 1;
    const size = ((bits >> 1) & 3) === REPEATED_BYTE_BLOCK ? 1 : bits >> 3;
    yield Buffer.concat([head, await take(source, size)]);
  }
  const hasChecksum = (flags & 4) !== 0;
  if (hasChecksum) yield await take(source, 4);
}

/**
 * zstd data in chunks that never cross the end of a frame (RFC 8878 section 3.1). It throws if the data ends within
 * one. Node 22's decoder takes such data for whole, and drops what follows a frame in the same chunk.
 */
export async function* zstdChunks(source: Stream, start: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let next = start; next.length > 0; next = await source.read(1)) {
    const magic = Buffer.concat([next, await take(source, 4 - next.length)]);
    if (magic.readUInt32LE() === FRAME_MAGIC) yield* frame(source, magic);
    else if (magic.readUInt32LE() >>> 4 === SKIPPABLE_MAGIC) {
      for (let left = (await take(source, 4)).readUInt32LE(); left > 0; left -= SKIP_STEP)
        await take(source, Math.min(left, SKIP_STEP));
    } else throw damaged('it is not zstd');
  }
}
