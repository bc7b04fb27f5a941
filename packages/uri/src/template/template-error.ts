import { UrikitError } from '../errors.js';

/**
 * A template that breaks RFC 6570, or a value that cannot go where a template puts it.
 *
 * @example
 * new UriTemplate('/users/{id'); // throws TemplateError
 */
export class TemplateError extends UrikitError<'invalid-template' | 'invalid-value'> {
  override name = 'TemplateError';
  /** Where in the template the fault is, for `invalid-template`. */
  readonly offset: number | undefined;

  /** An `offset` counts from 0, and is added to the message. */
  constructor(code: 'invalid-template' | 'invalid-value', message: string, offset?: number) {
    super(code, offset === undefined ? message : `${message}, at offset ${offset}`);
    this.offset = offset;
  }
}
