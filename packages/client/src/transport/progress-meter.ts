import type { Request, Response } from '@urikit/http';
import { AbortError } from '../errors.js';
import type { Progress } from '../options/options.js';

/** Counts one exchange's bytes for the option `progress`. */
export class ProgressMeter {
  #progress: Progress = { uploaded: 0, uploadTotal: null, downloaded: 0, downloadTotal: null };

  constructor(
    private readonly request: Request,
    private readonly callback: (progress: Progress) => void,
  ) {}

  sent(uploaded: number, uploadTotal: number | null): void {
    this.#report({ uploaded, uploadTotal });
  }

  start(response: Response): void {
    const length = response.getHeader('Content-Length')[0];
    const { uploaded, uploadTotal } = this.#progress;
    this.#report({
      uploadTotal: uploadTotal ?? uploaded,
      downloadTotal: length === undefined ? null : Number(length),
    });
  }

  received(length: number): void {
    this.#report({ downloaded: this.#progress.downloaded + length });
  }

  #report(change: Partial<Progress>): void {
    this.#progress = { ...this.#progress, ...change };
    try {
      this.callback(this.#progress);
    } catch (cause) {
      throw new AbortError('aborted', 'its progress callback threw', { request: this.request, cause });
    }
  }
}
