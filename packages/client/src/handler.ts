import type { Request, Response } from '@urikit/http';
import type { RequestOptions } from './options/options.js';

/** Answers a request. `options` are the client's defaults with the request's own over them. */
export type Handler = (request: Request, options: Readonly<RequestOptions>) => Promise<Response>;

/** A handler that has state, or connections to free. */
export interface HandlerObject {
  handle: Handler;
  close?(): Promise<void>;
}
