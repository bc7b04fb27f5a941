import { typeName } from '../arguments.js';
import { InvalidUriError } from '../errors.js';
import type { UriInterface } from './uri-interface.js';
import { ValidFields, type Fields } from '../fields/fields.js';
import { parse } from '../fields/parse.js';
import type { Repertoire } from '../fields/repertoire.js';

/** Goes by shape, not by class: a `URL` from another realm and a foreign PSR-7 URI count too. */
function inputText(input: unknown): string {
  if (typeof input === 'string') return input;
  const candidate = input as Partial<URL & UriInterface> | null | undefined;
  if (typeof candidate?.href === 'string') return candidate.href;
  if (typeof candidate?.getScheme === 'function') return (input as UriInterface).toString();
  throw new InvalidUriError(
    'invalid-type',
    `A URI must be a string, a URL or a UriInterface, not ${typeName(input)}`,
  );
}

export function inputFields(input: unknown, repertoire: Repertoire): Fields {
  if (typeof input === 'string') return parse(input, repertoire);
  return input instanceof ValidFields ? input.fields : parse(inputText(input), repertoire);
}

/** The nullable twin of a throwing parser. */
export function nullIfInvalid<T>(make: () => T): T | null {
  try {
    return make();
  } catch (error) {
    if (error instanceof InvalidUriError) return null;
    throw error;
  }
}
