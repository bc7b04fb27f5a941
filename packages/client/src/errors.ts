import { STATUS_CODES } from 'node:http';
import { Request, Response } from '@urikit/http';
import { describeRequest } from '@urikit/http/internal';
import { UrikitError } from '@urikit/uri';
import { checkObject } from '@urikit/uri/internal';
import { checkMessage } from './arguments.js';
import { ClientResponse } from './client-response.js';

export type ConnectCode = 'dns' | 'connect' | 'tls' | 'proxy' | 'address-refused';
export type TimeoutCode = 'timeout' | 'connect-timeout' | 'read-timeout';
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

export interface TransferContext {
  request: Request;
  response?: Response | undefined;
  cause?: unknown;
}

/** A request that failed. Its message and its printed forms hold no userinfo, query, secret header or body. */
export class TransferError<Code extends TransferCode = TransferCode> extends UrikitError<Code> {
  override name = 'TransferError';
  /** The message without the request before it. */
  declare readonly reason: string;
  /** After a redirect, the request that failed. */
  declare readonly request: Request;
  /** There if the response's head had arrived. */
  declare readonly response: ClientResponse | undefined;

  constructor(code: Code, reason: string, context: TransferContext) {
    checkObject('The context', context);
    const { request, response, cause } = context;
    checkMessage('The request must be', Request, request);
    super(code, `${describeRequest(request)}: ${reason}`, cause === undefined ? undefined : { cause });
    // Not enumerable, so that a logger that walks an error's properties does not reach the headers.
    Object.defineProperties(this, {
      reason: { value: reason },
      request: { value: request },
      response: { value: response && ClientResponse.of(response, request) },
    });
  }

  toJSON(): { name: string; code: Code; message: string; status: number | undefined } {
    return {
      name: this.name,
      code: this.code,
      message: this.message,
      status: this.response?.getStatusCode(),
    };
  }
}

/** No connection was made, so nothing of the request was sent. */
export class ConnectError extends TransferError<ConnectCode> {
  override name = 'ConnectError';
}

export class TimeoutError extends TransferError<TimeoutCode> {
  override name = 'TimeoutError';
}

/** The request's `signal` ended it, with the signal's reason as `cause`; or `close()` did. */
export class AbortError extends TransferError<'aborted'> {
  override name = 'AbortError';
}

export class TooManyRedirectsError extends TransferError<'too-many-redirects'> {
  override name = 'TooManyRedirectsError';
  declare readonly response: ClientResponse;
}

/** A status of 400 or more. */
export class BadResponseError extends TransferError<'bad-response'> {
  override name = 'BadResponseError';
  declare readonly response: ClientResponse;
  readonly status: number;

  constructor(request: Request, response: Response) {
    const status = checkMessage('The response must be', Response, response).getStatusCode();
    // The server's own reason phrase and body may repeat what the request held.
    super('bad-response', `${status} ${STATUS_CODES[status] ?? ''}`.trim(), { request, response });
    this.status = status;
  }
}

/** A 4xx status. */
export class ClientError extends BadResponseError {
  override name = 'ClientError';
}

/** A 5xx status. */
export class ServerError extends BadResponseError {
  override name = 'ServerError';
}
