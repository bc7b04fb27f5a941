import { checkString, printed, typeName } from '../arguments.js';
import { compareBy } from '../deep-equality.js';
import { percentEncode } from '../syntax/encoding.js';
import { UrikitError } from '../errors.js';
import { toUri } from '../value/convert.js';
import type { UriLike } from '../value/uri-interface.js';
import type { Uri } from '../value/uri.js';

/**
 * A URI of another scheme than a view's, or one that breaks its scheme's own rules.
 *
 * @example
 * new MailtoUri('https://example.com'); // throws SchemeError
 */
export class SchemeError extends UrikitError<'wrong-scheme' | 'invalid-part'> {
  override name = 'SchemeError';
}

export function invalidPart(cause: string): SchemeError {
  return new SchemeError('invalid-part', cause);
}

/** Encodes a builder's plain text, keeping the delimiters that mean nothing where it will stand. */
export function encodePart(name: string, text: string, keep = ''): string {
  return percentEncode(checkString(name, text), keep);
}

/** A builder's number as text. It may be text already, as a port from the environment is. */
export function numberText(name: string, value: unknown): string {
  const text = printed(value);
  if (typeof text === 'string') return text;
  throw invalidPart(`${name} must be a number, not ${typeName(value)}`);
}

/** All between the scheme and the fragment, for schemes in which `?` is no delimiter. */
export function pathAndQuery({ path, query }: Uri): string {
  return query === undefined ? path : `${path}?${query}`;
}

/** Freezes a view with the lists and records in it. */
export function deepFreeze(value: unknown): void {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
}

/** Freezes a view. What its URI holds beyond the fields, such as a fragment, counts in deep equality too. */
export function freezeView(view: SchemeView, ...beyondFields: unknown[]): void {
  if (beyondFields.some((part) => part !== undefined)) compareBy(view, beyondFields);
  deepFreeze(view);
}

export interface EndpointParts {
  /** The server's name or IP address. */
  host?: string | undefined;
  /** From 0 to 65535. By default the URI names none. */
  port?: number | undefined;
}

/**
 * A typed, immutable reading of a URI of one scheme. Its fields are plain text, and are what its class's `build`
 * takes, so `View.build({ ...view, field })` changes one. Deep equality cannot see `uri`, so give a subclass a field for
 * each part that counts.
 *
 * @example
 * class TelUri extends SchemeView {
 *   constructor(text: string) {
 *     super(text, ['tel']);
 *   }
 * }
 * new TelUri('tel:+1-555-0100').uri.path; // => '+1-555-0100'
 */
export abstract class SchemeView {
  readonly #uri: Uri;

  /** Parses `input`, and throws `SchemeError` unless its scheme is one of `schemes`, which are in lower case. */
  protected constructor(input: UriLike, schemes: readonly string[]) {
    this.#uri = toUri(input);
    if (!schemes.includes(this.#uri.getScheme())) {
      throw new SchemeError('wrong-scheme', `The scheme must be ${schemes.join(' or ')}`);
    }
  }

  /** The generic `Uri` that the view reads. Its parts are still encoded. */
  get uri(): Uri {
    return this.#uri;
  }

  /** The whole URI as encoded text, with any password. */
  toString(): string {
    return this.#uri.toString();
  }

  /** Makes `JSON.stringify` write the URI as a string, in place of the fields. */
  toJSON(): string {
    return this.toString();
  }
}
