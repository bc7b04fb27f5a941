// One spelling of a scheme and a host, so that `match` finds `HTTPS://Example.com:443` in `https://example.com`.
import { InvalidUriError } from '../errors.js';
import { Uri } from '../value/uri.js';
import { endsInAuthority } from './host-guard.js';
import { outlineOf, type TemplatePart } from './parse-template.js';

const ORIGIN = /^(?:[^:/?#]+:)?\/\/[^/?#]*/;

/** Writes the scheme and the authority as `Uri` does, and leaves the rest. Those that are malformed stay too. */
export function withNormalOrigin(text: string): string {
  return text.replace(ORIGIN, (origin) => {
    try {
      return new Uri(origin).toString();
    } catch (error) {
      if (error instanceof InvalidUriError) return origin;
      throw error;
    }
  });
}

/** The same for a template. A host with a variable in it is not yet one that `Uri` reads, so it only loses its capitals. */
export function partsWithNormalOrigin(parts: readonly TemplatePart[]): TemplatePart[] {
  const [first, second] = parts;
  const hostGoesOn = second !== undefined && !/^[/?#]/.test(outlineOf(second));
  if (typeof first === 'string' && ORIGIN.test(first) && !(endsInAuthority(first) && hostGoesOn))
    return [withNormalOrigin(first), ...parts.slice(1)];
  const [origin = ''] = ORIGIN.exec(parts.map((part) => outlineOf(part) || '_').join('')) ?? [];
  let left = origin.includes('@') ? 0 : origin.length;
  return parts.map((part) => {
    const inOrigin = Math.max(left, 0);
    left -= outlineOf(part).length || 1;
    return typeof part === 'string' ? part.slice(0, inOrigin).toLowerCase() + part.slice(inOrigin) : part;
  });
}
