import type { Request, Response } from '@urikit/http';
import { InvalidArgumentError, UrikitError } from '@urikit/uri';
import { ConnectError, TimeoutError, TransferError } from '../errors.js';
import { REFUSED_ADDRESS } from './address-guard.js';

/** How far a transfer had come. */
interface Phase {
  readonly request: Request;
  readonly response: Response | undefined;
  readonly isConnected: boolean;
  /** Whether the request is one that a proxy is to pass on. */
  readonly isToProxy?: boolean;
}

const PROXY_FAILED = 'URIKIT_PROXY_FAILED';
const CONNECT_TIMEOUT = /^UND_ERR_(?:CONNECT|HEADERS)_TIMEOUT/;

/** Marks an error as the proxy's, for its way through undici. A timeout stays one. */
export function proxyFailure(cause: NodeJS.ErrnoException): Error {
  if (CONNECT_TIMEOUT.test(cause.code ?? '')) return cause;
  return Object.assign(new Error(cause.message, { cause }), { code: PROXY_FAILED });
}

/** `MockAgent`'s own message quotes the query, the body or the headers. */
function unmatched({ message }: Error, request: Request): Error {
  const part = /^Mock dispatch not matched for (path|method|body|headers)/.exec(message)?.[1] ?? 'origin';
  return new ConnectError('connect', `no interceptor of the MockAgent matches its ${part}`, { request });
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
  isToProxy: boolean,
): Error {
  const context = { request, cause };
  if (code === REFUSED_ADDRESS) return new ConnectError('address-refused', message, { request });
  if (CONNECT_TIMEOUT.test(code))
    return new TimeoutError('connect-timeout', 'no connection within connectTimeout', context);
  if (isToProxy || code === PROXY_FAILED)
    return new ConnectError('proxy', `cannot use the proxy: ${cause.message}`, context);
  if (syscall === 'getaddrinfo' || code === 'ERR_INVALID_URL')
    return new ConnectError('dns', `cannot find the host (${code})`, context);
  if (/^UND_ERR_(?:ABORTED|PRX_CONN)/.test(code))
    return new ConnectError('proxy', `the proxy made no tunnel: ${cause.message}`, context);
  // A system error is a bare E and a word, as in ECONNREFUSED; those of OpenSSL have underscores.
  // A user's dispatcher may also fail with a code of undici's, or with none.
  return /^(?:E[A-Z]+|UND_ERR_(?!PRX_TLS)\w+|)$/.test(code)
    ? new ConnectError('connect', `cannot connect: ${cause.message}`, context)
    : new ConnectError('tls', `TLS failed: ${code.startsWith('ERR_SSL') ? code : cause.message}`, context);
}

/** Our error for one of undici's or Node's. */
export function failure(error: NodeJS.ErrnoException, phase: Phase): Error {
  const { request, response, isConnected, isToProxy = false } = phase;
  if (error instanceof UrikitError) return error;
  if (error.code === 'UND_MOCK_ERR_MOCK_NOT_MATCHED') return unmatched(error, request);
  const isWrapped = error.code === 'UND_ERR_PRX_TLS' || error.code === PROXY_FAILED;
  const cause = withoutData(isWrapped ? (error.cause as Error) : error);
  const context = { request, response, cause };
  const { code = '' } = error;
  if (/^UND_ERR_(?:INVALID_ARG|NOT_SUPPORTED)/.test(code))
    return new InvalidArgumentError(`The request cannot be sent: ${cause.message}`);
  if (!isConnected) return connectError(error, request, cause, isToProxy);
  if (code === 'UND_ERR_HEADERS_OVERFLOW')
    return new TransferError('too-large', 'the headers are larger than maxHeaderSize', context);
  if (code === 'UND_ERR_RES_EXCEEDED_MAX_SIZE')
    return new TransferError('too-large', 'the body is larger than the dispatcher allows', context);
  if (/^UND_ERR_(?:HEADERS|BODY)_TIMEOUT/.test(code))
    return new TimeoutError('read-timeout', 'the server was silent for longer than readTimeout', context);
  if (code === 'UND_ERR_REQ_CONTENT_LENGTH_MISMATCH')
    return new TransferError('body-failed', 'its body is not as long as its Content-Length says', context);
  if (response !== undefined)
    return new TransferError('truncated', `the body was cut short: ${cause.message}`, context);
  if (code.startsWith('ERR_SSL')) return new TransferError('tls', `TLS failed: ${code}`, context);
  return error.name === 'HTTPParserError' || error.message.startsWith('bad ')
    ? new TransferError('invalid-response', `the response is not valid: ${cause.message}`, context)
    : new TransferError(
        'connection-lost',
        `the connection ended before a response: ${cause.message}`,
        context,
      );
}
