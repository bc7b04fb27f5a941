import { checkArray, checkObject } from '../arguments.js';
import type { UriLike } from '../value/uri-interface.js';
import { nssIn } from './urn.js';
import { encodePart, freezeView, invalidPart, numberText, SchemeView } from './view.js';

function readArc(text: string): number | bigint {
  if (!/^(?:0|[1-9]\d{0,99})$/.test(text))
    throw invalidPart('An OID is whole numbers, without leading zeros, between dots');
  return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
}

/**
 * A `urn:oid:` URN (RFC 3061).
 *
 * @example
 * new OidUrn('urn:oid:1.3.6.1').arcs; // => [1, 3, 6, 1]
 */
export class OidUrn extends SchemeView {
  /** The identifier with its dots, as in `'1.3.6.1'`. */
  readonly oid: string;
  /** An arc that a number cannot hold, as a UUID's is, is a bigint. */
  readonly arcs: readonly (number | bigint)[];

  /** Throws `SchemeError` for another scheme or namespace, and unless there are only whole numbers between the dots. */
  constructor(uri: UriLike) {
    super(uri, ['urn']);
    this.oid = nssIn('oid', this.uri);
    this.arcs = this.oid.split('.').map(readArc);
    freezeView(this, this.uri.query, this.uri.fragment);
  }

  /** Takes the identifier as text with dots or as a list of its numbers, and checks it as the constructor does. */
  static build(parts: { oid: string | readonly (number | bigint)[] }): OidUrn {
    checkObject('OID parts', parts);
    const { oid } = parts;
    return new OidUrn(
      `urn:oid:${
        typeof oid === 'object'
          ? checkArray('oid', ArrayBuffer.isView(oid) ? Array.from(oid) : oid)
              .map((arc) => readArc(numberText('An arc', arc)))
              .join('.')
          : encodePart('oid', oid)
      }`,
    );
  }
}
