import { randomUUID } from 'node:crypto';
import { rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { checkChoice, checkString } from '@urikit/uri/internal';
import { StreamError } from '../errors.js';
import { LazyOpenStream } from '../streams/lazy-open-stream.js';
import { restart, type Stream } from '../streams/stream.js';

/** One file of a form: PSR-7's `UploadedFileInterface`. */
export class UploadedFile {
  /** The two of PHP's codes that occur here. Past a limit the whole request is refused. */
  static readonly UPLOAD_ERR_OK = 0;
  static readonly UPLOAD_ERR_NO_FILE = 4;

  readonly #stream: Stream;
  readonly #path: string | undefined;
  #isMoved = false;

  /** `source` is a stream, or the path of a file that `moveTo` will remove. */
  constructor(
    source: Stream | string,
    private readonly size: number | null,
    private readonly error = 0,
    private readonly clientFilename: string | null = null,
    private readonly clientMediaType: string | null = null,
  ) {
    checkChoice('error', error, [0, 1, 2, 3, 4, 6, 7, 8]);
    this.#path = typeof source === 'string' ? source : undefined;
    this.#stream = typeof source === 'string' ? new LazyOpenStream(source) : source;
  }

  getStream(): Stream {
    if (this.error !== 0)
      throw new StreamError('not-readable', `The upload has no content: its error is ${this.error}`);
    if (this.#isMoved) throw new StreamError('closed', 'The upload was moved already');
    return this.#stream;
  }

  /** Moves the content to a path of your choosing. A file that is there is replaced only once all is written. */
  async moveTo(targetPath: string): Promise<void> {
    const stream = this.getStream();
    const partial = join(dirname(checkString('The target path', targetPath)), `.upload-${randomUUID()}`);
    try {
      await restart(stream);
      await writeFile(partial, stream, { flag: 'wx' });
      await rename(partial, targetPath);
    } catch (cause) {
      await rm(partial, { force: true });
      throw new StreamError('io', `Cannot move the upload: ${(cause as Error).message}`, { cause });
    }
    this.#isMoved = true;
    await stream.close();
    if (this.#path !== undefined && resolve(this.#path) !== resolve(targetPath)) await rm(this.#path);
  }

  getSize(): number | null {
    return this.size;
  }

  getError(): number {
    return this.error;
  }

  /** The client's word, which nothing here uses. Do not make a path of it. */
  getClientFilename(): string | null {
    return this.clientFilename;
  }

  getClientMediaType(): string | null {
    return this.clientMediaType;
  }

  /** Frees the content, unless it was moved. */
  close(): Promise<void> {
    return this.#stream.close();
  }
}
