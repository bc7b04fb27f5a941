import { fstatSync, writeSync } from 'node:fs';
import { printable } from './terminal.js';

const PROGRESS_DELAY_MS = 1000;
const PROGRESS_INTERVAL_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

const ignore = (): void => undefined;

/** Standard output failed. With `EPIPE` the reader has simply had enough, as `head` has. */
export class OutputError extends Error {
  constructor(override readonly cause: NodeJS.ErrnoException) {
    super(cause.message);
  }
}

/**
 * A failed write is handled where it is awaited; an `error` event without a listener would be a crash. Node sets up
 * each of these streams when it is first touched, so that waits until there is something to write.
 */
export function guarded(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  return stream.listenerCount('error', ignore) > 0 ? stream : stream.on('error', ignore);
}

/** A pipe takes this many bytes whole or not at all (POSIX's least `PIPE_BUF`). */
const ATOMIC_WRITE = 512;

/**
 * A shortcut for a short run, in which setting up Node's stream for a pipe would take an eighth of the time. If this
 * write fails, nothing of it was written, and the stream has its turn.
 */
function writeAtOnce(text: string): boolean {
  try {
    const output = fstatSync(1);
    return (
      (output.isFIFO() || output.isSocket()) &&
      Buffer.byteLength(text) <= ATOMIC_WRITE &&
      writeSync(1, text) > 0
    );
  } catch {
    return false;
  }
}

/** Standard output and standard error, and the line of progress that must keep out of the way of both. */
export class Console {
  #pending = '';
  #hasWritten = false;
  #isShowingProgress = false;
  #nextProgressAt = Date.now() + PROGRESS_DELAY_MS;

  /** How many characters wait for `flush`. */
  get backlog(): number {
    return this.#pending.length;
  }

  print(text: string): void {
    this.#pending += text;
  }

  /** Resolves once the reader has taken the output, which is what holds the input back. */
  async flush(): Promise<void> {
    if (this.#pending === '') return;
    const text = this.#pending;
    this.#pending = '';
    const isFirst = !this.#hasWritten;
    this.#hasWritten = true;
    if (isFirst && writeAtOnce(text)) return;
    if (process.stdout.isTTY) this.clearProgress();
    const error = await new Promise<Error | null | undefined>((resolve) => {
      try {
        guarded(process.stdout).write(text, resolve);
      } catch (thrown) {
        resolve(thrown as Error);
      }
    });
    if (error) throw new OutputError(error);
  }

  warn(message: string): void {
    this.clearProgress();
    guarded(process.stderr).write(`urifind: ${printable(message)}\n`);
  }

  /** Shows `status` now and then, once a run has grown long, and only on a terminal. */
  showProgress(status: () => string): void {
    if (Date.now() < this.#nextProgressAt || !process.stderr.isTTY) return;
    this.#nextProgressAt = Date.now() + PROGRESS_INTERVAL_MS;
    this.#isShowingProgress = true;
    // Half the width leaves room for wide characters: a line that wraps cannot be cleared.
    const line = printable(status());
    const width = (process.stderr.columns || 80) - 1;
    guarded(process.stderr).write(CLEAR_LINE + line.slice(0, /^[ -~]*$/.test(line) ? width : width / 2));
  }

  clearProgress(): void {
    if (this.#isShowingProgress) process.stderr.write(CLEAR_LINE);
    this.#isShowingProgress = false;
  }
}
