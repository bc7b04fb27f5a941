import { ASCII } from '../fields/repertoire.js';
import type { Iri } from './iri.js';
import { Reference, repertoire } from './reference.js';
import type { UriLike } from './uri-interface.js';
import { Uri } from './uri.js';

/** What a helper gives for arguments of these types: an `Iri` if one of them is, or else a `Uri`. */
export type ResultFor<A, B = A> = A extends Iri ? Iri : B extends Iri ? Iri : Uri;

/** Goes by the repertoire, so that a program that uses no `Iri` does not bundle it. */
export function isIriValue(input: unknown): input is Iri {
  return typeof input === 'object' && input instanceof Reference && input[repertoire] !== ASCII;
}

/** A helper's argument as a value. One that already is a value keeps its class. */
export function toReference(input: UriLike): Reference {
  return input instanceof Reference ? input : new Uri(input);
}

export function toUri(input: UriLike): Uri {
  return input instanceof Uri ? input : new Uri(input);
}
