import type { Request, Response } from '@urikit/http';
import type { Handler } from '../handler.js';
import type { RequestOptions } from '../options/options.js';

/** A request, with its response or its error. */
export interface Transaction {
  /** The request as it reached the middleware. */
  readonly request: Request;
  /** The request's options, joined with the client's defaults. */
  readonly options: Readonly<RequestOptions>;
  /** The response, unless there was an error. */
  readonly response?: Response;
  /** What the next handler threw, if it did. */
  readonly error?: unknown;
}

export function history(next: Handler, container: Transaction[]): Handler {
  return async (request, options) => {
    try {
      const response = await next(request, options);
      container.push({ request, options, response });
      return response;
    } catch (error) {
      container.push({ request, options, error });
      throw error;
    }
  };
}
