import { checkObject } from '../arguments.js';
import type { UriLike } from '../value/uri-interface.js';
import { nssIn } from './urn.js';
import { encodePart, freezeView, invalidPart, SchemeView } from './view.js';

function weightedSum(digits: string, weight: (index: number) => number): number {
  return Array.from(digits).reduce(
    (sum, digit, index) => sum + (digit === 'X' ? 10 : Number(digit)) * weight(index),
    0,
  );
}

function withEanCheckDigit(twelve: string): string {
  return twelve + String((10 - (weightedSum(twelve, (index) => (index % 2 === 0 ? 1 : 3)) % 10)) % 10);
}

function toEan(isbn: string): string {
  if (/^97[89]\d{10}$/.test(isbn) && withEanCheckDigit(isbn.slice(0, 12)) === isbn) return isbn;
  if (/^\d{9}[\dX]$/.test(isbn) && weightedSum(isbn, (index) => 10 - index) % 11 === 0)
    return withEanCheckDigit(`978${isbn.slice(0, 9)}`);
  throw invalidPart('An ISBN has 10 or 13 digits, the last of which checks the others');
}

/**
 * A `urn:isbn:` URN (RFC 3187).
 *
 * @example
 * new IsbnUrn('urn:isbn:0-306-40615-2').ean; // => '9780306406157'
 */
export class IsbnUrn extends SchemeView {
  /** As written, with any hyphens. */
  readonly isbn: string;
  /** The ISBN-13, without hyphens. */
  readonly ean: string;
  /**
   * The code of the country or language. It is known only if the ISBN has all its hyphens, since the ranges of
   * codes keep changing.
   */
  readonly groupCode: string | undefined;
  /** The code of the publisher. Like `groupCode`, it is known only if the ISBN has all its hyphens. */
  readonly publisherCode: string | undefined;

  /** Throws `SchemeError` for another scheme or namespace, and for a wrong length or check digit. */
  constructor(uri: UriLike) {
    super(uri, ['urn']);
    this.isbn = nssIn('isbn', this.uri).toUpperCase();
    const digits = this.isbn.replaceAll('-', '');
    const elements = this.isbn.split('-');
    this.ean = toEan(digits);
    [this.groupCode, this.publisherCode] =
      elements.length === (digits.length === 10 ? 4 : 5) ? elements.slice(-4) : [];
    freezeView(this, this.uri.query, this.uri.fragment);
  }

  /** Takes an ISBN of 10 or 13 digits, and checks it as the constructor does. Spaces become hyphens. */
  static build(parts: { isbn: string }): IsbnUrn {
    checkObject('ISBN parts', parts);
    return new IsbnUrn(`urn:isbn:${encodePart('isbn', parts.isbn).replaceAll('%20', '-')}`);
  }
}
