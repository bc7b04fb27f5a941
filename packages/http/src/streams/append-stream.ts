import { StreamError } from '../errors.js';
import { BaseStream, READ_ONLY } from './base-stream.js';
import { NO_BYTES } from './bytes.js';
import { checkIterable } from './check-iterable.js';
import { InnerReader } from './inner-reader.js';
import { checkStream, type Stream, type Whence } from './stream.js';

/**
 * A read-only stream of several streams in a row, each from its start. It can seek if all of them can, and closing it
 * closes them.
 *
 * @example
 * await new AppendStream([Utils.streamFor('a'), Utils.streamFor('b')]).text(); // => 'ab'
 */
export class AppendStream extends BaseStream {
  readonly #parts: InnerReader[] = [];
  /** Where each part starts, as far as reading has found out. */
  readonly #starts = [0];
  #index = 0;
  #hasJumped = false;

  /** Starts with these streams, as if each were given to `addStream`. */
  constructor(streams: Iterable<Stream> = []) {
    super(READ_ONLY);
    for (const stream of checkIterable('The streams', streams)) this.addStream(stream);
  }

  /** Adds a stream at the end. One that is not readable throws `StreamError`. */
  addStream(stream: Stream): void {
    if (!checkStream(stream).isReadable())
      throw new StreamError('not-readable', 'Each stream must be readable');
    this.#parts.push(new InnerReader(stream));
  }

  /** Whether every one of the streams can seek. */
  override isSeekable(): boolean {
    return super.isSeekable() && this.#parts.every(({ stream }) => stream.isSeekable());
  }

  /**
   * Moves the position, which counts through all the streams. It rejects with `not-seekable` if one of them cannot
   * seek.
   */
  override async seek(offset: number, whence?: Whence): Promise<void> {
    await super.seek(offset, whence);
    this.#hasJumped = this.position > 0;
  }

  protected override async measure(): Promise<number | null> {
    let total = 0;
    for (const { stream } of this.#parts) total += (await stream.getSize()) ?? NaN;
    return Number.isNaN(total) ? null : total;
  }

  protected async pull(length: number): Promise<Uint8Array> {
    while (this.position < (this.#starts[this.#index] ?? 0)) this.#index--;
    for (let part = this.#parts[this.#index]; part !== undefined; part = this.#parts[++this.#index]) {
      const start = this.#starts[this.#index] ?? 0;
      const chunk = await part.readAt(this.position - start, length);
      if (chunk.length > 0) {
        this.#hasJumped = false;
        return chunk;
      }
      // After a seek, the position may lie beyond this part's end.
      const size = this.#hasJumped ? await sizeOf(part.stream) : this.position - start;
      this.#starts[this.#index + 1] = start + size;
    }
    return NO_BYTES;
  }

  protected override async release(): Promise<void> {
    await Promise.all(this.#parts.map(({ stream }) => stream.close()));
  }

  protected override wrapped(): Stream[] {
    return this.#parts.map(({ stream }) => stream);
  }
}

async function sizeOf(stream: Stream): Promise<number> {
  await stream.seek(0, 'end');
  return stream.tell();
}
