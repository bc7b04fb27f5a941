import { type FileHandle, open } from 'node:fs/promises';
import { messageOf, StreamError } from '../errors.js';
import { ignore } from './stream.js';

/** Closes the file of a stream that was dropped unclosed, which Node would warn of. */
const abandoned = new FinalizationRegistry<FileHandle>((handle) => void handle.close().catch(ignore));

/** Turns the system's error into urikit's, which keeps it as the cause. */
export function failedTo(action: string): (cause: unknown) => never {
  return (cause) => {
    throw new StreamError('io', `Cannot ${action} the file: ${messageOf(cause)}`, { cause });
  };
}

/** An open file, read and written by position. */
export class OpenFile {
  private constructor(private readonly handle: FileHandle) {
    abandoned.register(this, handle, this);
  }

  static async open(path: string | URL, flags: string, mode?: number): Promise<OpenFile> {
    return new OpenFile(await open(path, flags, mode).catch(failedTo('open')));
  }

  async read(position: number, length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    const { bytesRead } = await this.handle.read(bytes, 0, length, position).catch(failedTo('read'));
    return bytes.subarray(0, bytesRead);
  }

  async write(position: number, bytes: Uint8Array): Promise<void> {
    for (let done = 0; done < bytes.length;) {
      const writing = this.handle.write(bytes, done, bytes.length - done, position + done);
      done += (await writing.catch(failedTo('write'))).bytesWritten;
    }
  }

  async size(): Promise<number> {
    const stats = await this.handle.stat().catch(failedTo('measure'));
    if (stats.isDirectory()) throw new StreamError('io', 'The path names a directory');
    return stats.size;
  }

  close(): Promise<void> {
    abandoned.unregister(this);
    return this.handle.close().catch(failedTo('close'));
  }
}
