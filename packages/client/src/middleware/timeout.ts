import { PumpStream, type Request, Response, type Stream } from '@urikit/http';
import { onAbort } from '../abort.js';
import { checkMessage } from '../client-response.js';
import { type TimeoutCode, TimeoutError } from '../errors.js';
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

interface Limit {
  readonly code: TimeoutCode;
  /** Why the request failed, up to the number of milliseconds. */
  readonly reason: string;
  /** Settles the timer once there is a response, and says whether the signal must still reach its body. */
  readonly onResponse: (response: Response, options: RequestOptions, timer: NodeJS.Timeout) => boolean;
}

const WHOLE_TRANSFER: Limit = {
  code: 'timeout',
  reason: 'not done within',
  onResponse(response, { stream }, timer) {
    if (!stream || response.getBody().isSeekable()) return false;
    // From here on the connection keeps the process alive, if anything should. On workerd a timer is a number.
    if (typeof timer === 'object') timer.unref();
    return true;
  },
};

const HEADERS: Limit = {
  code: 'headers-timeout',
  reason: 'no headers within headersTimeout,',
  onResponse(response, { signal }, timer) {
    clearTimeout(timer);
    const body = checkMessage('A handler must give', Response, response).getBody();
    return signal !== undefined && !body.isSeekable();
  },
};

async function within(
  milliseconds: number,
  { code, reason, onResponse }: Limit,
  next: Handler,
  request: Request,
  options: RequestOptions,
): Promise<Response> {
  const controller = new AbortController();
  const timer = setTimeout(() => {
    controller.abort(new TimeoutError(code, `${reason} ${milliseconds} ms`, { request }));
  }, milliseconds);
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
    if (onResponse(response, options, timer))
      return response.withBody(await watched(response.getBody(), done));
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
    options.timeout
      ? within(options.timeout, WHOLE_TRANSFER, next, request, options)
      : next(request, options);
}

/** Does the same for `headersTimeout`. It goes right around the handler, which answers once it has the headers. */
export function headersTimeout(next: Handler): Handler {
  return (request, options) =>
    options.headersTimeout
      ? within(options.headersTimeout, HEADERS, next, request, options)
      : next(request, options);
}
