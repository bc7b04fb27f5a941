import { MAX_LAG } from '../input/backlog.js';
import { BREAK, type Passage } from './passage.js';

/** What `Backlog` is to plain text: the offsets count decoded text, and `onSource` gets the file as it is written. */
export class Trail {
  readonly #passages: Passage[] = [];
  /** Where the first passage starts and the last one ends, in the decoded text. */
  #start = 0;
  #end = 0;
  /** How much of the first passage's source is dealt with. */
  #taken = 0;

  constructor(private readonly onSource: (source: string) => void) {}

  async *record(passages: AsyncIterable<Passage> | Iterable<Passage>): AsyncGenerator<string> {
    let isSettled = true;
    for await (const passage of passages) {
      this.#passages.push(passage);
      this.#end += passage.text.length;
      yield passage.text;
      // The finder asks for more only when it has given the links before a break.
      if (passage.text !== '') isSettled = passage.text.endsWith(BREAK);
      if (isSettled) this.passTo();
      while (this.#end - this.#start - (this.#passages[0]?.text.length ?? 0) > MAX_LAG)
        this.#takeFirst(this.onSource);
    }
  }

  /** Hands on the source up to what stands for `offset`, or all of it. */
  passTo(offset = Infinity): void {
    this.#take(offset, this.onSource);
  }

  /** Drops the source up to what stands for `offset`. */
  skipTo(offset: number): void {
    this.#take(offset);
  }

  #take(offset: number, use?: (source: string) => void): void {
    for (let first = this.#passages[0]; first !== undefined; first = this.#passages[0]) {
      if (offset < this.#start + first.text.length) {
        const end = Math.max(this.#taken, first.originOf(offset - this.#start));
        use?.(first.source.slice(this.#taken, end));
        this.#taken = end;
        return;
      }
      this.#takeFirst(use);
    }
  }

  #takeFirst(use?: (source: string) => void): void {
    const first = this.#passages.shift();
    use?.(first?.source.slice(this.#taken) ?? '');
    this.#start += first?.text.length ?? 0;
    this.#taken = 0;
  }
}
