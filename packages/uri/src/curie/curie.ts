import { checkString } from '../arguments.js';
import { UrikitError } from '../errors.js';
import { isIri, isIriReference } from '../strict/strict.js';
import { Iri } from '../value/iri.js';

/**
 * Text that is no CURIE, or a prefix that a map lacks or cannot hold.
 *
 * @example
 * new PrefixMap().expand('dc:title'); // throws CurieError
 */
export class CurieError extends UrikitError<'invalid-curie' | 'invalid-prefix' | 'unknown-prefix'> {
  override name = 'CurieError';
}

/** What `parseCurie` reads. A CURIE is a short name for an IRI, such as `dc:title`. */
export type Curie =
  | {
      /** `curie` for `dc:title`, and `safe-curie` for `[dc:title]`. */
      readonly kind: 'curie' | 'safe-curie';
      /** What stands before the colon. It is `''` in `:title`. */
      readonly prefix: string;
      /** What follows the colon, as written. */
      readonly reference: string;
    }
  | {
      /** A simple name with no colon, such as `title`. */
      readonly kind: 'name';
      /** The name, which expands under the prefix `''`. */
      readonly reference: string;
    }
  | {
      /** A full IRI in angle brackets. */
      readonly kind: 'iri';
      /** What stands between the brackets. It may be relative. */
      readonly iri: Iri;
    };

// NCName, from Namespaces in XML 1.0.
const NAME_START =
  'A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f' +
  '\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}';
const PREFIX = new RegExp(
  `^(?:[${NAME_START}][\\u0300-\\u036f${NAME_START}\\d.\\xb7\\u203f\\u2040-]{0,4096})?$`,
  'u',
);

/** An NCName, or `''` for the default prefix. */
export function isPrefix(text: string): boolean {
  return PREFIX.test(text);
}

/** RDFa Core section 6: a path, query and fragment. It cannot start with `//`, so `http://…` is no CURIE. */
export function isCurieReference(text: string): boolean {
  return !text.startsWith('//') && isIri(`x:${text}`);
}

function invalid(cause: string): CurieError {
  return new CurieError('invalid-curie', `Invalid CURIE: ${cause}`);
}

function parseAbbreviation(text: string, kind: 'curie' | 'safe-curie'): Curie {
  const [, prefix, reference = ''] = /^(?:([^:/?#]*):)?(.*)/s.exec(text) ?? [];
  if (prefix !== undefined && !isPrefix(prefix)) throw invalid('its prefix is not an XML name');
  if (reference.startsWith('//')) throw invalid('it starts like a full IRI, which goes in angle brackets');
  if (!isCurieReference(reference)) throw invalid('it has a character that an IRI cannot hold');
  if (text === '') throw invalid('it is empty');
  return prefix === undefined ? { kind: 'name', reference } : { kind, prefix, reference };
}

/**
 * Reads `prefix:reference`, `[prefix:reference]`, a simple `name` or an `<iri>`. Nothing is repaired.
 *
 * @example
 * parseCurie('[dc:title]'); // => { kind: 'safe-curie', prefix: 'dc', reference: 'title' }
 */
export function parseCurie(text: string): Curie {
  const ends = checkString('The CURIE', text).charAt(0) + text.slice(-1);
  const inside = text.slice(1, -1);
  if (ends === '[]') return parseAbbreviation(inside, 'safe-curie');
  if (ends !== '<>') return parseAbbreviation(text, 'curie');
  const iri = isIriReference(inside) ? Iri.parse(inside) : null;
  if (iri === null) throw invalid('what is in its angle brackets is not an IRI');
  return { kind: 'iri', iri };
}
