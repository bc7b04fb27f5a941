import { printable } from '../terminal.js';

const PROGRESS_DELAY_MS = 1000;
const PROGRESS_INTERVAL_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** Standard output failed. With `EPIPE` the reader has simply had enough, as `head` has. */
export class OutputError extends Error {
  constructor(override readonly cause: NodeJS.ErrnoException) {
    super(cause.message);
  }
}

/** Standard output and standard error, and the line of progress that must keep out of the way of both. */
export class Console {
  #pending = '';
  #isShowingProgress = false;
  #nextProgressAt = performance.now() + PROGRESS_DELAY_MS;

  constructor() {
    // A failed write is handled where it is awaited; an `error` event without a listener would be a crash.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  }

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
    if (process.stdout.isTTY) this.clearProgress();
    const error = await new Promise<Error | null | undefined>((resolve) => {
      try {
        process.stdout.write(text, resolve);
      } catch (thrown) {
        resolve(thrown as Error);
      }
    });
    if (error) throw new OutputError(error);
  }

  warn(message: string): void {
    this.clearProgress();
    process.stderr.write(`urifind: ${printable(message)}\n`);
  }

  /** Shows `status` now and then, once a run has grown long, and only on a terminal. */
  showProgress(status: () => string): void {
    if (!process.stderr.isTTY || performance.now() < this.#nextProgressAt) return;
    this.#nextProgressAt = performance.now() + PROGRESS_INTERVAL_MS;
    this.#isShowingProgress = true;
    // Half the width leaves room for wide characters: a line that wraps cannot be cleared.
    const line = printable(status());
    const width = (process.stderr.columns || 80) - 1;
    process.stderr.write(CLEAR_LINE + line.slice(0, /^[ -~]*$/.test(line) ? width : width / 2));
  }

  clearProgress(): void {
    if (this.#isShowingProgress) process.stderr.write(CLEAR_LINE);
    this.#isShowingProgress = false;
  }
}
