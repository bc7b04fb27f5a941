import { BaseStream, READ_WRITE } from './base-stream.js';
import { checkStream, type Metadata, restart, type Stream } from './stream.js';
import { TemporaryStream } from './temporary-stream.js';

/**
 * Makes any stream seekable, so that it can be read again. It keeps what has been read of its source.
 *
 * @example
 * const stream = new CachingStream(Utils.streamFor(['a', 'b']));
 * [await stream.text(), await stream.text()]; // => ['ab', 'ab']
 */
export class CachingStream extends BaseStream {
  #cachedSize = 0;
  #isComplete = false;

  /**
   * `cache` keeps the bytes, and must be able to read, write and seek. By default it is a `TemporaryStream`. Closing
   * this stream closes both.
   */
  constructor(
    private readonly source: Stream,
    private readonly cache: Stream = new TemporaryStream(),
  ) {
    super(READ_WRITE, checkStream(source).getMetadata() as Metadata);
    checkStream(cache);
  }

  protected override knownSize(): number | null {
    return this.#isComplete ? this.#cachedSize : null;
  }

  protected override async measure(): Promise<number | null> {
    const size = this.knownSize() ?? (await this.source.getSize());
    return size === null ? null : Math.max(size, this.#cachedSize);
  }

  protected override async sizeToSeekFrom(): Promise<number> {
    await this.#fillTo(Infinity);
    return this.#cachedSize;
  }

  protected async pull(length: number): Promise<Uint8Array> {
    await this.#fillTo(this.position + 1);
    await this.cache.seek(this.position);
    return this.cache.read(Math.max(0, Math.min(length, this.#cachedSize - this.position)));
  }

  /** A write replaces the source's bytes, so those are read first. */
  protected override async push(bytes: Uint8Array): Promise<void> {
    await this.#fillTo(this.position + bytes.length);
    await this.cache.seek(this.position);
    this.position += await this.cache.write(bytes);
    this.#cachedSize = Math.max(this.#cachedSize, this.position);
  }

  protected override async release(): Promise<void> {
    await Promise.all([this.source.close(), this.cache.close()]);
  }

  async #fillTo(size: number): Promise<void> {
    if (this.#cachedSize === 0) await restart(this.source);
    while (!this.#isComplete && this.#cachedSize < size) {
      const chunk = await this.source.read();
      await this.cache.seek(this.#cachedSize);
      this.#cachedSize += await this.cache.write(chunk);
      this.#isComplete = chunk.length === 0;
    }
  }
}
