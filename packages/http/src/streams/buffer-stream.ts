import { checkLimit } from '@urikit/uri/internal';
import { BaseStream } from './base-stream.js';
import { type Data, NO_BYTES } from './bytes.js';

/** A queue: writing adds to its end, and reading takes from its start. */
export class BufferStream extends BaseStream {
  readonly #chunks: Uint8Array[] = [];
  #size = 0;

  constructor(private readonly highWaterMark = 16_384) {
    super({ readable: true, writable: true, seekable: false }, { hwm: highWaterMark });
    checkLimit('highWaterMark', highWaterMark);
  }

  /** The data is always kept. As in Guzzle, a result of 0 asks the writer to slow down: the buffer is full. */
  override async write(data: Data): Promise<number> {
    const written = await super.write(data);
    return this.#size >= this.highWaterMark ? 0 : written;
  }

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
