/** A finder reports a link before this much text has come after it, at its default `maxLength`. */
export const MAX_LAG = 3 * 1024 * 1024;

/**
 * Keeps the text that has gone into `finder.stream` until the links in it are known, so that what stands between
 * them can be handed to `onText`, in order.
 */
export class Backlog {
  readonly #chunks: string[] = [];
  /** Where the first chunk starts and the last one ends, in the whole input. */
  #start = 0;
  #end = 0;

  constructor(private readonly onText: (text: string) => void) {}

  async *record(chunks: AsyncIterable<string>): AsyncGenerator<string> {
    for await (const chunk of chunks) {
      // Whole chunks only, so that no surrogate pair is cut.
      while (this.#end - this.#start - (this.#chunks[0]?.length ?? 0) > MAX_LAG)
        this.passTo(this.#start + (this.#chunks[0]?.length ?? 0));
      if (chunk !== '') this.#chunks.push(chunk);
      this.#end += chunk.length;
      yield chunk;
    }
  }

  /** Hands on the text up to `offset`, or all of it. */
  passTo(offset = this.#end): void {
    this.#take(offset, this.onText);
  }

  /** Drops the text up to `offset`. */
  skipTo(offset: number): void {
    this.#take(offset);
  }

  #take(offset: number, use?: (text: string) => void): void {
    while (this.#start < offset && this.#chunks.length > 0) {
      const chunk = this.#chunks[0] ?? '';
      const length = Math.min(chunk.length, offset - this.#start);
      use?.(chunk.slice(0, length));
      if (length === chunk.length) this.#chunks.shift();
      else this.#chunks[0] = chunk.slice(length);
      this.#start += length;
    }
  }
}
