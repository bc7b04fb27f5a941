import { PumpStream, type Request, type Response, type Stream } from '@urikit/http';
import { onAbort } from '../abort.js';
import { TimeoutError } from '../errors.js';
import type { Handler } from '../handler.js';
import type { RequestOptions } from '../options/options.js';

/** `body`, with a call of `done` once it has ended, failed or been closed. */
async function watched(body: Stream, done: () => void): Promise<Stream> {
  const pump = async (): Promise<Uint8Array | null> => {
    let chunk: Uint8Array | undefined;
    try {
      chunk = await body.read();
      return chunk.length > 0 ? chunk : null;
    } finally {
      if (!chunk?.length) done();
    }
  };
  const onClose = (): Promise<void> => {
    done();
    return body.close();
  };
  return new PumpStream(pump, { onClose, size: (await body.getSize()) ?? undefined });
}

async function within(
  limit: number,
  next: Handler,
  request: Request,
  options: RequestOptions,
): Promise<Response> {
  const controller = new AbortController();
  const timer = setTimeout(() => {
    controller.abort(new TimeoutError('timeout', `not done within ${limit} ms`, { request }));
  }, limit);
  const { signal } = options;
  const stopListening =
    signal &&
    onAbort(signal, () => {
      controller.abort(signal.reason);
    });
  const done = (): void => {
    clearTimeout(timer);
    stopListening?.();
  };
  try {
    const response = await next(request, { ...options, signal: controller.signal });
    if (options.stream && !response.getBody().isSeekable()) {
      // From here on the connection keeps the process alive, if anything should. On workerd a timer is a number.
      if (typeof timer === 'object') timer.unref();
      return response.withBody(await watched(response.getBody(), done));
    }
    done();
    return response;
  } catch (error) {
    done();
    throw error;
  }
}

/** Turns `timeout` into the `signal` that the handlers below obey. It runs until the body has arrived. */
export function timeout(next: Handler): Handler {
  return (request, options) =>
    options.timeout ? within(options.timeout, next, request, options) : next(request, options);
}
