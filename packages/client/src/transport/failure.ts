import type { Request, Response } from '@urikit/http';
import { InvalidArgumentError, UrikitError } from '@urikit/uri';
import { ConnectError, TimeoutError, TransferError } from '../errors.js';
import { REFUSED_ADDRESS } from './address-guard.js';

/** How far a transfer had come. */
interface Phase {
  readonly request: Request;
  readonly response: Response | undefined;
  readonly isConnected: boolean;
}

/** Some of Node's errors and undici's hold a certificate, or the bytes of a response. */
function withoutData(error: NodeJS.ErrnoException): Error {
  const { code, errno, syscall } = error;
  const first = (error as Partial<AggregateError>).errors?.[0] as Error | undefined;
  // What a server wrote may be in the message too, as the names in its certificate are.
  const message = (error.message || (first?.message ?? '')).trim().replace(/[^ -~]/g, ' ');
  return Object.assign(new Error(message), syscall === undefined ? { code } : { code, errno, syscall });
}

function connectError(
  { code = '', syscall, message }: NodeJS.ErrnoException,
  request: Request,
  cause: Error,
): Error {
  const context = { request, cause };
  if (code === REFUSED_ADDRESS) return new ConnectError('address-refused', message, { request });
  if (/^UND_ERR_(?:CONNECT|HEADERS)_TIMEOUT/.test(code))
    return new TimeoutError('connect-timeout', 'no connection within connectTimeout', context);
  if (syscall === 'getaddrinfo' || code === 'ERR_INVALID_URL')
    return new ConnectError('dns', `cannot find the host (${code})`, context);
  if (/^UND_ERR_(?:ABORTED|PRX_CONN)/.test(code))
    return new ConnectError('proxy', `the proxy made no tunnel: ${cause.message}`, context);
  // A system error is a bare E and a word, as in ECONNREFUSED; those of OpenSSL have underscores.
  return /^E[A-Z]+$/.test(code)
    ? new ConnectError('connect', `cannot connect: ${cause.message}`, context)
    : new ConnectError('tls', `TLS failed: ${code.startsWith('ERR_SSL') ? code : cause.message}`, context);
}

/** Our error for one of undici's or Node's. */
export function failure(error: NodeJS.ErrnoException, { request, response, isConnected }: Phase): Error {
  if (error instanceof UrikitError) return error;
  const cause = withoutData(error.code === 'UND_ERR_PRX_TLS' ? (error.cause as Error) : error);
  const context = { request, response, cause };
  const { code = '' } = error;
  if (/^UND_ERR_(?:INVALID_ARG|NOT_SUPPORTED)/.test(code))
    return new InvalidArgumentError(`The request cannot be sent: ${cause.message}`);
  if (!isConnected) return connectError(error, request, cause);
  if (/^UND_ERR_(?:HEADERS|BODY)_TIMEOUT/.test(code))
    return new TimeoutError('read-timeout', 'the server was silent for longer than readTimeout', context);
  if (code === 'UND_ERR_REQ_CONTENT_LENGTH_MISMATCH')
    return new TransferError('body-failed', 'its body is not as long as its Content-Length says', context);
  if (response !== undefined)
    return new TransferError('truncated', `the body was cut short: ${cause.message}`, context);
  if (code.startsWith('ERR_SSL')) return new TransferError('tls', `TLS failed: ${code}`, context);
  return error.name === 'HTTPParserError' ||
    error.message.startsWith('bad ') ||
    code === 'UND_ERR_HEADERS_OVERFLOW'
    ? new TransferError('invalid-response', `the response is not valid: ${cause.message}`, context)
    : new TransferError(
        'connection-lost',
        `the connection ended before a response: ${cause.message}`,
        context,
      );
}
