import { typeName } from '../arguments.js';
import { InvalidUriError } from '../errors.js';
import { applyCrossPartRules } from '../fields/cross-part-rules.js';
import { applyParts } from '../fields/edit.js';
import { isRecord } from '../query/values.js';
import type { UriInterface } from './uri-interface.js';
import { copyFields, type Fields, ValidFields } from '../fields/fields.js';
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

/** What `structuredClone` or a message to a worker leaves of a value: its fields, with no class. */
function isClone(input: unknown): input is Fields {
  return isRecord(input) && !('getScheme' in input) && 'userInfo' in input && typeof input.path === 'string';
}

export function inputFields(input: unknown, repertoire: Repertoire): Fields {
  if (typeof input === 'string') return parse(input, repertoire);
  if (input instanceof ValidFields) return input.fields;
  if (!isClone(input)) return parse(inputText(input), repertoire);
  return applyCrossPartRules(applyParts(input, copyFields(input), repertoire), repertoire);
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
