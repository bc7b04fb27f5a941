import { UrikitError } from '@urikit/uri';
import { RequestError, StreamError } from '../errors.js';
import type { HeaderList } from '../headers/header-list.js';
import type { Data } from '../streams/bytes.js';
import { firstOf } from '../streams/events.js';
import { PumpStream } from '../streams/pump-stream.js';
import { streamFor } from '../streams/stream-for.js';
import type { Stream } from '../streams/stream.js';
import type { Incoming } from './node-types.js';
import type { ServerSettings } from './server-settings.js';

export function tooLarge(limit: string, value: number): RequestError {
  return new RequestError('too-large', `The request is over the limit ${limit}, which is ${value}`);
}

const cutShort = (options?: ErrorOptions): RequestError =>
  new RequestError('aborted', 'The client hung up before the end of the body', options);

const dropped = new WeakSet<Incoming>();

/** Lets the rest of a body flow away. A read after this fails, where it would have missed a part. */
export function dropBody(incoming: Incoming): void {
  dropped.add(incoming);
  incoming.resume();
}

/** Not Node's iterator, which destroys the socket when it is left, and with it the chance to answer 413. */
async function nextChunk(incoming: Incoming): Promise<Uint8Array | undefined> {
  for (;;) {
    if (dropped.has(incoming)) incoming.resume();
    if (dropped.has(incoming) || incoming.readableFlowing === true) {
      throw new StreamError('spent', 'The rest of the body is gone: read it before you answer');
    }
    const chunk = incoming.read() as Data | null;
    if (chunk !== null)
      return typeof chunk === 'string' ? Buffer.from(chunk, incoming.readableEncoding ?? undefined) : chunk;
    // An HTTP/2 request that was reset ends like a whole one, but for `aborted`.
    const isAborted = 'stream' in incoming ? incoming.aborted : incoming.destroyed && !incoming.readableEnded;
    if (isAborted) throw cutShort();
    if (incoming.readableEnded) return undefined;
    await firstOf(incoming, 'readable', 'end', 'close', 'error');
  }
}

/** A body that is refused at once if it declares too much, and otherwise as soon as it brings too much. */
function limited(
  next: () => Promise<Uint8Array | undefined>,
  headers: HeaderList,
  { limits: { maxBodySize } }: ServerSettings,
): Stream {
  const [declared] = headers.get('content-length');
  const size = declared !== undefined && /^\d+$/.test(declared) ? Number(declared) : undefined;
  if (size !== undefined && size > maxBodySize) throw tooLarge('maxBodySize', maxBodySize);
  let total = 0;
  const pump = async (): Promise<Uint8Array | undefined> => {
    const chunk = await next();
    total += chunk?.length ?? 0;
    if (total > maxBodySize) throw tooLarge('maxBodySize', maxBodySize);
    return chunk;
  };
  return new PumpStream(pump, { size });
}

const spent = (): Stream =>
  new PumpStream(() => Promise.reject(new StreamError('spent', 'The body was read before it got here')));

export function hasBody(incoming: Incoming): boolean {
  if ('stream' in incoming) return !incoming.stream.endAfterHeaders;
  return (incoming.headers['content-length'] ?? incoming.headers['transfer-encoding']) !== undefined;
}

/** Whether other code has read the body to its end and found nothing in it, as a parser does with an empty POST. */
export function wasFoundEmpty(incoming: Incoming): boolean {
  return incoming.readableEnded && !incoming.readableDidRead && !('stream' in incoming && incoming.aborted);
}

export function nodeBody(incoming: Incoming, headers: HeaderList, settings: ServerSettings): Stream {
  if (!hasBody(incoming) || wasFoundEmpty(incoming)) return streamFor();
  return incoming.readableDidRead ? spent() : limited(() => nextChunk(incoming), headers, settings);
}

export function fetchBody(
  request: globalThis.Request,
  headers: HeaderList,
  settings: ServerSettings,
): Stream {
  if (request.bodyUsed) return spent();
  const source = streamFor(request.body);
  if (request.body === null) return source;
  return limited(
    async () => {
      const chunk = await source.read().catch((cause: unknown) => {
        // Each runtime has an error of its own for a body that breaks off.
        throw cause instanceof UrikitError ? cause : cutShort({ cause });
      });
      return chunk.length > 0 ? chunk : undefined;
    },
    headers,
    settings,
  );
}
