import type { Request, Response } from '@urikit/http';
import { InvalidArgumentError } from '@urikit/uri';
import { FetchHandler } from '../fetch/fetch-handler.js';
import type { Handler, HandlerObject } from '../handler.js';
import { decodeContent } from '../middleware/decode-content.js';
import { Middleware } from '../middleware/middleware.js';
import { receiveBody } from '../middleware/receive-body.js';
import { closeSink } from '../middleware/sink.js';
import type { RequestOptions } from '../options/options.js';
import { Transport } from '../transport/transport.js';

interface Layer {
  readonly middleware: Middleware;
  readonly name: string | undefined;
}

/** Bun has its own sockets and an undici of its own, on which only `fetch` can be relied. */
function networkHandler(): HandlerObject {
  return 'bun' in process.versions ? new FetchHandler() : new Transport();
}

/**
 * A handler and the middleware around it, outermost first. What a middleware gets back from the handler has its
 * body decoded, and stored unless the request has `stream`, so a middleware may read it.
 *
 * @example
 * const stack = HandlerStack.create().push(Middleware.mapRequest((request) => request.withHeader('X-Id', '7')));
 * const client = new Client({ handler: stack });
 */
export class HandlerStack implements HandlerObject {
  readonly #handler: HandlerObject;
  readonly #layers: Layer[] = [];
  #composed: Handler | undefined;

  /** A stack with no middleware. The default handler is the network. */
  constructor(handler: Handler | HandlerObject = networkHandler()) {
    this.#handler = typeof handler === 'function' ? { handle: handler } : handler;
  }

  /** A stack with `timeout`, `httpErrors`, `retry`, `allowRedirects` and `cookies`, each named as its option is. */
  static create(handler?: Handler | HandlerObject): HandlerStack {
    const stack = new HandlerStack(handler);
    for (const name of ['timeout', 'httpErrors', 'retry', 'allowRedirects', 'cookies'] as const)
      stack.push(Middleware[name](), name);
    return stack;
  }

  /** Adds the innermost middleware, which sees each redirect and each retry. */
  push(middleware: Middleware, name?: string): this {
    return this.#insert(this.#layers.length, { middleware, name });
  }

  /** Adds the outermost middleware, which sees each call once. */
  unshift(middleware: Middleware, name?: string): this {
    return this.#insert(0, { middleware, name });
  }

  before(existing: string, middleware: Middleware, name?: string): this {
    return this.#insert(this.#indexOf(existing), { middleware, name });
  }

  after(existing: string, middleware: Middleware, name?: string): this {
    return this.#insert(this.#indexOf(existing) + 1, { middleware, name });
  }

  remove(existing: string | Middleware): this {
    this.#layers.splice(this.#indexOf(existing), 1);
    this.#composed = undefined;
    return this;
  }

  handle(request: Request, options: Readonly<RequestOptions>): Promise<Response> {
    this.#composed ??= closeSink(
      this.#layers.reduceRight(
        (next, { middleware }) => middleware(next),
        receiveBody(decodeContent(this.#handler.handle.bind(this.#handler))),
      ),
    );
    return this.#composed(request, options);
  }

  async close(): Promise<void> {
    await this.#handler.close?.();
  }

  #insert(index: number, layer: Layer): this {
    if (typeof layer.middleware !== 'function')
      throw new InvalidArgumentError('A middleware is a function from the next handler to a handler');
    this.#layers.splice(index, 0, layer);
    this.#composed = undefined;
    return this;
  }

  #indexOf(wanted: string | Middleware): number {
    const index = this.#layers.findIndex(({ middleware, name }) => wanted === name || wanted === middleware);
    if (index >= 0) return index;
    const names = this.#layers.flatMap(({ name }) => name ?? []).join(', ');
    throw new InvalidArgumentError(`The stack has no such middleware; its names are: ${names}`);
  }
}
