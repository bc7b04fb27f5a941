import { STATUS_CODES } from 'node:http';
import { type Request, Response } from '@urikit/http';
import { describeRequest } from '@urikit/http/internal';
import { UrikitError } from '@urikit/uri';
import { checkObject } from '@urikit/uri/internal';
import { checkMessage, checkRequest, ClientResponse } from './client-response.js';

/** Why no connection was made: the name, the socket, the certificate, the proxy or `allowAddress`. */
export type ConnectCode = 'dns' | 'connect' | 'tls' | 'proxy' | 'address-refused';
/** Which limit ran out: `timeout`, `connectTimeout`, `headersTimeout` or `readTimeout`. */
export type TimeoutCode = 'timeout' | 'connect-timeout' | 'headers-timeout' | 'read-timeout';
/** Every `code` that a `TransferError` can have. */
export type TransferCode =
  | ConnectCode
  | TimeoutCode
  | 'aborted'
  | 'connection-lost'
  | 'truncated'
  | 'invalid-response'
  | 'invalid-redirect'
  | 'too-many-redirects'
  | 'too-large'
  | 'body-spent'
  | 'body-failed'
  | 'sink-failed'
  | 'bad-response';

/** What a `TransferError` is about, for a handler or a test that makes one. */
export interface TransferContext {
  /** The request that failed. */
  request: Request;
  /** The response, if its status and headers had arrived. */
  response?: Response | undefined;
  /** The error that led to this one. */
  cause?: unknown;
}

/**
 * A request that failed. Its message and its printed forms hold no userinfo, query, secret header or body.
 *
 * Some errors of your own become its `cause`. The reason of a request's `signal` does so with the code `aborted`, or
 * `timeout` for `AbortSignal.timeout`. What `progress` throws gives `aborted`. The failure of a body's stream gives
 * `body-failed`, and that of a `sink` gives `sink-failed`.
 *
 * A TLS failure on a connection that was already made is a plain `TransferError` with the code `tls`, and no
 * `ConnectError`.
 *
 * @example
 * const handler = new MockHandler([new Response(200, {}, 'too long')]);
 * const error = await new Client({ handler }).get('https://example.com/', { maxResponseSize: 4 }).catch((e) => e);
 * error instanceof TransferError; // => true
 * error.code; // => 'too-large'
 */
export class TransferError<Code extends TransferCode = TransferCode> extends UrikitError<Code> {
  override name = 'TransferError';
  /** The message without the request before it. */
  declare readonly reason: string;
  /** After a redirect, the request that failed. */
  declare readonly request: Request;
  /** The response, if its status and headers had arrived. */
  declare readonly response: ClientResponse | undefined;

  /** The message is the method and URI of the request, followed by `reason`. Keep secrets out of `reason`. */
  constructor(code: Code, reason: string, context: TransferContext) {
    checkObject('The context', context);
    const { request, response, cause } = context;
    checkRequest('The request must be', request);
    super(code, `${describeRequest(request)}: ${reason}`, cause === undefined ? undefined : { cause });
    // Not enumerable, so that a logger that walks an error's properties does not reach the headers.
    Object.defineProperties(this, {
      reason: { value: reason },
      request: { value: request },
      response: { value: response && ClientResponse.of(response, request) },
    });
  }

  /** What `JSON.stringify` writes, which is safe to log. */
  toJSON(): {
    /** The name of the error's class. */
    name: string;
    /** The stable code to branch on. */
    code: Code;
    /** The request and the reason, for people. */
    message: string;
    /** The response's status, if there was a response. */
    status: number | undefined;
  } {
    return {
      name: this.name,
      code: this.code,
      message: this.message,
      status: this.response?.getStatusCode(),
    };
  }
}

/**
 * No connection was made, so nothing of the request was sent.
 *
 * @example
 * const request = new Request('GET', 'https://example.com/');
 * const error = new ConnectError('dns', 'cannot find the host', { request });
 * await new Client({ handler: new MockHandler([error]) }).send(request); // throws ConnectError
 */
export class ConnectError extends TransferError<ConnectCode> {
  override name = 'ConnectError';
}

/**
 * A time limit ran out, and `code` says which. The server may still have acted on the request.
 *
 * @example
 * const handler = new MockHandler([() => new Promise<never>(() => {})]);
 * await new Client({ handler }).get('https://example.com/', { timeout: 1 }); // throws TimeoutError
 */
export class TimeoutError extends TransferError<TimeoutCode> {
  override name = 'TimeoutError';
}

/**
 * The request was ended by its `signal`, by a `progress` callback that threw, or by `close()`. The signal's reason
 * or the callback's error is the `cause`.
 *
 * @example
 * const signal = AbortSignal.abort('not needed');
 * const handler = new MockHandler([new Response(200)]);
 * const error = await new Client({ handler }).get('https://example.com/', { signal }).catch((e) => e);
 * [error.name, error.cause]; // => ['AbortError', 'not needed']
 */
export class AbortError extends TransferError<'aborted'> {
  override name = 'AbortError';
}

/**
 * There were more redirects than `allowRedirects.max` allows.
 *
 * @example
 * const handler = new MockHandler([new Response(302, { Location: '/next' })]);
 * const client = new Client({ handler, allowRedirects: { max: 0 } });
 * await client.get('https://example.com/'); // throws TooManyRedirectsError
 */
export class TooManyRedirectsError extends TransferError<'too-many-redirects'> {
  override name = 'TooManyRedirectsError';
  /** The redirect that was not followed. Its `getRedirectHistory()` has the earlier ones. */
  declare readonly response: ClientResponse;
}

/**
 * The server answered with a status of 400 or more. `httpErrors: false` gives the response instead.
 *
 * @example
 * const handler = new MockHandler([new Response(422, {}, 'name is missing')]);
 * const error = await new Client({ handler }).get('https://example.com/').catch((e) => e);
 * error instanceof BadResponseError; // => true
 * await error.response.text(); // => 'name is missing'
 */
export class BadResponseError extends TransferError<'bad-response'> {
  override name = 'BadResponseError';
  /** The server's answer, whose body can still be read. */
  declare readonly response: ClientResponse;
  /** The response's status code. */
  readonly status: number;

  /** The message has the standard phrase for the status, and none of the server's own words. */
  constructor(request: Request, response: Response) {
    const status = checkMessage('The response must be', Response, response).getStatusCode();
    // The server's own reason phrase and body may repeat what the request held.
    super('bad-response', `${status} ${STATUS_CODES[status] ?? ''}`.trim(), { request, response });
    this.status = status;
  }
}

/**
 * A status from 400 to 499: the server refused the request.
 *
 * @example
 * const handler = new MockHandler([new Response(404)]);
 * await new Client({ handler }).get('https://example.com/'); // throws ClientError
 */
export class ClientError extends BadResponseError {
  override name = 'ClientError';
}

/**
 * A status of 500 or more: the server failed.
 *
 * @example
 * const handler = new MockHandler([new Response(503)]);
 * await new Client({ handler }).get('https://example.com/'); // throws ServerError
 */
export class ServerError extends BadResponseError {
  override name = 'ServerError';
}
