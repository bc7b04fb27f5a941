import { Readable, Writable } from 'node:stream';
import { InvalidArgumentError } from '@urikit/uri';
import { hasMethod, typeName } from '@urikit/uri/internal';
import { StreamError } from '../errors.js';
import { asBuffer, concat, type Data } from './bytes.js';
import { inTurn } from './turns.js';

/** What an offset counts from. The numbers are C's and PHP's `SEEK_SET`, `SEEK_CUR` and `SEEK_END`. */
export type Whence = 'start' | 'current' | 'end' | 0 | 1 | 2;
/** Facts about a stream by name, such as `uri` for the path of a file. `getMetadata` reads them. */
export type Metadata = Readonly<Record<string, unknown>>;

/**
 * The body of a message: PSR-7's `StreamInterface`, with promises wherever there may be I/O. `Utils.streamFor` makes
 * one. A stream has one position, so `read` serves one reader at a time. If it can seek, the methods that give the whole
 * body may run side by side. What it cannot do fails with `StreamError`.
 *
 * @example
 * const stream: Stream = Utils.streamFor('hello');
 * (await stream.read(2)).length; // => 2
 * stream.tell(); // => 2
 * await stream.text(); // => 'hello'
 */
export abstract class Stream implements AsyncIterable<Uint8Array> {
  /**
   * Reads `length` bytes from the position, or fewer at the end. Without a length, it gives the next bytes that are at
   * hand. An empty result means the end.
   *
   * @example
   * const stream = Utils.streamFor('abc');
   * [...(await stream.read(2))]; // => [97, 98]
   * [...(await stream.read(2))]; // => [99]
   */
  abstract read(length?: number): Promise<Uint8Array>;
  /** Writes at the position, over what is there, and gives the number of bytes written. Text is written as UTF-8. */
  abstract write(data: Data): Promise<number>;
  /**
   * Moves the position to `offset` bytes from the start, or from where `whence` says. A stream that cannot do so
   * rejects with `not-seekable`.
   *
   * @example
   * const stream = Utils.streamFor('hello');
   * await stream.seek(-2, 'end');
   * await Utils.copyToString(stream); // => 'lo'
   */
  abstract seek(offset: number, whence?: Whence): Promise<void>;
  /** The position of the next read or write, in bytes from the start. */
  abstract tell(): number;
  /** Whether the end is known to be reached. Some streams know only once a read has met it. */
  abstract eof(): boolean;
  /**
   * The size of the whole stream in bytes, whatever the position. It is null if it is not known, or once the stream is
   * closed.
   */
  abstract getSize(): Promise<number | null>;
  /** Whether the stream allows `read`. That is still true at its end, and false once it is closed. */
  abstract isReadable(): boolean;
  /** Whether the stream allows `write`. It is false once the stream is closed. */
  abstract isWritable(): boolean;
  /** Whether the stream allows `seek` and `rewind`, and so can be read more than once. */
  abstract isSeekable(): boolean;
  /**
   * Frees the stream and closes what it wraps. A later read, write or seek rejects with `closed`. Closing twice does no
   * harm.
   */
  abstract close(): Promise<void>;
  /**
   * Makes the stream unusable, and gives what it wrapped, such as a Node stream, still open. If it has nothing to hand
   * over, it closes and gives null.
   */
  abstract detach(): Promise<unknown>;
  /**
   * One fact about the stream, such as the `uri` of a file, or null if there is none. Without a key, it gives a record
   * of them all.
   */
  abstract getMetadata(key?: string): unknown;

  /** Moves the position to the start. A stream that cannot seek rejects with `not-seekable`. */
  rewind(): Promise<void> {
    return this.seek(0);
  }

  /** The bytes from the position to the end. For the whole body, use `bytes`. */
  async getContents(): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of this) chunks.push(chunk);
    return concat(chunks);
  }

  /**
   * The whole body, in memory. It rewinds first. If the stream has been read and cannot seek, it rejects with `spent`.
   *
   * @example
   * await Utils.streamFor('é').bytes(); // => new Uint8Array([0xc3, 0xa9])
   */
  bytes(): Promise<Uint8Array> {
    return inTurn(this, async () => {
      await restart(this);
      return this.getContents();
    });
  }

  /**
   * The whole body as UTF-8 text, in which invalid bytes become U+FFFD. It rewinds first, as `bytes` does.
   *
   * @example
   * const once = Utils.streamFor(['a', 'b']);
   * await once.text(); // => 'ab'
   * await once.text(); // throws StreamError
   */
  async text(): Promise<string> {
    return asBuffer(await this.bytes()).toString();
  }

  /**
   * The whole body, parsed as JSON. One that is empty or not JSON rejects with `invalid-data`.
   *
   * @example
   * await Utils.streamFor('{"id":7}').json(); // => { id: 7 }
   */
  async json(): Promise<unknown> {
    return parseJson((await this.text()).replace(/^\ufeff/, ''));
  }

  /** Gives the chunks from the position to the end, for `for await`. Leaving the loop early leaves the stream open. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array, void> {
    for (let chunk = await this.read(); chunk.length > 0; chunk = await this.read()) yield chunk;
  }

  /** The whole body as a Node stream. Destroying that before its end closes this one. */
  toNodeStream(): Readable {
    const chunks = wholeBody(this);
    const readable: Readable = new Readable({
      read() {
        chunks.next().then(
          ({ value }) => readable.push(value ?? null),
          (error: unknown) => readable.destroy(error as Error),
        );
      },
      destroy: (error, done) => {
        if (readable.readableEnded) done(error);
        else
          this.close().then(() => {
            done(error);
          }, done);
      },
    });
    return readable;
  }

  /** A Node stream that writes at this one's position. Ending it leaves this one open, to be read or closed. */
  toNodeWritable(): Writable {
    return new Writable({
      write: (chunk: Uint8Array, _encoding, done) => {
        this.write(chunk).then(() => {
          done();
        }, done);
      },
    });
  }

  /** The whole body as a web stream. Cancelling that closes this one. */
  toWebStream(): ReadableStream<Uint8Array> {
    const chunks = wholeBody(this);
    return new ReadableStream<Uint8Array>(
      {
        async pull(controller) {
          const { done, value } = await chunks.next();
          if (done) controller.close();
          else controller.enqueue(value);
        },
        cancel: () => this.close(),
      },
      { highWaterMark: 0 },
    );
  }

  /**
   * Always throws `StreamError`: await `text()` instead. A body cannot be read without waiting, and `[object Object]`
   * would be sent unnoticed.
   */
  toString(): never {
    throw new StreamError('not-readable', 'A stream cannot become a string at once: await its text()');
  }
}

export function checkStream(stream: unknown): Stream {
  // A stream of Node's has methods of these names too, which mean something else.
  const isLike = (): boolean =>
    (hasMethod(stream, 'read') || hasMethod(stream, 'write')) && !hasMethod(stream, 'pipe');
  if (stream instanceof Stream || isLike()) return stream as Stream;
  throw new InvalidArgumentError(
    `A Stream is needed, not this ${typeName(stream)}; Utils.streamFor makes one`,
  );
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's message quotes the body.
    throw new StreamError('invalid-data', 'The body is not valid JSON');
  }
}

export function ignore(): void {
  // For a failure that is reported elsewhere, or that has nobody left to hear of it.
}

/** Goes back to the start for a read of the whole body, or throws if that is gone. */
export async function restart(stream: Stream): Promise<void> {
  if (stream.tell() === 0) return;
  if (!stream.isSeekable())
    throw new StreamError('spent', 'The stream was read already and cannot rewind; a CachingStream can');
  await stream.rewind();
}

/** The chunks from the start, for a reader that keeps a position of its own. */
export async function* chunksFromStart(stream: Stream): AsyncGenerator<Uint8Array, void> {
  for (let position = 0; ;) {
    const chunk = await inTurn(stream, async () => {
      if (position === 0) await restart(stream);
      else if (stream.tell() !== position) await stream.seek(position);
      return stream.read();
    });
    if (chunk.length === 0) return;
    position += chunk.length;
    yield chunk;
  }
}

async function* wholeBody(stream: Stream): AsyncGenerator<Uint8Array, void> {
  let isComplete = false;
  try {
    if (stream.isSeekable()) yield* chunksFromStart(stream);
    else {
      await restart(stream);
      yield* stream;
    }
    isComplete = true;
  } finally {
    if (!isComplete) await stream.close();
  }
}
