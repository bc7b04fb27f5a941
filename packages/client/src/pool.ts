import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Request } from '@urikit/http';
import { ignore } from '@urikit/http/internal';
import { InvalidArgumentError } from '@urikit/uri';
import { hasMethod, optionsIn } from '@urikit/uri/internal';
import * as z from 'zod';
import { onAbort } from './abort.js';
import type { ClientResponse } from './client-response.js';
import type { Client } from './client.js';
import {
  checkOptions,
  havingMethod,
  kind,
  optionsOf,
  REQUEST_OPTIONS,
  signal,
} from './options/check-options.js';
import type { RequestOptions } from './options/options.js';

/** A request, or a function that starts one with the options that it is given. */
export type PoolItem = Request | ((options: RequestOptions) => Promise<ClientResponse>);

/** How a pool sends its items, and whom it tells of each outcome. */
export interface PoolOptions {
  /** How many items may be under way, their callbacks included. Default 25. */
  concurrency?: number;
  /** Called and awaited with each response, as it arrives. `index` is its item's position, from 0. */
  fulfilled?: (response: ClientResponse, index: number) => unknown;
  /** Called and awaited with each request's error. Without this, the first failure stops the pool. */
  rejected?: (error: unknown, index: number) => unknown;
  /** The options of each request. An item that is a function gets them as its argument. */
  options?: RequestOptions;
  /** Stops the pool and aborts its requests. The pool rejects with the signal's own reason. */
  signal?: AbortSignal;
}

/** What is falsy is no callback, as in `rejected: isVerbose && log`. */
const callbackOrNone = kind((value) => !value || typeof value === 'function', 'a function');

const POOL_OPTIONS = optionsOf({
  concurrency: z.int().min(1),
  fulfilled: callbackOrNone,
  rejected: callbackOrNone,
  options: REQUEST_OPTIONS,
  signal,
});
/** Items that need no I/O would never let a timer run. */
const ITEMS_PER_TURN = 1024;

/**
 * Sends requests a few at a time. It takes an item only when there is room for it, so the items may be endless.
 *
 * The items may come from any iterable, which may be async.
 *
 * @example
 * const client = new Client({ handler: new MockHandler([new Response(200), new Response(204)]) });
 * const requests = [1, 2].map((id) => new Request('GET', `https://example.com/${id}`));
 * const statuses: number[] = [];
 * await new Pool(client, requests, {
 *   concurrency: 5,
 *   fulfilled: (response, index) => (statuses[index] = response.getStatusCode()),
 * }).promise();
 * statuses; // => [200, 204]
 */
export class Pool {
  readonly #client: Client;
  readonly #items: Iterable<PoolItem> | AsyncIterable<PoolItem>;
  readonly #settings: PoolOptions;
  readonly #options: RequestOptions;
  #run: Promise<void> | undefined;
  #active = 0;
  #failure: { error: unknown } | undefined;
  #wake: () => void = ignore;

  /** Sends nothing until {@link Pool.promise} is called. */
  constructor(
    client: Client,
    requests: Iterable<PoolItem> | AsyncIterable<PoolItem>,
    settings: PoolOptions = {},
  ) {
    const given = optionsIn(settings);
    checkOptions(POOL_OPTIONS, given);
    if (!havingMethod(Symbol.iterator, Symbol.asyncIterator)(requests))
      throw new InvalidArgumentError('A pool takes an iterable; call a generator function to get one');
    this.#client = client;
    this.#items = requests;
    this.#settings = given;
    const signals = [given.signal, given.options?.signal].filter((each) => each !== undefined);
    this.#options = {
      ...given.options,
      signal: signals.length > 1 ? AbortSignal.any(signals) : signals[0],
    };
  }

  /**
   * Sends all the items, and gives each one's response or error in their order. A request that fails does not stop
   * it.
   *
   * @example
   * const client = new Client({ handler: new MockHandler([new Response(200), new Response(404)]) });
   * const requests = [1, 2].map((id) => new Request('GET', `https://example.com/${id}`));
   * const results = await Pool.batch(client, requests);
   * results.map((result) => result instanceof Error); // => [false, true]
   */
  static async batch(
    client: Client,
    requests: Iterable<PoolItem> | AsyncIterable<PoolItem>,
    settings: PoolOptions = {},
  ): Promise<(ClientResponse | Error)[]> {
    const given = optionsIn(settings);
    checkOptions(POOL_OPTIONS, given);
    const results: (ClientResponse | Error)[] = [];
    await new Pool(client, requests, {
      ...given,
      fulfilled: (response, index) => {
        results[index] = response;
        return given.fulfilled ? given.fulfilled(response, index) : undefined;
      },
      rejected: (error, index) => {
        results[index] = error as Error;
        return given.rejected ? given.rejected(error, index) : undefined;
      },
    }).promise();
    return results;
  }

  /**
   * Starts the pool, and settles when nothing is under way any more. It rejects if the items or a callback throw,
   * if the signal aborts, or if a request fails and there is no `rejected`. A second call gives the same promise.
   */
  promise(): Promise<void> {
    return (this.#run ??= this.#sendAll());
  }

  async #sendAll(): Promise<void> {
    const { signal: stop } = this.#options;
    const stopListening =
      stop &&
      onAbort(stop, () => {
        this.#fail(stop.reason);
      });
    await this.#feed().catch(this.#fail.bind(this));
    while (this.#active > 0) await this.#nextChange();
    stopListening?.();
    if (this.#failure) throw this.#failure.error;
  }

  async #feed(): Promise<void> {
    const { concurrency = 25 } = this.#settings;
    const items = this.#items;
    const iterator = Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
    for (let index = 0; ; index++) {
      if (index % ITEMS_PER_TURN === ITEMS_PER_TURN - 1) await nextTurn();
      while (this.#active >= concurrency && !this.#failure) await this.#nextChange();
      const next = await this.#take(iterator);
      if (next === undefined) break;
      if (next.done) return;
      this.#active++;
      void this.#send(next.value, index);
    }
    // Not awaited: a generator that is waiting for its next item returns only after that.
    Promise.resolve(iterator.return?.()).catch(ignore);
  }

  /** The next item, or nothing if the pool fails first. */
  #take(
    iterator: Iterator<PoolItem> | AsyncIterator<PoolItem>,
  ): Promise<IteratorResult<PoolItem> | undefined> {
    return new Promise((resolve, reject) => {
      this.#wake = () => {
        if (this.#failure) resolve(undefined);
      };
      if (this.#failure) resolve(undefined);
      else Promise.resolve(iterator.next()).then(resolve, reject);
    });
  }

  async #send(item: PoolItem, index: number): Promise<void> {
    const { fulfilled, rejected } = this.#settings;
    const start = async (): Promise<ClientResponse> => {
      if (typeof item === 'function') return item(this.#options);
      if (hasMethod(this.#client, 'send')) return this.#client.send(item, this.#options);
      throw new InvalidArgumentError(
        'The client of a pool must be a Client, unless every item is a function',
      );
    };
    try {
      await start().then(
        fulfilled && ((response) => fulfilled(response, index)),
        rejected && ((error: unknown) => rejected(error, index)),
      );
    } catch (error) {
      this.#fail(error);
    }
    this.#active--;
    this.#wake();
  }

  #fail(error: unknown): void {
    this.#failure ??= { error };
    this.#wake();
  }

  #nextChange(): Promise<void> {
    return new Promise((resolve) => (this.#wake = resolve));
  }
}
