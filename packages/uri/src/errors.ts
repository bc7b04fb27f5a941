/**
 * The base of every error that urikit throws. Branch on `code`, which is stable; the message is for people.
 * A message never quotes a whole URI, since a malformed one can hold a password anywhere.
 */
export class UrikitError<Code extends string = string> extends Error {
  override name = 'UrikitError';
  readonly code: Code;

  constructor(code: Code, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

export type InvalidUriCode =
  | 'invalid-type'
  | 'invalid-syntax'
  | 'invalid-scheme'
  | 'invalid-authority'
  | 'invalid-host'
  | 'missing-host'
  | 'invalid-port'
  | 'invalid-path'
  | 'invalid-segment'
  | 'too-long';

/** Text or parts that make no valid URI and have no obvious repair. */
export class InvalidUriError extends UrikitError<InvalidUriCode> {
  override name = 'InvalidUriError';
}

export type QueryCode = 'invalid-value' | 'too-many-pairs' | 'too-deep' | 'conflicting-keys';

/** A query that is past a limit, or data that a query cannot hold. */
export class QueryError extends UrikitError<QueryCode> {
  override name = 'QueryError';
}

/** An argument or option of the wrong type, name or range. */
export class InvalidArgumentError extends UrikitError<'invalid-argument'> {
  override name = 'InvalidArgumentError';

  constructor(message: string) {
    super('invalid-argument', message);
  }
}
