import { checkObject } from '../arguments.js';
import type { UriLike } from '../value/uri-interface.js';
import { nssIn } from './urn.js';
import { encodePart, freezeView, invalidPart, SchemeView } from './view.js';

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

/**
 * A `urn:uuid:` URN (RFC 9562), of any version.
 *
 * @example
 * new UuidUrn('urn:uuid:F81D4FAE-7DEC-11D0-A765-00A0C91E6BF6').uuid;
 * // => 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6'
 */
export class UuidUrn extends SchemeView {
  /** In lower case. */
  readonly uuid: string;

  /** Throws `SchemeError` for another scheme or namespace, and for a malformed UUID. */
  constructor(uri: UriLike) {
    super(uri, ['urn']);
    this.uuid = nssIn('uuid', this.uri).toLowerCase();
    if (!UUID.test(this.uuid)) throw invalidPart('A UUID is groups of 8, 4, 4, 4 and 12 hexadecimal digits');
    freezeView(this, this.uri.query, this.uri.fragment);
  }

  /** Takes a UUID with its hyphens, as `crypto.randomUUID` gives it, and writes it in lower case. */
  static build(parts: { uuid: string }): UuidUrn {
    checkObject('UUID parts', parts);
    return new UuidUrn(`urn:uuid:${encodePart('uuid', parts.uuid).toLowerCase()}`);
  }
}
