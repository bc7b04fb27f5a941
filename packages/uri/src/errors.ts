/**
 * The base of every error that urikit throws. Branch on `code`, which is stable; the message is for people.
 * A message never quotes a whole URI, since a malformed one can hold a password anywhere.
 *
 * @example
 * let code: string | undefined;
 * try {
 *   new Uri('https://example.com:99999');
 * } catch (error) {
 *   if (error instanceof UrikitError) code = error.code;
 * }
 * code; // => 'invalid-port'
 */
export class UrikitError<Code extends string = string> extends Error {
  /** The name of the error's class, as a stack trace shows it. */
  override name = 'UrikitError';
  /** What went wrong, as a short name that stays the same from release to release. */
  readonly code: Code;

  /** Makes an error with a stable `code` and a `message` for people. `options.cause` is the error that led to it. */
  constructor(code: Code, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** The `code` of an `InvalidUriError`. Most name the part at fault; `invalid-type` is for a value of the wrong type. */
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

/**
 * Text or parts that make no valid URI and have no obvious repair.
 *
 * @example
 * new Uri('https://exa mple.com'); // throws InvalidUriError
 */
export class InvalidUriError extends UrikitError<InvalidUriCode> {
  override name = 'InvalidUriError';
}

/** The `code` of a `QueryError`. `conflicting-keys` is for a nested query such as `a=1&a[b]=2`. */
export type QueryCode = 'invalid-value' | 'too-many-pairs' | 'too-deep' | 'conflicting-keys';

/**
 * A query that is past a limit, or data that a query cannot hold.
 *
 * @example
 * Query.parse('a=1&b=2', { maxPairs: 1 }); // throws QueryError
 */
export class QueryError extends UrikitError<QueryCode> {
  override name = 'QueryError';
}

/**
 * An argument or option of the wrong type, name or range.
 *
 * @example
 * Query.parse('a=1', { maxPairs: -1 }); // throws InvalidArgumentError
 */
export class InvalidArgumentError extends UrikitError<'invalid-argument'> {
  override name = 'InvalidArgumentError';

  /** The code is always `invalid-argument`, so the message should name the argument. */
  constructor(message: string) {
    super('invalid-argument', message);
  }
}
