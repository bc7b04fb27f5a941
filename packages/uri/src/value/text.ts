// For the functions that work on a URI's text, and so must not have it parsed and repaired first.
import { hasUriShape, typeName } from '../arguments.js';
import { InvalidArgumentError } from '../errors.js';
import { type SplitUri, splitText } from '../syntax/split.js';
import { nullIfInvalid } from './input.js';
import type { UriInterface, UriLike } from './uri-interface.js';

/** It never throws, so that a check such as `isUri` can take anything. */
export function isUriObject(input: unknown): input is URL | UriInterface {
  try {
    return hasUriShape(input);
  } catch {
    // A revoked proxy, or a getter that throws.
    return false;
  }
}

/** The text of a string, a `URL` or a `UriInterface`, and `undefined` for anything else. */
export function textIfUri(input: unknown): string | undefined {
  return typeof input === 'string' ? input : isUriObject(input) ? input.toString() : undefined;
}

export function uriText(input: UriLike): string {
  const text = textIfUri(input);
  if (text !== undefined) return text;
  throw new InvalidArgumentError(`The URI must be a string, a URL or a UriInterface, not ${typeName(input)}`);
}

/** A string as it is, and a value as `write` gives it. A `URL` that no `Uri` can hold counts as its text. */
export function lenientText(input: UriLike, write: (value: UriLike) => string): string {
  if (typeof input === 'string') return input;
  return isUriObject(input) ? (nullIfInvalid(() => write(input)) ?? input.toString()) : write(input);
}

/**
 * Cuts any text at its delimiters, as RFC 3986 appendix B does. Nothing is checked or repaired.
 *
 * @example
 * splitUri('HTTP://a b/c?');
 * // => { scheme: 'HTTP', authority: 'a b', path: '/c', query: '', fragment: undefined }
 */
export function splitUri(text: UriLike): SplitUri {
  return splitText(uriText(text));
}
