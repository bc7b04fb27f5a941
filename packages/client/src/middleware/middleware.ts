import { Request, Response } from '@urikit/http';
import { InvalidArgumentError } from '@urikit/uri';
import { checkArray } from '@urikit/uri/internal';
import { checkMessage } from '../arguments.js';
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
  mapRequest: (map: (request: Request) => Request | Promise<Request>): Middleware => {
    checkMap('mapRequest', map);
    return (next) => async (request, options) =>
      next(checkMessage('mapRequest must give', Request, await map(request)), options);
  },

  mapResponse: (map: (response: Response) => Response | Promise<Response>): Middleware => {
    checkMap('mapResponse', map);
    return (next) => async (request, options) =>
      checkMessage('mapResponse must give', Response, await map(await next(request, options)));
  },

  history: (container: Transaction[]): Middleware => {
    checkArray('The history', container);
    return (next) => history(next, container);
  },

  timeout: (): Middleware => timeout,
  httpErrors: (): Middleware => httpErrors,
  retry: (): Middleware => retry,
  allowRedirects: (): Middleware => redirect,
  cookies: (): Middleware => cookies,
});
