import { UrikitError } from '@urikit/uri';

/**
 * Why a stream failed: the `code` of a `StreamError`.
 *
 * - `closed`: it was closed or detached.
 * - `not-readable`, `not-writable`, `not-seekable`: it does not allow that.
 * - `spent`: it was read already and cannot rewind.
 * - `truncated`: it ended short of its stated size.
 * - `too-large`: it inflates to more than the limit, or has a line or an event that is too long.
 * - `invalid-data`: its JSON or its compressed data is damaged.
 * - `io`: a file failed, and `cause` has the system's error.
 */
export type StreamCode =
  | 'closed'
  | 'not-readable'
  | 'not-writable'
  | 'not-seekable'
  | 'spent'
  | 'truncated'
  | 'too-large'
  | 'invalid-data'
  | 'io';

/**
 * A stream cannot do what it was asked to. `code` says why.
 *
 * @example
 * await Utils.streamFor('{').json(); // throws StreamError
 */
export class StreamError extends UrikitError<StreamCode> {
  override name = 'StreamError';
}

/**
 * The `code` of a `MessageError`, which names the part that is wrong. `invalid-message` is for a message that cannot be
 * parsed or converted, and `too-large` for a head past `maxHeaderSize`.
 */
export type MessageCode =
  | 'invalid-method'
  | 'invalid-target'
  | 'invalid-version'
  | 'invalid-status'
  | 'invalid-reason'
  | 'invalid-header'
  | 'invalid-message'
  | 'too-large';

/**
 * Something that an HTTP message cannot hold. A header's value may be a secret, so it is never quoted.
 *
 * @example
 * new Response(99); // throws MessageError
 */
export class MessageError extends UrikitError<MessageCode> {
  override name = 'MessageError';
}

const STATUSES = {
  'invalid-host': 400,
  'host-not-allowed': 400,
  'invalid-target': 400,
  'invalid-header': 400,
  'invalid-proxy-header': 400,
  'invalid-body': 400,
  aborted: 400,
  'too-large': 413,
  'unsupported-encoding': 415,
};

/**
 * A fault in the request that a client sent. `createListener` answers with its `status` and its message, also when your
 * handler throws one.
 *
 * Its `code` is one of these:
 *
 * - `invalid-host`, `host-not-allowed`, `invalid-target`: the request's URI is refused.
 * - `invalid-header`, `invalid-proxy-header`, `invalid-body`: that part is malformed.
 * - `aborted`: the client has gone.
 * - `too-large`: the request is past a limit.
 * - `unsupported-encoding`: its charset or compression is unknown.
 *
 * @example
 * new RequestError('invalid-body', 'A note needs a title').status; // => 400
 */
export class RequestError extends UrikitError<keyof typeof STATUSES> {
  override name = 'RequestError';
  /** The status to answer with: 413 for `too-large`, 415 for `unsupported-encoding`, and otherwise 400. */
  readonly status: number = STATUSES[this.code];
}

export function messageOf(error: unknown): string {
  return (error as Partial<Error> | null | undefined)?.message ?? String(error);
}
