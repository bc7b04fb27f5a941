import { RequestError } from '../errors.js';
import { asBuffer } from '../streams/bytes.js';
import type { Stream } from '../streams/stream.js';

const MAX_HEAD_SIZE = 80 * 1024;
const EMPTY_LINE = Buffer.from('\r\n\r\n');

export const malformed = (): RequestError =>
  new RequestError('invalid-body', 'The multipart body is malformed or cut short');

/** Cuts a multipart body into heads and contents (RFC 2046 section 5.1.1). It holds about one chunk at a time. */
export class PartReader {
  readonly #delimiter: Buffer;
  /** A delimiter starts with a line break, which the first one may lack. */
  #buffer: Buffer = Buffer.from('\r\n');

  constructor(
    private readonly body: Stream,
    boundary: string,
  ) {
    this.#delimiter = Buffer.from(`\r\n--${boundary}`, 'latin1');
  }

  /** Each part's header lines, with a character for each byte. Read its `content` before you ask for the next. */
  async *heads(): AsyncGenerator<string, void> {
    const preamble = this.content();
    while (!(await preamble.next()).done);
    while (!(await this.#skip(Buffer.from('--')))) {
      const head = await this.#head();
      // Spaces may pad a boundary. Anything else there is content that holds the boundary.
      const padding = /^[ \t]*\r\n/.exec(head);
      if (padding === null) throw malformed();
      yield head.slice(padding[0].length);
    }
    if (!/^(?:[ \t\r\n]|$)/.test((await this.#peek(1)).toString('latin1'))) throw malformed();
    // The rest means nothing, but the limits on the body and the check of its encoding hold to its end.
    while ((await this.body.read()).length > 0);
  }

  /** The chunks up to the next boundary. */
  async *content(): AsyncGenerator<Buffer, void> {
    // Where there is no content, the head's last line break may be the delimiter's first.
    if (!(await this.#skip(this.#delimiter.subarray(2)))) yield* this.#until(this.#delimiter);
  }

  async #head(): Promise<string> {
    let head = '';
    for await (const chunk of this.#until(EMPTY_LINE)) {
      head += chunk.toString('latin1');
      if (head.length > MAX_HEAD_SIZE)
        throw new RequestError('too-large', `The head of a part is over ${MAX_HEAD_SIZE} bytes`);
    }
    return head;
  }

  /** The chunks before `marker`, which is then passed over. */
  async *#until(marker: Buffer): AsyncGenerator<Buffer, void> {
    let index: number;
    while ((index = this.#buffer.indexOf(marker)) < 0) {
      // The last bytes may be the start of the marker.
      if (this.#buffer.length >= marker.length) yield this.#take(this.#buffer.length - marker.length + 1);
      if (!(await this.#fill())) throw malformed();
    }
    yield this.#take(index + marker.length).subarray(0, index);
  }

  /** Passes over `bytes` if they come next. */
  async #skip(bytes: Buffer): Promise<boolean> {
    const isNext = (await this.#peek(bytes.length)).equals(bytes);
    if (isNext) this.#take(bytes.length);
    return isNext;
  }

  async #peek(length: number): Promise<Buffer> {
    while (this.#buffer.length < length && (await this.#fill()));
    return this.#buffer.subarray(0, length);
  }

  #take(length: number): Buffer {
    const taken = this.#buffer.subarray(0, length);
    this.#buffer = this.#buffer.subarray(length);
    return taken;
  }

  /** Gives false at the end of the body. */
  async #fill(): Promise<boolean> {
    const chunk = await this.body.read();
    this.#buffer = Buffer.concat([this.#buffer, asBuffer(chunk)]);
    return chunk.length > 0;
  }
}
