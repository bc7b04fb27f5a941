import type { Data } from './bytes.js';
import { checkStream, Stream, type Whence } from './stream.js';

/**
 * A base for a stream of your own, which forwards everything to another. Override what should differ: `text()` and
 * iteration go through your `read`.
 *
 * @example
 * class UnsizedStream extends StreamDecorator {
 *   override async getSize() {
 *     return null;
 *   }
 * }
 * await new UnsizedStream(Utils.streamFor('hello')).text(); // => 'hello'
 */
export class StreamDecorator extends Stream {
  /** Wraps `stream`. The two share one position, and closing either closes both. */
  constructor(
    /** The stream that every method forwards to. */
    protected readonly stream: Stream,
  ) {
    super();
    checkStream(stream);
  }

  read(length?: number): Promise<Uint8Array> {
    return this.stream.read(length);
  }

  write(data: Data): Promise<number> {
    return this.stream.write(data);
  }

  seek(offset: number, whence?: Whence): Promise<void> {
    return this.stream.seek(offset, whence);
  }

  tell(): number {
    return this.stream.tell();
  }

  eof(): boolean {
    return this.stream.eof();
  }

  getSize(): Promise<number | null> {
    return this.stream.getSize();
  }

  isReadable(): boolean {
    return this.stream.isReadable();
  }

  isWritable(): boolean {
    return this.stream.isWritable();
  }

  isSeekable(): boolean {
    return this.stream.isSeekable();
  }

  close(): Promise<void> {
    return this.stream.close();
  }

  detach(): Promise<unknown> {
    return this.stream.detach();
  }

  getMetadata(key?: string): unknown {
    return this.stream.getMetadata(key);
  }
}
