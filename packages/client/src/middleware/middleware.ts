import { Request, Response } from '@urikit/http';
import { checkMessage, type Handler } from '../handler.js';
import { cookies } from './cookies.js';
import { history, type Transaction } from './history.js';
import { httpErrors } from './http-errors.js';
import { redirect } from './redirect.js';
import { retry } from './retry.js';
import { timeout } from './timeout.js';

/** Wraps the next handler. It may change the request, the options or the response, or answer by itself. */
export type Middleware = (next: Handler) => Handler;

/** Makers of middleware. The last five are the standard ones, which the option of the same name governs. */
export const Middleware = Object.freeze({
  mapRequest:
    (map: (request: Request) => Request | Promise<Request>): Middleware =>
    (next) =>
    async (request, options) =>
      next(checkMessage('mapRequest', Request, await map(request)), options),

  mapResponse:
    (map: (response: Response) => Response | Promise<Response>): Middleware =>
    (next) =>
    async (request, options) =>
      checkMessage('mapResponse', Response, await map(await next(request, options))),

  /** Records each transaction in `container`. */
  history:
    (container: Transaction[]): Middleware =>
    (next) =>
      history(next, container),

  timeout: (): Middleware => timeout,
  httpErrors: (): Middleware => httpErrors,
  retry: (): Middleware => retry,
  allowRedirects: (): Middleware => redirect,
  cookies: (): Middleware => cookies,
});
