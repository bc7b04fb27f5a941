/** Reads a stream in stages, each of which may look at items that it leaves to the next. */
export class Lookahead<Item> implements AsyncIterable<Item> {
  readonly #items: AsyncIterator<Item>;
  readonly #ahead: Item[] = [];

  constructor(items: AsyncIterable<Item>) {
    this.#items = items[Symbol.asyncIterator]();
  }

  /** The next items, until `isEnough` holds for one or the stream ends. They are still to be read afterwards. */
  async sample(isEnough: (latest: Item) => boolean): Promise<readonly Item[]> {
    for (let count = 1; ; count++) {
      if (this.#ahead.length < count) {
        const next = await this.#items.next();
        if (next.done) return [...this.#ahead];
        this.#ahead.push(next.value);
      }
      if (isEnough(this.#ahead[count - 1] as Item)) return this.#ahead.slice(0, count);
    }
  }

  async peek(): Promise<Item | undefined> {
    return (await this.sample(() => true))[0];
  }

  async *takeWhile(belongs: (item: Item) => boolean): AsyncGenerator<Item> {
    for (let item = await this.peek(); item !== undefined && belongs(item); item = await this.peek()) {
      this.#ahead.shift();
      yield item;
    }
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item> {
    yield* this.#ahead.splice(0);
    yield* { [Symbol.asyncIterator]: () => this.#items };
  }
}
