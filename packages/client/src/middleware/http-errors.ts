import { ClientResponse } from '../client-response.js';
import { ClientError, ServerError } from '../errors.js';
import type { Handler } from '../handler.js';
import { keptBody } from './kept-body.js';

export function httpErrors(next: Handler): Handler {
  return async (request, options) => {
    const response = await next(request, options);
    const status = response.getStatusCode();
    if (status < 400 || options.httpErrors === false) return response;
    const last = ClientResponse.of(response, request).getRequest();
    const kept = response.getBody().isSeekable()
      ? response
      : response.withBody(await keptBody(last, response, options.headersTimeout ?? 0));
    throw new (status < 500 ? ClientError : ServerError)(last, kept);
  };
}
