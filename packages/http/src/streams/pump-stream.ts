import { InvalidArgumentError } from '@urikit/uri';
import { checkFunction, checkLimit, optionsIn } from '@urikit/uri/internal';
import { StreamError } from '../errors.js';
import { BaseStream, READ_ONCE } from './base-stream.js';
import { type Data, NO_BYTES, toBytes } from './bytes.js';
import type { Metadata } from './stream.js';

/**
 * A function that gives the next piece of a stream. `length` is the number of bytes wanted, but any amount will do. It
 * gives false, null or nothing at the end.
 */
export type Pump = (
  length: number,
) => Data | false | null | undefined | Promise<Data | false | null | undefined>;

/** The options of `PumpStream`. */
export interface PumpOptions {
  /** The size in bytes, if it is known. If the source ends short of it, the read rejects with `truncated`. */
  size?: number | undefined;
  /** What `getMetadata` gives. It is empty by default. */
  metadata?: Metadata | undefined;
  /** Frees the source. It is called once, when the stream is closed, and a promise from it is awaited. */
  onClose?: () => unknown;
  /** What `detach` hands over. If there is one, `detach` does not call `onClose`. */
  source?: unknown;
}

/**
 * A stream that gets its bytes from a function, and can be read once.
 *
 * @example
 * const lines = ['a\n', 'b\n'];
 * await new PumpStream(() => lines.shift()).text(); // => 'a\nb\n'
 */
export class PumpStream extends BaseStream {
  #surplus: Uint8Array = NO_BYTES;
  /** Once the source has ended or failed, every later read gets the same answer. */
  #ending: Promise<Uint8Array> | undefined;
  private readonly options: PumpOptions;

  /** `pump` is called only when a read needs more. If it throws, that read and all later ones reject with its error. */
  constructor(
    private readonly pump: Pump,
    options: PumpOptions = {},
  ) {
    const given = optionsIn(options);
    super(READ_ONCE, given.metadata);
    if (typeof pump !== 'function') throw new InvalidArgumentError('The pump must be a function');
    checkFunction('onClose', given.onClose ?? undefined);
    checkLimit('size', given.size);
    this.options = given;
  }

  protected override knownSize(): number | null {
    return this.options.size ?? null;
  }

  protected async pull(length: number): Promise<Uint8Array> {
    if (this.#surplus.length === 0) {
      const next = this.#ending ?? this.#nextChunk(length);
      this.#ending = next;
      this.#surplus = await next;
      if (this.#surplus.length > 0) this.#ending = undefined;
    }
    const chunk = this.#surplus.subarray(0, length);
    this.#surplus = this.#surplus.subarray(length);
    return chunk;
  }

  protected override async release(): Promise<void> {
    await this.options.onClose?.();
  }

  protected override wrapped(): unknown {
    return this.options.source;
  }

  async #nextChunk(length: number): Promise<Uint8Array> {
    for (
      let data = await this.pump(length);
      data !== false && data !== null && data !== undefined;
      data = await this.pump(length)
    ) {
      const bytes = toBytes(data);
      if (bytes.length > 0) return bytes;
    }
    if (this.position < (this.options.size ?? 0))
      throw new StreamError('truncated', 'The stream ended short of its size');
    return NO_BYTES;
  }
}
