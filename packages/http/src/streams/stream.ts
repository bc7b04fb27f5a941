import { Readable, Writable } from 'node:stream';
import { StreamError } from '../errors.js';
import { asBuffer, concat, type Data } from './bytes.js';

/** What an offset counts from. The numbers are C's and PHP's `SEEK_SET`, `SEEK_CUR` and `SEEK_END`. */
export type Whence = 'start' | 'current' | 'end' | 0 | 1 | 2;
export type Metadata = Readonly<Record<string, unknown>>;

/** PSR-7's stream, with promises wherever there may be I/O. It has one position, so it serves one reader at a time. */
export abstract class Stream implements AsyncIterable<Uint8Array> {
  #wholeRead: Promise<unknown> | undefined;

  /** `length` bytes, or fewer at the end. Without a length, the next bytes that are at hand. None means the end. */
  abstract read(length?: number): Promise<Uint8Array>;
  /** Gives the number of bytes written. */
  abstract write(data: Data): Promise<number>;
  abstract seek(offset: number, whence?: Whence): Promise<void>;
  abstract tell(): number;
  /** Whether the end is known to be reached. Some streams know only once a read has met it. */
  abstract eof(): boolean;
  /** In bytes; null if it is not known. */
  abstract getSize(): Promise<number | null>;
  abstract isReadable(): boolean;
  abstract isWritable(): boolean;
  abstract isSeekable(): boolean;
  abstract close(): Promise<void>;
  /** Makes the stream unusable, and gives what it wrapped, still open, or null. */
  abstract detach(): Promise<unknown>;
  /** One value, or null if there is none; without a key, all of them. */
  abstract getMetadata(key?: string): unknown;

  rewind(): Promise<void> {
    return this.seek(0);
  }

  /** The bytes from the position to the end. */
  async getContents(): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of this) chunks.push(chunk);
    return concat(chunks);
  }

  /** The whole body. It rewinds first, and throws if the stream is spent. */
  bytes(): Promise<Uint8Array> {
    // Calls take turns: side by side, each would get only some of the chunks.
    const read = async (): Promise<Uint8Array> => {
      await restart(this);
      return this.getContents();
    };
    const result = this.#wholeRead === undefined ? read() : this.#wholeRead.then(read);
    this.#wholeRead = result.then(ignore, ignore);
    return result;
  }

  /** The whole body as UTF-8. */
  async text(): Promise<string> {
    return asBuffer(await this.bytes()).toString();
  }

  async json(): Promise<unknown> {
    return parseJson((await this.text()).replace(/^\ufeff/, ''));
  }

  /** The chunks from the position to the end. */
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

  /** PHP reads the body here. That cannot be done without waiting, and `[object Object]` would be sent unnoticed. */
  toString(): never {
    throw new StreamError('not-readable', 'A stream cannot become a string at once: await its text()');
  }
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

async function* wholeBody(stream: Stream): AsyncGenerator<Uint8Array, void> {
  let isComplete = false;
  try {
    await restart(stream);
    yield* stream;
    isComplete = true;
  } finally {
    if (!isComplete) await stream.close();
  }
}
