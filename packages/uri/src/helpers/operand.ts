import { Reference } from '../reference.js';
import type { UriLike } from '../uri-interface.js';
import { Uri } from '../uri.js';

/** A helper's argument as a value. One that already is a value keeps its class. */
export function toReference(input: UriLike): Reference {
  return input instanceof Reference ? input : new Uri(input);
}

export function toUri(input: UriLike): Uri {
  return input instanceof Uri ? input : new Uri(input);
}
