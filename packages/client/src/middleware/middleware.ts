import { Request, Response } from '@urikit/http';
import { InvalidArgumentError } from '@urikit/uri';
import { checkArray, hasMethod } from '@urikit/uri/internal';
import { checkMessage } from '../client-response.js';
import type { Handler } from '../handler.js';
import { cookies } from './cookies.js';
import { history, type Transaction } from './history.js';
import { httpErrors } from './http-errors.js';
import { redirect } from './redirect.js';
import { retry } from './retry.js';
import { timeout } from './timeout.js';

function checkMap(maker: string, map: unknown): void {
  if (typeof map !== 'function') throw new InvalidArgumentError(`${maker} takes a function`);
}

/** Wraps the next handler. It may change the request, the options or the response, or answer by itself. */
export type Middleware = (next: Handler) => Handler;

/** Makers of middleware. The last five are the standard ones, which the option of the same name governs. */
export const Middleware = Object.freeze({
  /**
   * Makes a middleware that changes each request. `map` returns the request to send, and may be async.
   *
   * @example
   * const mock = new MockHandler([new Response(204)]);
   * const accept = Middleware.mapRequest((request) => request.withHeader('Accept', 'text/csv'));
   * await new Client({ handler: HandlerStack.create(mock).push(accept) }).get('https://example.com/');
   * mock.getLastRequest()?.getHeaderLine('Accept'); // => 'text/csv'
   */
  mapRequest: (map: (request: Request) => Request | Promise<Request>): Middleware => {
    checkMap('mapRequest', map);
    return (next) => async (request, options) =>
      next(checkMessage('mapRequest must give', Request, await map(request)), options);
  },

  /**
   * Makes a middleware that changes each response. `map` returns the response to give, and may be async.
   *
   * @example
   * const mark = Middleware.mapResponse((response) => response.withHeader('X-Seen', 'yes'));
   * const handler = HandlerStack.create(new MockHandler([new Response(204)])).push(mark);
   * (await new Client({ handler }).get('https://example.com/')).getHeaderLine('X-Seen'); // => 'yes'
   */
  mapResponse: (map: (response: Response) => Response | Promise<Response>): Middleware => {
    checkMap('mapResponse', map);
    return (next) => async (request, options) =>
      checkMessage('mapResponse must give', Response, await map(await next(request, options)));
  },

  /**
   * Makes a middleware that appends each request to `container`, once it has its response or its error.
   *
   * @example
   * import type { Transaction } from 'urikit/client';
   * const seen: Transaction[] = [];
   * const handler = HandlerStack.create(new MockHandler([new Response(204)])).push(Middleware.history(seen));
   * await new Client({ handler }).get('https://example.com/');
   * seen[0]?.response?.getStatusCode(); // => 204
   */
  history: (container: Transaction[]): Middleware => {
    if (!hasMethod(container, 'push')) checkArray('The history', container);
    return (next) => history(next, container);
  },

  /** The standard middleware that turns the option `timeout` into a `signal` for everything inside it. */
  timeout: (): Middleware => timeout,
  /** The standard middleware that throws for a status of 400 or more, unless `httpErrors` is `false`. */
  httpErrors: (): Middleware => httpErrors,
  /** The standard middleware that tries a request again. It does nothing without the option `retry`. */
  retry: (): Middleware => retry,
  /** The standard middleware that follows redirects, and keeps credentials from other origins as it does. */
  allowRedirects: (): Middleware => redirect,
  /** The standard middleware that sends and stores cookies. It does nothing without the option `cookies`. */
  cookies: (): Middleware => cookies,
});
