import { InvalidArgumentError } from '@urikit/uri';
import { checkChoice, checkLimit, optionsIn } from '@urikit/uri/internal';
import { StreamError } from '../errors.js';
import { CHUNK_SIZE, concat, type Data, NO_BYTES, toBytes } from './bytes.js';
import { type Metadata, Stream, type Whence } from './stream.js';

interface Abilities {
  readonly readable: boolean;
  readonly writable: boolean;
  readonly seekable: boolean;
}

const NO_METADATA: Metadata = {};

export const READ_ONLY: Abilities = { readable: true, writable: false, seekable: true };
export const READ_ONCE: Abilities = { readable: true, writable: false, seekable: false };
export const READ_WRITE: Abilities = { readable: true, writable: true, seekable: true };

/** The position and the checks that every stream shares. A subclass only moves bytes. */
export abstract class BaseStream extends Stream {
  /**
   * Where the next read or write starts, in bytes. `read` advances it after `pull`, but `push` must advance it itself.
   */
  protected position = 0;
  readonly #abilities: Abilities;
  readonly #metadata: Metadata;
  #hasMetEnd = false;
  #isClosed = false;

  protected constructor(abilities: Abilities, metadata: Metadata = NO_METADATA) {
    super();
    this.#abilities = abilities;
    this.#metadata = optionsIn(metadata);
  }

  /** Up to `length` bytes from `position`, and none only at the end. */
  protected abstract pull(length: number): Promise<Uint8Array> | Uint8Array;

  /** Writes at `position`. A writable stream has this. */
  protected push?(bytes: Uint8Array): Promise<void> | void;

  /** Frees what the stream holds. It is called once. */
  protected release?(): Promise<void> | void;

  /** What `detach` hands over in place of releasing it. */
  protected wrapped?(): unknown;

  /** The size, where it is known without I/O. */
  protected knownSize(): number | null {
    return null;
  }

  async read(length?: number): Promise<Uint8Array> {
    checkLimit('length', length);
    this.#check('readable');
    if (length === undefined) return this.#readSome(CHUNK_SIZE);
    const chunks: Uint8Array[] = [];
    for (let left = length; left > 0;) {
      const chunk = await this.#readSome(Math.min(left, 16 * CHUNK_SIZE));
      if (chunk.length === 0) break;
      chunks.push(chunk);
      left -= chunk.length;
    }
    return chunks.length > 1 ? concat(chunks) : (chunks[0] ?? NO_BYTES);
  }

  async write(data: Data): Promise<number> {
    this.#check('writable');
    const bytes = toBytes(data);
    await this.push?.(bytes);
    this.#hasMetEnd = false;
    return bytes.length;
  }

  async seek(offset: number, whence: Whence = 'start'): Promise<void> {
    checkChoice('whence', whence, ['start', 'current', 'end', 0, 1, 2]);
    this.#check('seekable');
    const fromEnd = whence === 'end' || whence === 2;
    const origin = fromEnd
      ? await this.sizeToSeekFrom()
      : whence === 'current' || whence === 1
        ? this.position
        : 0;
    if (origin === null) throw new StreamError('not-seekable', 'The size of the stream is not known');
    if (!Number.isSafeInteger(offset) || origin + offset < 0)
      throw new InvalidArgumentError('A position is a whole number, 0 or more');
    this.position = origin + offset;
    this.#hasMetEnd = false;
  }

  /** The size that a seek from the end counts from. With null, such a seek fails. */
  protected sizeToSeekFrom(): Promise<number | null> {
    return this.getSize();
  }

  tell(): number {
    return this.position;
  }

  eof(): boolean {
    return this.#isClosed || this.#hasMetEnd || this.position >= (this.knownSize() ?? Infinity);
  }

  async getSize(): Promise<number | null> {
    return this.#isClosed ? null : this.measure();
  }

  /** The size for `getSize`, or null if it is not known. Unlike `knownSize`, it may do I/O. */
  protected measure(): Promise<number | null> | number | null {
    return this.knownSize();
  }

  isReadable(): boolean {
    return !this.#isClosed && this.#abilities.readable;
  }

  isWritable(): boolean {
    return !this.#isClosed && this.#abilities.writable;
  }

  isSeekable(): boolean {
    return !this.#isClosed && this.#abilities.seekable;
  }

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    await this.release?.();
  }

  async detach(): Promise<unknown> {
    const wrapped = this.#isClosed ? undefined : this.wrapped?.();
    if (wrapped === undefined) await this.close();
    this.#isClosed = true;
    return wrapped ?? null;
  }

  getMetadata(key?: string): unknown {
    if (key === undefined) return { ...this.#metadata };
    return Object.hasOwn(this.#metadata, key) ? this.#metadata[key] : null;
  }

  async #readSome(length: number): Promise<Uint8Array> {
    const chunk = await this.pull(length);
    // A source that was closed meanwhile ends early, which must not pass for its end.
    this.#check('readable');
    this.position += chunk.length;
    this.#hasMetEnd = chunk.length === 0;
    return chunk;
  }

  #check(ability: keyof Abilities): void {
    if (this.#isClosed) throw new StreamError('closed', 'The stream is closed');
    const able = { readable: this.isReadable(), writable: this.isWritable(), seekable: this.isSeekable() }[
      ability
    ];
    if (!able) throw new StreamError(`not-${ability}`, `The stream is not ${ability}`);
  }
}
