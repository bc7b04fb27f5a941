import { checkLimit } from '@urikit/uri/internal';
import { BaseStream, READ_ONCE, READ_ONLY } from './base-stream.js';
import { NO_BYTES } from './bytes.js';
import { InnerReader } from './inner-reader.js';
import { checkStream, type Metadata, type Stream } from './stream.js';

/**
 * A read-only slice of another stream. Closing it closes that stream.
 *
 * @example
 * await new LimitStream(Utils.streamFor('hello world'), 3, 6).text(); // => 'wor'
 */
export class LimitStream extends BaseStream {
  readonly #inner: InnerReader;
  readonly #limit: number;

  /**
   * The slice has up to `limit` bytes, and starts `offset` bytes into `stream`. The default limit of -1 means all the
   * rest.
   */
  constructor(
    stream: Stream,
    limit = -1,
    private readonly offset = 0,
  ) {
    super(checkStream(stream).isSeekable() ? READ_ONLY : READ_ONCE, stream.getMetadata() as Metadata);
    this.#inner = new InnerReader(stream);
    this.#limit = limit === -1 ? Infinity : limit;
    checkLimit('limit', this.#limit);
    checkLimit('offset', offset);
  }

  /** Whether the end of the slice is reached, or a read has met the end of the stream underneath. */
  override eof(): boolean {
    return super.eof() || this.position >= this.#limit;
  }

  protected override async measure(): Promise<number | null> {
    const size = await this.#inner.stream.getSize();
    return size === null ? null : Math.min(this.#limit, Math.max(0, size - this.offset));
  }

  protected pull(length: number): Promise<Uint8Array> | Uint8Array {
    const left = this.#limit - this.position;
    return left > 0 ? this.#inner.readAt(this.offset + this.position, Math.min(length, left)) : NO_BYTES;
  }

  protected override release(): Promise<void> {
    return this.#inner.stream.close();
  }

  protected override wrapped(): Stream {
    return this.#inner.stream;
  }
}
