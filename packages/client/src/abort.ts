import type { Request, Response } from '@urikit/http';
import { AbortError, TimeoutError, type TransferError } from './errors.js';

const listenersOf = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * Calls `listener` when `signal` aborts, and gives the function that stops listening. A signal gets one event
 * listener however many requests share it, since Node warns of more than ten.
 */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  const listeners = listenersOf.get(signal) ?? new Set();
  if (!listenersOf.has(signal)) {
    listenersOf.set(signal, listeners);
    signal.addEventListener('abort', () => {
      for (const each of listeners) each();
    });
  }
  if (signal.aborted) listener();
  else listeners.add(listener);
  return () => listeners.delete(listener);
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
