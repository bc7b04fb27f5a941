import { checkLimit } from '@urikit/uri/internal';
import { BaseStream } from './base-stream.js';
import { type Data, NO_BYTES } from './bytes.js';

/**
 * A queue in memory: writing adds to its end, and reading takes from its start. A read of an empty queue does not wait.
 *
 * @example
 * const queue = new BufferStream();
 * await queue.write('hello');
 * await queue.read(2);
 * await queue.getSize(); // => 3
 */
export class BufferStream extends BaseStream {
  readonly #chunks: Uint8Array[] = [];
  #size = 0;

  /** `highWaterMark` is the number of bytes at which the queue counts as full. Default 16 KiB. */
  constructor(private readonly highWaterMark = 16_384) {
    super({ readable: true, writable: true, seekable: false }, { hwm: highWaterMark });
    checkLimit('highWaterMark', highWaterMark);
  }

  /**
   * Adds to the queue, which always keeps the data. As in Guzzle, a result of 0 means that the queue is full and asks
   * the writer to slow down.
   */
  override async write(data: Data): Promise<number> {
    const written = await super.write(data);
    return this.#size >= this.highWaterMark ? 0 : written;
  }

  /** Whether the queue is empty now. A later write makes it false again. */
  override eof(): boolean {
    return this.#size === 0;
  }

  protected override measure(): number {
    return this.#size;
  }

  protected pull(length: number): Uint8Array {
    const first = this.#chunks.shift() ?? NO_BYTES;
    if (first.length > length) this.#chunks.unshift(first.subarray(length));
    this.#size -= Math.min(first.length, length);
    return first.subarray(0, length);
  }

  protected override push(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#chunks.push(bytes.slice());
    this.#size += bytes.length;
  }

  protected override release(): void {
    this.#chunks.length = this.#size = 0;
  }
}
