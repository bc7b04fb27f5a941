import { PumpStream, type Request, type Response } from '@urikit/http';
import { carriesContent } from '@urikit/http/internal';
import { TransferError } from '../errors.js';

/** `response` with a body that fails past `limit` bytes. One that is known to be larger fails at once. */
export async function limitSize(request: Request, response: Response, limit: number): Promise<Response> {
  if (!carriesContent(request.getMethod(), response)) return response;
  const body = response.getBody();
  const refuse = async (): Promise<never> => {
    await body.close();
    throw new TransferError('too-large', 'the body is larger than maxResponseSize', { request, response });
  };
  const size = await body.getSize();
  if ((size ?? Number(response.getHeader('Content-Length')[0])) > limit) return refuse();
  if (size !== null && body.isSeekable()) return response;
  let total = 0;
  const pump = async (): Promise<Uint8Array | null> => {
    const chunk = await body.read();
    total += chunk.length;
    if (total > limit) return refuse();
    return chunk.length > 0 ? chunk : null;
  };
  return response.withBody(new PumpStream(pump, { onClose: () => body.close() }));
}
