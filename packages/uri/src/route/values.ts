// The value of one parameter, in both directions. It is never empty, `.` or `..`.
import { InvalidUriError } from '../errors.js';
import { MAX_HOST_LENGTH } from '../limits.js';
import { UNRESERVED } from '../syntax/characters.js';
import { decodeUtf8, encodeData } from '../syntax/encoding.js';
import { scalarText } from '../template/scalar.js';
import { TemplateError } from '../template/template-error.js';
import type { Parameter } from './parse-pattern.js';

export type Values = Record<string, unknown>;

const isDots = (text: string): boolean => text === '.' || text === '..';

export function refuseValue(message: string): never {
  throw new TemplateError('invalid-value', message);
}

/** `undefined` if there is none. What every object inherits, such as `toString`, is no value. */
export function valueIn(values: Values, name: string): unknown {
  const value = values[name] ?? undefined;
  return typeof value !== 'string' && name in Object.prototype && !Object.hasOwn(values, name)
    ? undefined
    : value;
}

export function setValue(values: Values, name: string, value: unknown): void {
  if (name === '__proto__')
    Object.defineProperty(values, name, { value, writable: true, enumerable: true, configurable: true });
  else values[name] = value;
}

const NEEDS_ESCAPES = new RegExp(`[^${UNRESERVED}]`);

/** A shortcut. The platform's encoder is quicker, but leaves five signs as they are and refuses half a surrogate pair. */
function encodeUsual(text: string): string {
  return text.length > MAX_HOST_LENGTH || /[!'()*\ud800-\udfff]/.test(text)
    ? encodeData(text)
    : encodeURIComponent(text);
}

function encodeText(value: unknown, name: string): string {
  const text = scalarText(value, name);
  if (text === '') refuseValue(`The value of ${name} cannot be empty`);
  if (isDots(text))
    throw new InvalidUriError('invalid-segment', `The value of ${name} cannot be "." or ".."`);
  return NEEDS_ESCAPES.test(text) ? encodeUsual(text) : text;
}

export function encodeValue(values: Values, { name, isRest }: Parameter): string {
  const value = valueIn(values, name) ?? refuseValue(`The route needs a value for ${name}`);
  if (!isRest) return encodeText(value, name);
  if (!Array.isArray(value) || value.length === 0)
    refuseValue(`The value of ${name} must be an array of one or more segments`);
  return Array.from(value, (segment) => encodeText(segment, name)).join('/');
}

/** Null for what `encodeValue` would not have written, so that a match never gives `..`. */
export function decodeValue(encoded: string): string | null {
  const text = decodeUtf8(encoded);
  return text === '' || text === null || isDots(text) ? null : text;
}
