import type { Stream } from '@urikit/http';
import { ignore } from '@urikit/http/internal';

/** A stored body stays open, to be read again. One that can seek but has no size yet is a cache over a connection. */
async function release(body: Stream): Promise<void> {
  if (!body.isSeekable() || (await body.getSize()) === null) await body.close();
}

/**
 * `items`, which come from `body`, with the body closed however the loop ends. A generator's `finally` would not
 * do: it does not run before the first item is asked for, nor while the generator waits for a silent server.
 */
export function closing<Item>(body: Stream, items: AsyncGenerator<Item, void>): AsyncIterableIterator<Item> {
  const done = { done: true, value: undefined } as const;
  let hasEnded = false;
  const end = async (): Promise<typeof done> => {
    hasEnded = true;
    items.return().catch(ignore);
    await release(body).catch(ignore);
    return done;
  };
  return {
    async next() {
      try {
        const result = await items.next();
        return result.done ? await end() : result;
      } catch (error) {
        // A read that was waiting fails because the loop was left, which is no news to whoever left it.
        if (hasEnded) return done;
        await end();
        throw error;
      }
    },
    return: end,
    async throw(error: unknown) {
      await end();
      throw error;
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
