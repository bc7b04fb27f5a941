import type { Request, Response } from '@urikit/http';
import type { Handler } from '../handler.js';
import type { RequestOptions } from '../options/options.js';

/** A request, with its response or its error. */
export interface Transaction {
  readonly request: Request;
  readonly options: Readonly<RequestOptions>;
  readonly response?: Response;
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
