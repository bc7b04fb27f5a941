import { isWorkerd } from '@urikit/http/internal';
import { type Request, Response } from '@urikit/http';
import { InvalidArgumentError } from '@urikit/uri';
import { optionsIn } from '@urikit/uri/internal';
import { checkMessage } from '../client-response.js';
import { FetchHandler } from '../fetch/fetch-handler.js';
import { checkHandlerArguments, type Handler, type HandlerObject, isHandler } from '../handler.js';
import { bearer } from '../middleware/bearer.js';
import { decodeContent } from '../middleware/decode-content.js';
import { Middleware } from '../middleware/middleware.js';
import { receiveBody } from '../middleware/receive-body.js';
import { closeSink } from '../middleware/sink.js';
import { headersTimeout } from '../middleware/timeout.js';
import type { RequestOptions } from '../options/options.js';
import { Transport } from '../transport/transport.js';

interface Layer {
  readonly middleware: Middleware;
  readonly name: string | undefined;
}

const STANDARD = ['timeout', 'httpErrors', 'retry', 'allowRedirects', 'cookies'] as const;
const NO_MIDDLEWARE = 'A middleware is a function from the next handler to a handler';

const isUsers = (layer: Layer | undefined): boolean =>
  layer !== undefined && !STANDARD.some((name) => Middleware[name]() === layer.middleware);

/** What a user's middleware hands to urikit's code is checked. What two of them hand each other is their own affair. */
function wrapped(next: Handler, layer: Layer, index: number, layers: readonly Layer[]): Handler {
  const { middleware } = layer;
  if (!isUsers(layer)) return middleware(next);
  const checkedNext: Handler = (request, options) => {
    checkHandlerArguments(request, options);
    return next(request, options);
  };
  const handler = middleware(isUsers(layers[index + 1]) ? next : checkedNext);
  if (typeof handler !== 'function') throw new InvalidArgumentError(NO_MIDDLEWARE);
  if (isUsers(layers[index - 1])) return async (request, options) => handler(request, options);
  return async (request, options) =>
    checkMessage('A middleware must give', Response, await handler(request, options));
}

/** Bun has its own sockets and an undici of its own, on which only `fetch` can be relied. workerd cannot run undici. */
function networkHandler(): HandlerObject {
  return 'bun' in process.versions || isWorkerd() ? new FetchHandler() : new Transport();
}

/**
 * A handler and the middleware around it, outermost first. What a middleware gets back from the handler has its
 * body decoded, and stored unless the request has `stream`, so a middleware may read it. A stack changes in place,
 * for every client that has it.
 *
 * @example
 * const mock = new MockHandler([new Response(204)]);
 * const tag = Middleware.mapRequest((request) => request.withHeader('X-Id', '7'));
 * await new Client({ handler: HandlerStack.create(mock).push(tag) }).get('https://example.com/');
 * mock.getLastRequest()?.getHeaderLine('X-Id'); // => '7'
 */
export class HandlerStack implements HandlerObject {
  readonly #handler: HandlerObject;
  readonly #layers: Layer[] = [];
  #composed: Handler | undefined;

  /**
   * A stack with no middleware, which ignores options such as `timeout` and `retry`. Most programs want {@link
   * HandlerStack.create}. The default handler is the network.
   */
  constructor(handler?: Handler | HandlerObject) {
    const inner = handler ?? networkHandler();
    if (!isHandler(inner))
      throw new InvalidArgumentError('A handler is a function, or an object with the method handle');
    this.#handler = typeof inner === 'function' ? { handle: inner } : inner;
  }

  /** A stack with `timeout`, `httpErrors`, `retry`, `allowRedirects` and `cookies`, each named as its option is. */
  static create(handler?: Handler | HandlerObject): HandlerStack {
    const stack = new HandlerStack(handler);
    for (const name of STANDARD) stack.push(Middleware[name](), name);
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

  /** Adds a middleware just outside the one named `existing`. An unknown name throws `InvalidArgumentError`. */
  before(existing: string, middleware: Middleware, name?: string): this {
    return this.#insert(this.#indexOf(existing), { middleware, name });
  }

  /** Adds a middleware just inside the one named `existing`. An unknown name throws `InvalidArgumentError`. */
  after(existing: string, middleware: Middleware, name?: string): this {
    return this.#insert(this.#indexOf(existing) + 1, { middleware, name });
  }

  /**
   * Takes out a middleware, given by its name or as itself. An unknown one throws `InvalidArgumentError`.
   *
   * @example
   * const handler = HandlerStack.create(new MockHandler([new Response(404)])).remove('httpErrors');
   * (await new Client({ handler }).get('https://example.com/')).getStatusCode(); // => 404
   */
  remove(existing: string | Middleware): this {
    this.#layers.splice(this.#indexOf(existing), 1);
    this.#composed = undefined;
    return this;
  }

  /**
   * Passes a request through the middleware to the handler. A `Client` calls this, once it has applied its
   * defaults.
   */
  handle(request: Request, options: Readonly<RequestOptions>): Promise<Response> {
    checkHandlerArguments(request, options);
    if (this.#composed === undefined) {
      const innermost = receiveBody(decodeContent(headersTimeout(this.#handler.handle.bind(this.#handler))));
      this.#composed = closeSink(bearer(this.#layers.reduceRight(wrapped, innermost)));
    }
    return this.#composed(request, optionsIn(options));
  }

  /** Closes the handler, if that has a `close` method. */
  async close(): Promise<void> {
    await this.#handler.close?.();
  }

  #insert(index: number, layer: Layer): this {
    if (typeof layer.middleware !== 'function') throw new InvalidArgumentError(NO_MIDDLEWARE);
    this.#layers.splice(index, 0, layer);
    this.#composed = undefined;
    return this;
  }

  #indexOf(wanted: string | Middleware): number {
    const index = this.#layers.findIndex(({ middleware, name }) => wanted === name || wanted === middleware);
    if (index >= 0) return index;
    const names = this.#layers.flatMap(({ name }) => (typeof name === 'string' ? name : [])).join(', ');
    throw new InvalidArgumentError(`The stack has no such middleware; its names are: ${names}`);
  }
}
