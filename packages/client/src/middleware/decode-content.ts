import { PumpStream, type Request, Response, type Stream, StreamError } from '@urikit/http';
import {
  carriesContent,
  contentCodings,
  DEFAULT_MAX_INFLATED,
  HAS_ZSTD,
  inflateAll,
  isDecodable,
} from '@urikit/http/internal';
import { checkMessage } from '../client-response.js';
import { TransferError } from '../errors.js';
import type { Handler } from '../handler.js';
import { ACCEPTED_CODINGS } from '../request/defaults.js';
import type { RequestOptions } from '../options/options.js';

function inflated(
  request: Request,
  response: Response,
  codings: string[],
  maxSize: number | undefined,
): Stream {
  const body = inflateAll(response.getBody(), codings, maxSize);
  const pump = async (): Promise<Uint8Array | null> => {
    try {
      const chunk = await body.read();
      return chunk.length > 0 ? chunk : null;
    } catch (cause) {
      await body.close();
      if (!(cause instanceof StreamError)) throw cause;
      throw cause.code === 'too-large'
        ? new TransferError('too-large', 'the body inflates to more than maxDecodedSize', {
            request,
            response,
          })
        : new TransferError('invalid-response', 'the compressed body is damaged or cut short', {
            request,
            response,
            cause,
          });
    }
  };
  return new PumpStream(pump, { onClose: () => body.close() });
}

/** The two headers that no longer hold are kept under the names that Guzzle gives them. */
function decoded(request: Request, response: Response, maxSize: number | undefined): Response {
  const codings = contentCodings(response.getHeaderLine('Content-Encoding'));
  if (codings.length === 0 || !isDecodable(codings, { zstd: HAS_ZSTD })) return response;
  let result = response.withBody(inflated(request, response, codings, maxSize));
  for (const name of ['Content-Encoding', 'Content-Length'].filter((each) => response.hasHeader(each)))
    result = result.withoutHeader(name).withHeader(`X-Encoded-${name}`, response.getHeader(name));
  return result;
}

/** Who allows a large body allows it compressed too. A handler that decodes, as fetch does, needs the same limit. */
function withDecodedLimit(options: RequestOptions): RequestOptions {
  const { maxDecodedSize, maxResponseSize = 0 } = options;
  return maxDecodedSize === undefined && maxResponseSize > DEFAULT_MAX_INFLATED
    ? { ...options, maxDecodedSize: maxResponseSize }
    : options;
}

export function decodeContent(next: Handler): Handler {
  return async (request, given) => {
    const options = withDecodedLimit(given);
    const decodes = options.decodeContent !== false;
    // A range of compressed bytes cannot be decoded.
    const asks = decodes && !request.hasHeader('Accept-Encoding') && !request.hasHeader('Range');
    const sent = asks ? request.withHeader('Accept-Encoding', ACCEPTED_CODINGS) : request;
    const response = checkMessage('A handler must give', Response, await next(sent, options));
    return decodes &&
      response.hasHeader('Content-Encoding') &&
      carriesContent(request.getMethod(), response) &&
      response.getStatusCode() !== 206
      ? decoded(request, response, options.maxDecodedSize)
      : response;
  };
}
