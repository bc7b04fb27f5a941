import type { Request, Stream } from '@urikit/http';
import { chunksFromStart, contentInMemory, ignore, messageOf } from '@urikit/http/internal';
import { TransferError } from '../errors.js';

/** A request's body, as undici takes it. */
export interface Upload {
  readonly content: string | Uint8Array | AsyncIterable<Uint8Array>;
  readonly size: number | null;
  /** For the end of the exchange: closes a body that is read once, even while it waits for data. */
  readonly stop?: () => void;
}

/** RFC 9110 section 9.2.2: sending one of these twice does what sending it once does. */
export const IDEMPOTENT: readonly string[] = ['GET', 'HEAD', 'OPTIONS', 'TRACE', 'PUT', 'DELETE'];

/** The bodies that an upload has begun to read. */
const begun = new WeakSet<Stream>();

export function canResend(request: Request): boolean {
  return request.getBody().isSeekable();
}

function unreadable(request: Request, cause: unknown): TransferError {
  return new TransferError('body-failed', `cannot read its body: ${messageOf(cause)}`, { request, cause });
}

async function* chunksOf(request: Request, onSent: (total: number) => void): AsyncGenerator<Uint8Array> {
  const body = request.getBody();
  begun.add(body);
  try {
    let sent = 0;
    const chunks = chunksFromStart(body);
    for (;;) {
      const { done, value } = await chunks.next().catch((cause: unknown) => {
        throw unreadable(request, cause);
      });
      if (done) return;
      yield value;
      onSent((sent += value.length));
    }
  } finally {
    // Nobody can use the rest of it, and it may hold a file open.
    if (!body.isSeekable()) await body.close();
  }
}

/** Closes a body that is read once and never got its turn, as a Node stream of a file must be. */
export async function abandonUpload(request: Request): Promise<void> {
  if (!canResend(request) && !begun.has(request.getBody())) await request.getBody().close();
}

/** The body if it is all in memory. */
export function uploadAtHand(request: Request): Upload | undefined {
  const content = contentInMemory(request.getBody());
  return content === undefined ? undefined : { content, size: Buffer.byteLength(content) };
}

/** The body from its start, in chunks. `onSent` gets the number of bytes that the connection has taken. */
export async function streamedUpload(request: Request, onSent: (total: number) => void): Promise<Upload> {
  const body = request.getBody();
  if (!body.isReadable() || (!body.isSeekable() && (body.tell() > 0 || begun.has(body))))
    throw new TransferError(
      'body-spent',
      'its body was read already and cannot rewind; a CachingStream can',
      { request },
    );
  const size = await body.getSize().catch((cause: unknown) => {
    throw unreadable(request, cause);
  });
  const stop = (): void => {
    if (!body.isSeekable()) body.close().catch(ignore);
  };
  return { content: chunksOf(request, onSent), size, stop };
}
