import { randomUUID } from 'node:crypto';
import { unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkLimit, compareByGetter, Hidden, optionsIn } from '@urikit/uri/internal';
import { BaseStream, READ_WRITE } from './base-stream.js';
import { asBuffer, type Data, NO_BYTES, toBytes } from './bytes.js';
import { failedTo, OpenFile } from './open-file.js';
import { ignore, type Metadata, type Stream } from './stream.js';
import { hasTurns } from './turns.js';

/** The options of `TemporaryStream`. */
export interface TemporaryOptions {
  /** A write past this many bytes moves the stream to disk. Default 2 MiB. */
  maxMemory?: number;
  /** What `getMetadata` gives. It is empty by default. */
  metadata?: Metadata;
}

/** The file loses its name at once, so nothing is left behind even if the process is killed. */
async function namelessFile(content: Uint8Array): Promise<OpenFile> {
  const path = join(tmpdir(), `urikit-${randomUUID()}`);
  const file = await OpenFile.open(path, 'wx+', 0o600);
  try {
    await unlink(path).catch(failedTo('unlink'));
    await file.write(0, content);
    return file;
  } catch (error) {
    await file.close();
    throw error;
  }
}

/**
 * A stream to read, write and seek. It is in memory until it grows large, and then in a temporary file. That file has
 * no name, so it cannot be left behind.
 *
 * @example
 * const stream = new TemporaryStream();
 * await stream.write('hello');
 * await stream.text(); // => 'hello'
 */
export class TemporaryStream extends BaseStream {
  readonly #maxMemory: number;
  /** Text stays text until its bytes are needed: most bodies are only ever sent. */
  #content: Data;
  #size: number;
  #file: Promise<OpenFile> | undefined;

  /**
   * Starts with a copy of `content`, in memory whatever its size. The position is 0, so seek to the end before you
   * append.
   */
  constructor(content: Data = '', options: TemporaryOptions = {}) {
    const { maxMemory = 2 * 1024 * 1024, metadata } = optionsIn(options);
    super(READ_WRITE, metadata);
    checkLimit('maxMemory', maxMemory);
    this.#maxMemory = maxMemory;
    this.#content = typeof content === 'string' ? content : toBytes(Buffer.from(toBytes(content)));
    this.#size = content === '' ? 0 : Buffer.byteLength(this.#content);
    compareByGetter<TemporaryStream>(this, TemporaryStream.#comparable);
  }

  /** Content that has gone to a file cannot be read without waiting, so only its size is compared. */
  static #comparable(this: TemporaryStream): Hidden {
    if (this.#file !== undefined) return new Hidden(this.#size);
    return new Hidden(asBuffer(toBytes(this.#content)).toString('latin1', 0, this.#size));
  }

  /**
   * All the content, without moving the position. It is `undefined` once the stream is on disk or closed. Bytes are a
   * view, not a copy.
   */
  peek(): Data | undefined {
    if (this.#file !== undefined || !this.isReadable()) return undefined;
    return typeof this.#content === 'string' ? this.#content : this.#content.subarray(0, this.#size);
  }

  /** The whole content as UTF-8 text, whatever the position. */
  override async text(): Promise<string> {
    const content = this.peek();
    if (content === undefined || typeof content === 'string' || hasTurns(this)) return super.text();
    this.position = this.#size;
    return asBuffer(content).toString();
  }

  get #memory(): Uint8Array {
    return typeof this.#content === 'string' ? (this.#content = toBytes(this.#content)) : this.#content;
  }

  protected override knownSize(): number {
    return this.#size;
  }

  protected pull(length: number): Promise<Uint8Array> | Uint8Array {
    const { position } = this;
    const end = Math.min(position + length, this.#size);
    if (end <= position) return NO_BYTES;
    return (
      this.#file?.then((file) => file.read(position, end - position)) ?? this.#memory.slice(position, end)
    );
  }

  protected override async push(bytes: Uint8Array): Promise<void> {
    // The place is taken before any waiting, so writes that are not awaited still land in order.
    const start = this.position;
    const oldSize = this.#size;
    this.position += bytes.length;
    this.#size = Math.max(oldSize, this.position);
    if (this.#file === undefined && this.#size > this.#maxMemory) {
      this.#file = namelessFile(this.#memory.subarray(0, oldSize));
      this.#content = NO_BYTES;
    }
    if (this.#file !== undefined) return (await this.#file).write(start, bytes);
    if (this.#size > this.#memory.length) {
      const grown = new Uint8Array(Math.min(Math.max(this.#size, 2 * this.#memory.length), this.#maxMemory));
      grown.set(this.#memory);
      this.#content = grown;
    }
    this.#memory.set(bytes, start);
  }

  protected override async release(): Promise<void> {
    this.#content = NO_BYTES;
    await this.#file?.then((file) => file.close(), ignore);
  }
}

/** All of a body that is in memory, which can be sent or read with no waiting. */
export function contentInMemory(body: Stream): Data | undefined {
  return body instanceof TemporaryStream ? body.peek() : undefined;
}
