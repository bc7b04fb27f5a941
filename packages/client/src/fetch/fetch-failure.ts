import type { Request, Response } from '@urikit/http';
import { UrikitError } from '@urikit/uri';
import { ConnectError, TimeoutError, TransferError } from '../errors.js';
import { failure } from '../transport/failure.js';

/** The codes, of Node and of Bun, that show that no connection was made. */
const NOT_CONNECTED =
  /^(?:ECONNREFUSED|E(?:HOST|NET)UNREACH|ENOTFOUND|EAI_|UND_ERR_CONNECT_TIMEOUT)|CERT|SSL|TLS|SIGN/;
const BUN_NOT_CONNECTED = /^(?:ConnectionRefused|FailedToOpenSocket)$/;

/** Node's `fetch` gives up with a code of undici's, and Bun's with a `DOMException`. */
function isOwnTimeLimit(error: NodeJS.ErrnoException | null): boolean {
  return error?.name === 'TimeoutError' || /^UND_ERR_(?:HEADERS|BODY)_TIMEOUT$/.test(error?.code ?? '');
}

/** Our error for one of `fetch`'s. Node wraps each in a `TypeError` that says only "fetch failed". */
export function fetchFailure(thrown: unknown, request: Request, response?: Response): Error {
  const error = ((thrown as Error | null)?.cause ?? thrown) as NodeJS.ErrnoException | null;
  if (error instanceof UrikitError) return error;
  if (isOwnTimeLimit(error)) {
    const reason = 'the server was silent for longer than fetch itself waits';
    return new TimeoutError('read-timeout', reason, { request, response });
  }
  // On Node 26 this error has no code.
  if (error?.name === 'HTTPParserError') return failure(error, { request, response, isConnected: true });
  const code = error?.code;
  if (error === null || typeof code !== 'string' || code.startsWith('ERR_NOCK')) {
    // A mock's message may quote the request.
    const context = { request, response, cause: thrown };
    return new TransferError(response ? 'truncated' : 'connection-lost', 'fetch failed', context);
  }
  if (BUN_NOT_CONNECTED.test(code)) return new ConnectError('connect', 'cannot connect', { request });
  const isConnected = response !== undefined || !(error.syscall === 'connect' || NOT_CONNECTED.test(code));
  return failure(error, { request, response, isConnected });
}
