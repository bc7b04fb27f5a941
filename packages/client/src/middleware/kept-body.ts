import { PumpStream, type Request, type Response, type Stream } from '@urikit/http';
import { ignore } from '@urikit/http/internal';
import { TransferError } from '../errors.js';

const MAX_KEPT = 1024 * 1024;

/**
 * Takes the body of an error off its connection, since nobody closes one. It waits at most `patience` milliseconds,
 * or without limit for 0. If the body is not whole, a reader gets what had come, and then the reason.
 */
export async function keptBody(
  request: Request,
  response: Response,
  patience: number,
): Promise<Stream | Uint8Array> {
  const body = response.getBody();
  const chunks: Uint8Array[] = [];
  let failure: unknown;
  const giveUp = (): void => {
    const reason = `the body of an error was not done within ${patience} ms`;
    failure = new TransferError('truncated', reason, { request, response });
    body.close().catch(ignore);
  };
  const timer = patience > 0 ? setTimeout(giveUp, patience) : undefined;
  try {
    let room = MAX_KEPT;
    for await (const chunk of body) {
      chunks.push(chunk.subarray(0, room));
      if ((room -= chunk.length) < 0)
        throw new TransferError('too-large', 'only 1 MiB of a streamed error is kept', { request, response });
    }
    if (failure === undefined) return Buffer.concat(chunks);
  } catch (error) {
    failure ??= error;
  } finally {
    clearTimeout(timer);
    await body.close();
  }
  return new PumpStream(() => {
    if (chunks.length === 0) throw failure;
    return Buffer.concat(chunks.splice(0));
  });
}
