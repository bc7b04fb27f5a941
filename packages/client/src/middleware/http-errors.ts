import { PumpStream, type Request, type Response, type Stream } from '@urikit/http';
import { ClientResponse } from '../client-response.js';
import { ClientError, ServerError, TransferError } from '../errors.js';
import type { Handler } from '../handler.js';

const MAX_KEPT = 1024 * 1024;

/** Takes a streamed body off its connection, since nobody closes the body of an error. */
async function keptBody(request: Request, response: Response): Promise<Stream | Uint8Array> {
  const body = response.getBody();
  let start: Uint8Array | undefined;
  let failure: unknown;
  try {
    start = await body.read(MAX_KEPT);
    if ((await body.read(1)).length === 0) return start;
    failure = new TransferError('too-large', 'only 1 MiB of a streamed error is kept', { request, response });
  } catch (error) {
    failure = error;
  } finally {
    await body.close();
  }
  return new PumpStream(() => {
    const chunk = start;
    start = undefined;
    if (chunk === undefined) throw failure;
    return chunk;
  });
}

export function httpErrors(next: Handler): Handler {
  return async (request, options) => {
    const response = await next(request, options);
    const status = response.getStatusCode();
    if (status < 400 || options.httpErrors === false) return response;
    const last = ClientResponse.of(response, request).getRequest();
    const kept = response.getBody().isSeekable()
      ? response
      : response.withBody(await keptBody(last, response));
    throw new (status < 500 ? ClientError : ServerError)(last, kept);
  };
}
