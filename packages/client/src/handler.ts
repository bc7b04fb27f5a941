import type { Request, Response } from '@urikit/http';
import { InvalidArgumentError } from '@urikit/uri';
import { checkRequest } from './client-response.js';
import { havingMethod } from './options/check-options.js';
import type { RequestOptions } from './options/options.js';

/** Answers a request. `options` are the client's defaults with the request's own over them. */
export type Handler = (request: Request, options: Readonly<RequestOptions>) => Promise<Response>;

/** A handler that has state, or connections to free. */
export interface HandlerObject {
  /** Answers one request. It should stop when `options.signal` aborts, which is how `timeout` reaches it. */
  handle: Handler;
  /** Frees what the handler holds. `Client.close` calls it, perhaps more than once. */
  close?(): Promise<void>;
}

export function isHandler(value: unknown): boolean {
  return typeof value === 'function' || havingMethod('handle')(value);
}

/** Checks what a user's code passes to a handler. */
export function checkHandlerArguments(request: unknown, options: unknown): void {
  checkRequest('The request for a handler must be', request);
  checkHandlerOptions(options);
}

export function checkHandlerOptions(options: unknown): void {
  if (options === undefined || options === null)
    throw new InvalidArgumentError('The options for a handler are missing');
}
