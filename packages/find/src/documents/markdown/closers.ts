import { lastAtOrBefore } from '../../binary-search.js';

/** Finds what closes a construct. A text full of openers that nothing closes is still searched only once. */
export class Closers {
  readonly #text: string;
  readonly #missing = new Set<string>();
  /** Where the runs of backticks start, by their length. */
  #backticks: Map<number, number[]> | undefined;
  #braces: Map<number, number> | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  /** Where the first `closer` from `index` on ends. No call may have a lower `index` than the one before. */
  endOf(closer: string, index: number): number | undefined {
    const start = this.#missing.has(closer) ? -1 : this.#text.indexOf(closer, index);
    if (start >= 0) return start + closer.length;
    this.#missing.add(closer);
    return undefined;
  }

  /** Where the code span ends that `length` backticks open at `start`. */
  endOfCode(start: number, length: number): number | undefined {
    if (this.#backticks === undefined) {
      this.#backticks = new Map();
      for (const { 0: run, index } of this.#text.matchAll(/`+/g)) {
        if (!this.#backticks.get(run.length)?.push(index)) this.#backticks.set(run.length, [index]);
      }
    }
    const starts = this.#backticks.get(length) ?? [];
    const place = lastAtOrBefore(starts, start);
    const closer = starts.slice(place, place + 2).find((other) => other > start);
    return closer === undefined ? undefined : closer + length;
  }

  /** Where the `}` ends that matches the `{` at `start`. */
  endOfBraces(start: number): number | undefined {
    if (this.#braces === undefined) {
      this.#braces = new Map();
      const open: number[] = [];
      for (const { 0: brace, index } of this.#text.matchAll(/[{}]/g)) {
        if (brace === '{') open.push(index);
        else this.#braces.set(open.pop() ?? -1, index + 1);
      }
    }
    return this.#braces.get(start);
  }
}
