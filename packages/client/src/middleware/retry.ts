import { devNull } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Request, Response } from '@urikit/http';
import { channelAt, contentInMemory, retryDelay } from '@urikit/http/internal';
import { abortError } from '../abort.js';
import { type TransferCode, TransferError } from '../errors.js';
import type { Handler } from '../handler.js';
import type { RequestOptions, RetryOptions } from '../options/options.js';
import { canResend, IDEMPOTENT } from '../transport/upload.js';
import { isPath } from './sink.js';

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
// prettier-ignore
const PASSING_FAULTS: readonly TransferCode[] = [
  'dns', 'connect', 'connect-timeout', 'headers-timeout', 'read-timeout', 'connection-lost', 'truncated',
];

/** A proxy that cannot be reached may come back, unlike one that refuses. A system error is an E and a word. */
function isProxyDown({ code, cause }: TransferError): boolean {
  return (
    code === 'proxy' && /^E(?:[A-Z]+|AI_AGAIN)$/.test((cause as { code?: string } | undefined)?.code ?? '')
  );
}

function isPassing(error: unknown): error is TransferError {
  if (!(error instanceof TransferError)) return false;
  const fault = error as TransferError;
  return PASSING_FAULTS.includes(fault.code) || isProxyDown(fault);
}

/** What a stream, a pipe or a device was given cannot be taken back. The null device keeps nothing. */
async function hasUsedSink({ response }: TransferError, { sink }: RequestOptions): Promise<boolean> {
  if (response === undefined || sink === undefined || sink === devNull) return false;
  return !isPath(sink) || (await channelAt(sink)) !== undefined;
}

/** Frees a connection or a temporary file. A body in memory stays, for a history that holds it. */
export async function discard(response: Response | undefined): Promise<void> {
  const body = response?.getBody();
  if (body !== undefined && contentInMemory(body) === undefined) await body.close();
}

async function withRetries(
  next: Handler,
  request: Request,
  options: RequestOptions,
  settings: RetryOptions,
): Promise<Response> {
  const {
    limit = 2,
    statuses = PASSING_STATUSES,
    delay: firstDelay = 500,
    maxDelay = 30_000,
    onRetry,
  } = settings;
  const { signal } = options;
  for (let retry = 1; retry <= limit; retry++) {
    let response: Response | undefined;
    let error: TransferError | undefined;
    try {
      response = await next(request, options);
      if (!statuses.includes(response.getStatusCode())) return response;
    } catch (thrown) {
      if (!isPassing(thrown) || (await hasUsedSink(thrown, options))) throw thrown;
      error = thrown;
    }
    const backoff = Math.min(firstDelay * 2 ** Math.min(retry - 1, 31), maxDelay);
    const delay = retryDelay(response?.getHeader('Retry-After')[0]) ?? backoff * (1 - Math.random() / 2);
    if (response !== undefined && delay > maxDelay) return response;
    try {
      await onRetry?.({ request, response, error, retry, delay });
    } finally {
      await discard(response);
    }
    await sleep(delay, undefined, { signal }).catch((cause: unknown) => {
      throw signal === undefined ? cause : abortError(signal, request);
    });
  }
  return next(request, options);
}

/** A request whose body cannot be sent twice is tried once, and its own failure is what the caller gets. */
export function retry(next: Handler): Handler {
  return (request, options) => {
    const given = options.retry;
    if (!given) return next(request, options);
    const settings = given === true ? {} : typeof given === 'number' ? { limit: given } : given;
    const isAllowed = (settings.methods ?? IDEMPOTENT).some(
      (method) => method.toUpperCase() === request.getMethod(),
    );
    return isAllowed && canResend(request)
      ? withRetries(next, request, options, settings)
      : next(request, options);
  };
}
