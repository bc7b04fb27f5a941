import { StreamError } from '../errors.js';
import { CHUNK_SIZE, NO_BYTES } from './bytes.js';
import type { Stream } from './stream.js';

/** Reads a stream that another one is built on, from any position that it can reach. */
export class InnerReader {
  /** What a stream that cannot seek gave beyond the length that was wanted. */
  #surplus: Uint8Array = NO_BYTES;

  constructor(readonly stream: Stream) {}

  /** Up to `length` bytes from `position`, without waiting for more than are at hand. */
  async readAt(position: number, length: number): Promise<Uint8Array> {
    const { stream } = this;
    if (stream.isSeekable()) {
      if (stream.tell() !== position) await stream.seek(position);
      return stream.read(length);
    }
    for (;;) {
      const skip = position - (stream.tell() - this.#surplus.length);
      if (skip < 0) throw new StreamError('spent', 'An inner stream was read already and cannot rewind');
      if (skip < this.#surplus.length) return this.#surplus.subarray(skip, skip + length);
      // A short length is asked for exactly, so that what follows it stays in the stream.
      const wanted = skip - this.#surplus.length + length;
      this.#surplus = await stream.read(wanted < CHUNK_SIZE ? wanted : undefined);
      if (this.#surplus.length === 0) return NO_BYTES;
    }
  }
}
