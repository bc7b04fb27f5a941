import { UrikitError } from '@urikit/uri';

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

/** A stream cannot do what it was asked to. */
export class StreamError extends UrikitError<StreamCode> {
  override name = 'StreamError';
}

export type MessageCode =
  | 'invalid-method'
  | 'invalid-target'
  | 'invalid-version'
  | 'invalid-status'
  | 'invalid-reason'
  | 'invalid-header'
  | 'invalid-message'
  | 'too-large';

/** Something that an HTTP message cannot hold. A header's value may be a secret, so it is never quoted. */
export class MessageError extends UrikitError<MessageCode> {
  override name = 'MessageError';
}

const STATUSES = {
  'invalid-host': 400,
  'host-not-allowed': 400,
  'invalid-target': 400,
  'invalid-proxy-header': 400,
  'invalid-body': 400,
  aborted: 400,
  'too-large': 413,
  'unsupported-encoding': 415,
};

/** The client's fault. `createListener` answers with its `status` and its message. */
export class RequestError extends UrikitError<keyof typeof STATUSES> {
  override name = 'RequestError';
  readonly status: number = STATUSES[this.code];
}

export function messageOf(error: unknown): string {
  return (error as Partial<Error> | null | undefined)?.message ?? String(error);
}
