import { checkArray, checkObject } from '../arguments.js';
import type { UriLike } from '../value/uri-interface.js';
import { nssIn } from './urn.js';
import { deepFreeze, encodePart, invalidPart, numberText, SchemeView } from './view.js';

function readArc(text: string): number | bigint {
  if (!/^(?:0|[1-9]\d{0,99})$/.test(text))
    throw invalidPart('An OID is whole numbers, without leading zeros, between dots');
  return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
}

/**
 * A `urn:oid:` URN (RFC 3061).
 *
 * @example
 * new OidUrn('urn:oid:1.3.6.1').arcs; // [1, 3, 6, 1]
 */
export class OidUrn extends SchemeView {
  readonly oid: string;
  /** An arc that a number cannot hold, as a UUID's is, is a bigint. */
  readonly arcs: readonly (number | bigint)[];

  constructor(uri: UriLike) {
    super(uri, ['urn']);
    this.oid = nssIn('oid', this.uri);
    this.arcs = this.oid.split('.').map(readArc);
    deepFreeze(this);
  }

  static build(parts: { oid: string | readonly (number | bigint)[] }): OidUrn {
    checkObject('OID parts', parts);
    const { oid } = parts;
    return new OidUrn(
      `urn:oid:${
        typeof oid === 'object'
          ? checkArray('oid', oid)
              .map((arc) => readArc(numberText('An arc', arc)))
              .join('.')
          : encodePart('oid', oid)
      }`,
    );
  }
}
