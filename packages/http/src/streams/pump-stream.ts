import { InvalidArgumentError } from '@urikit/uri';
import { checkFunction, checkLimit, checkObject } from '@urikit/uri/internal';
import { StreamError } from '../errors.js';
import { BaseStream, READ_ONCE } from './base-stream.js';
import { type Data, NO_BYTES, toBytes } from './bytes.js';
import type { Metadata } from './stream.js';

type Pumped = Data | false | null | undefined;

/** Gives any amount of data, for which `length` is a hint; false, null or nothing is the end. */
export type Pump = (length: number) => Pumped | Promise<Pumped>;

export interface PumpOptions {
  /** The size, if it is known. A source that ends short of it is an error. */
  size?: number | undefined;
  metadata?: Metadata | undefined;
  onClose?: () => unknown;
  /** What `detach` gives. */
  source?: unknown;
}

/** A stream that is read once, from a function. */
export class PumpStream extends BaseStream {
  #surplus: Uint8Array = NO_BYTES;
  /** Once the source has ended or failed, every later read gets the same answer. */
  #ending: Promise<Uint8Array> | undefined;

  constructor(
    private readonly pump: Pump,
    private readonly options: PumpOptions = {},
  ) {
    checkObject('The options', options);
    super(READ_ONCE, options.metadata);
    if (typeof pump !== 'function') throw new InvalidArgumentError('The pump must be a function');
    checkFunction('onClose', options.onClose);
    checkLimit('size', options.size);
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
