import { InvalidArgumentError } from '@urikit/uri';
import { checkString, compareBy, printed } from '@urikit/uri/internal';
import { BaseStream } from './base-stream.js';
import { OpenFile } from './open-file.js';
import { ignore } from './stream.js';

/**
 * A regular file that is opened on first use. If that fails, the use rejects with `io`. A file that is only read is let
 * go at its end, and opened again if need be.
 *
 * @example
 * const stream = new LazyOpenStream('no-such-file.txt');
 * await stream.text(); // throws StreamError
 */
export class LazyOpenStream extends BaseStream {
  readonly #path: string | URL;
  readonly #flags: string;
  #file: Promise<OpenFile> | undefined;

  /**
   * `path` is a path or a `file:` URL. `mode` is `r` to read, which is the default, `w` to overwrite, `a` to append or
   * `x` to create a new file. A `+` after it allows both reading and writing.
   */
  constructor(path: string | URL, mode = 'r') {
    if (!ArrayBuffer.isView(path) && !('href' in Object(path))) checkString('A path that is no URL', path);
    const kind = checkString('The mode', printed(mode)).replace(/[bt]/, '');
    if (!/^[rwax]\+?$/.test(kind))
      throw new InvalidArgumentError('A mode is r, w, a or x, with an optional +');
    super(
      { readable: /r|\+/.test(kind), writable: kind !== 'r', seekable: true },
      { uri: String(path), mode },
    );
    this.#path = path;
    this.#flags = kind.replace('x', 'wx');
    compareBy(this, String(path));
  }

  protected override async measure(): Promise<number> {
    return (await this.#open()).size();
  }

  protected async pull(length: number): Promise<Uint8Array> {
    const chunk = await (await this.#open()).read(this.position, length);
    if (chunk.length === 0 && this.#flags === 'r') await this.release();
    return chunk;
  }

  protected override async push(bytes: Uint8Array): Promise<void> {
    if (this.#flags.startsWith('a')) this.position = await this.measure();
    const start = this.position;
    this.position += bytes.length;
    await (await this.#open()).write(start, bytes);
  }

  protected override async release(): Promise<void> {
    const file = this.#file;
    this.#file = undefined;
    await file?.then((opened) => opened.close(), ignore);
  }

  #open(): Promise<OpenFile> {
    return (this.#file ??= OpenFile.open(this.#path, this.#flags));
  }
}

export async function tryFopen(path: string | URL, mode: string): Promise<LazyOpenStream> {
  const stream = new LazyOpenStream(path, mode);
  await stream.getSize().catch(async (error: unknown) => {
    await stream.close();
    throw error;
  });
  return stream;
}
