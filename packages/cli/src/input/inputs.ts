import { closeSync, createReadStream, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import { onDisk } from './file-names.js';
import { inflated } from './gzip.js';
import { exclusionBy, walk } from './walk.js';

export interface Input {
  /** As it is shown. */
  readonly name: string;
  /** In bytes as it is stored, where that is known before reading. */
  readonly size: number | undefined;
  /** The named directory in which a walk came upon it; `undefined` if it was asked for by name. */
  readonly folder: string | undefined;
  /** The content, inflated if it is gzip. A chunk's memory may be used again for the next one. */
  open(): AsyncIterable<Buffer>;
}

/** Small enough that a chunk's text is an ordinary young object, which the engine frees cheaply. */
const CHUNK_BYTES = 48 * 1024;

/** Reading a regular file never waits for long, so it is not worth a trip to another thread for each chunk. */
function* regularFileChunks(path: string): Generator<Buffer> {
  const descriptor = openSync(onDisk(path), 'r');
  try {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (;;) {
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

function fileInput(name: string, stats: Stats, folder: string | undefined): Input {
  if (stats.isFile())
    return { name, size: stats.size, folder, open: () => inflated(name, regularFileChunks(name)) };
  return { name, size: undefined, folder, open: () => inflated(name, createReadStream(name)) };
}

/** In `urifind . > links.txt`, reading the output back would never end. */
function isOutput(stats: Stats): boolean {
  const output = fstatSync(1);
  return output.isFile() && output.ino === stats.ino && output.dev === stats.dev;
}

export function isFolder(path: string): boolean {
  try {
    return path !== '-' && statSync(path).isDirectory();
  } catch {
    // Reading it will report the cause.
    return false;
  }
}

/** The inputs that the arguments stand for. What cannot be reached goes to `onError`, and the rest go on. */
export function* inputsFor(
  paths: readonly string[],
  onError: (path: string, error: unknown) => void,
  excluded: readonly string[] = [],
): Generator<Input> {
  for (const path of paths) {
    if (path === '-') {
      yield {
        name: '<stdin>',
        size: undefined,
        folder: undefined,
        open: () => inflated(path, process.stdin),
      };
      continue;
    }
    const isWalked = isFolder(path);
    const isExcluded = exclusionBy(excluded, isWalked ? path : undefined);
    if (isExcluded(path, isWalked)) continue;
    for (const file of isWalked ? walk(path, onError, isExcluded) : [path]) {
      try {
        const stats = statSync(onDisk(file));
        if (!isOutput(stats)) yield fileInput(file, stats, isWalked ? path : undefined);
        else if (!isWalked) onError(file, new Error('this input is also the output'));
      } catch (error) {
        onError(file, error);
      }
    }
  }
}
