import type { Dialect, Outline } from '@urikit/find/pages';
import pLimit from 'p-limit';
import { inputsFor } from '../../input/inputs.js';
import type { Options } from '../../options/options.js';
import { outlineOfDocument } from '../../search/documents.js';
import { cached } from '../cached.js';
import { type Markup, readMarkup } from '../markup.js';

/** Each link that waits takes memory. */
const MAX_WAITING = 20_000;

/**
 * The outlines of the documents that links lead into. Most of those are inputs too, and bring their outline when they
 * are searched. So a link waits for the inputs before its document is read for it alone.
 */
export class Outlines {
  readonly #known = new Map<string, Promise<Outline>>();
  /** One document is in memory at a time. */
  readonly #reading = pLimit(1);
  #waiting: (() => void)[] | undefined = [];

  constructor(private readonly options: Options) {}

  add(file: string, syntax: Dialect, outline: Outline): void {
    this.#known.set(`${syntax} ${file}`, Promise.resolve(outline));
  }

  /** From now on, no link waits for an input. */
  stopWaiting(): void {
    for (const resume of this.#waiting ?? []) resume();
    this.#waiting = undefined;
  }

  /** Gives nothing if the outline can be asked for at once. */
  turnOf(file: string, syntax: Dialect | 'html'): Promise<void> | undefined {
    if (this.#waiting?.length === MAX_WAITING) this.stopWaiting();
    const waiting = this.#waiting;
    if (waiting === undefined || syntax === 'html' || this.#known.has(`${syntax} ${file}`)) return undefined;
    return new Promise((resolve) => waiting.push(resolve));
  }

  of(file: string, format: Markup, syntax: Dialect | 'html'): Promise<Outline> {
    return cached(this.#known, `${syntax} ${file}`, () =>
      this.#reading(async () => {
        const [input] = inputsFor([file], (_, error) => {
          throw error;
        });
        return outlineOfDocument(await readMarkup(input, format, this.options), syntax);
      }),
    );
  }
}
