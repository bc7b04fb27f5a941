import { rm } from 'node:fs/promises';
import { checkChoice, checkString, compareBy, hasMethod } from '@urikit/uri/internal';
import { messageOf, StreamError } from '../errors.js';
import { LazyOpenStream } from '../streams/lazy-open-stream.js';
import { failedTo } from '../streams/open-file.js';
import { realTarget, replaceFile } from '../streams/replace-file.js';
import { checkStream, restart, Stream } from '../streams/stream.js';

async function removeUnlessSame(path: string, other: string): Promise<void> {
  if ((await realTarget(path)) !== (await realTarget(other))) await rm(path);
}

/**
 * One file of a multipart form: PSR-7's `UploadedFileInterface`. `ServerRequest.getUploadedFiles` gives these. Keep a
 * file with `moveTo`, or read it with `getStream`.
 *
 * @example
 * const file = new UploadedFile(Utils.streamFor('hello'), 5, UploadedFile.UPLOAD_ERR_OK, 'note.txt');
 * [file.getClientFilename(), await file.getStream().text()]; // => ['note.txt', 'hello']
 */
export class UploadedFile {
  /** What `getError` gives for a file that arrived whole. */
  static readonly UPLOAD_ERR_OK = 0;
  /** What `getError` gives for a file input that the user left empty. */
  static readonly UPLOAD_ERR_NO_FILE = 4;

  readonly #stream: Stream;
  readonly #path: string | undefined;
  #isMoved = false;

  /**
   * Makes an upload yourself, as for a test. `source` is a stream, or the path of a file that `moveTo` will remove.
   * `size` is in bytes, and `error` is one of PHP's upload codes.
   */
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
    compareBy(this, this.#stream);
  }

  /** The content. It throws `StreamError` if the upload has an error or was moved. */
  getStream(): Stream {
    if (this.error !== 0)
      throw new StreamError('not-readable', `The upload has no content: its error is ${this.error}`);
    if (this.#isMoved) throw new StreamError('closed', 'The upload was moved already');
    return checkStream(this.#stream);
  }

  /**
   * Moves the content to a path of your choosing, in a folder that exists. A file that is there is replaced only once
   * all is written, and keeps its permissions. A symbolic link is followed. A failed write rejects with `io`.
   */
  async moveTo(targetPath: string): Promise<void> {
    const stream = this.getStream();
    checkString('The target path', targetPath);
    try {
      await restart(stream);
      await replaceFile(targetPath, stream);
    } catch (cause) {
      throw new StreamError('io', `Cannot move the upload: ${messageOf(cause)}`, { cause });
    }
    this.#isMoved = true;
    await stream.close();
    if (this.#path !== undefined) await removeUnlessSame(this.#path, targetPath).catch(failedTo('remove'));
  }

  /** The size in bytes. For a file that a server got, it was counted as the file arrived and is never null. */
  getSize(): number | null {
    return this.size;
  }

  /**
   * `UPLOAD_ERR_OK` or `UPLOAD_ERR_NO_FILE`. A server gives none of PHP's other codes, since past a limit it refuses
   * the whole request.
   */
  getError(): number {
    return this.error;
  }

  /** The name that the client gave, without its folders, or null if it gave none. Do not make a path of it. */
  getClientFilename(): string | null {
    return this.clientFilename;
  }

  /** The media type that the client claimed, such as `image/png`. Nothing has checked it against the content. */
  getClientMediaType(): string | null {
    return this.clientMediaType;
  }

  /** Frees the content, unless it was moved. */
  async close(): Promise<void> {
    // An upload that failed may have been given no stream.
    if (hasMethod(this.#stream, 'close')) await this.#stream.close();
  }
}
