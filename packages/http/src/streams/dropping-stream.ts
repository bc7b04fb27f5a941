import { checkLimit } from '@urikit/uri/internal';
import { type Data, toBytes } from './bytes.js';
import { StreamDecorator } from './stream-decorator.js';
import { ignore, type Stream } from './stream.js';

/**
 * Drops what is written once the stream holds `maxLength` bytes.
 *
 * @example
 * const stream = new DroppingStream(new TemporaryStream(), 3);
 * await stream.write('hello'); // => 3
 * await stream.text(); // => 'hel'
 */
export class DroppingStream extends StreamDecorator {
  #lastWrite: Promise<unknown> = Promise.resolve();

  /** `maxLength` is in bytes, and counts what `stream` holds already. */
  constructor(
    stream: Stream,
    private readonly maxLength: number,
  ) {
    super(stream);
    checkLimit('maxLength', maxLength);
  }

  /**
   * Writes as much as there is room for, and gives that number of bytes. Writes take turns, since each needs the size
   * that the one before has left.
   */
  override write(data: Data): Promise<number> {
    const written = this.#lastWrite.then(async () => {
      const room = this.maxLength - ((await this.getSize()) ?? this.tell());
      return super.write(toBytes(data).subarray(0, Math.max(0, room)));
    });
    this.#lastWrite = written.catch(ignore);
    return written;
  }
}
