import type { Request, Response } from '@urikit/http';
import { ignore, onEvent } from '@urikit/http/internal';
import { AbortError, TimeoutError, type TransferError } from './errors.js';

/** Calls `listener` when `signal` aborts, at once if it has. Gives the function that stops listening. */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  if (signal.aborted) listener();
  const subscribe = (notify: () => void): void => {
    signal.addEventListener('abort', notify);
  };
  return signal.aborted ? ignore : onEvent(signal, subscribe, listener);
}

/** The error for a request whose signal has aborted. */
export function abortError(signal: AbortSignal, request: Request, response?: Response): TransferError {
  const cause: unknown = signal.reason;
  if (cause instanceof TimeoutError) return new TimeoutError(cause.code, cause.reason, { request, response });
  return (cause as Partial<Error> | null)?.name === 'TimeoutError'
    ? new TimeoutError('timeout', 'its signal timed out', { request, response, cause })
    : new AbortError('aborted', 'aborted', { request, response, cause });
}

/** `promise`, unless `signal` aborts first. */
export function abortable<T>(
  promise: Promise<T>,
  request: Request,
  signal: AbortSignal | undefined,
): Promise<T> {
  if (signal === undefined) return promise;
  return new Promise((resolve, reject) => {
    const stop = onAbort(signal, () => {
      reject(abortError(signal, request));
    });
    promise.then(resolve, reject).finally(stop);
  });
}
