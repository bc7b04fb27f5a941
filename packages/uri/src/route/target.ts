import type { Fields } from '../fields/fields.js';
import { parse } from '../fields/parse.js';
import { ASCII } from '../fields/repertoire.js';
import { nullIfInvalid } from '../value/input.js';
import { uriText } from '../value/text.js';
import type { UriLike } from '../value/uri-interface.js';
import { Uri } from '../value/uri.js';

/** A URI that is to be matched. Text is parsed once for all routes, and no `Uri` is made of it. */
export interface Target {
  readonly fields: Fields;
  /** The encoded segments of its path. */
  readonly segments: readonly string[];
}

/** What follows each `/`. On a short text, this is quicker than `split`. */
export function segmentsIn(path: string): string[] {
  const segments = [];
  for (let slash = path.startsWith('/') ? 0 : -1; slash >= 0;) {
    const start = slash + 1;
    slash = path.indexOf('/', start);
    segments.push(path.slice(start, slash < 0 ? path.length : slash));
  }
  return segments;
}

/** Null for an invalid URI. */
export function targetOf(uri: UriLike): Target | null {
  const fields = uri instanceof Uri ? uri : nullIfInvalid(() => parse(uriText(uri), ASCII));
  return fields && { fields, segments: segmentsIn(fields.path) };
}
