import { checkObject } from '../arguments.js';
import type { UriLike } from '../value/uri-interface.js';
import { nssIn } from './urn.js';
import { deepFreeze, encodePart, invalidPart, SchemeView } from './view.js';

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

/**
 * A `urn:uuid:` URN (RFC 9562), of any version.
 *
 * @example
 * UuidUrn.build({ uuid: crypto.randomUUID() }).toString(); // 'urn:uuid:…'
 */
export class UuidUrn extends SchemeView {
  /** In lower case. */
  readonly uuid: string;

  constructor(uri: UriLike) {
    super(uri, ['urn']);
    this.uuid = nssIn('uuid', this.uri).toLowerCase();
    if (!UUID.test(this.uuid)) throw invalidPart('A UUID is groups of 8, 4, 4, 4 and 12 hexadecimal digits');
    deepFreeze(this);
  }

  static build(parts: { uuid: string }): UuidUrn {
    checkObject('UUID parts', parts);
    return new UuidUrn(`urn:uuid:${encodePart('uuid', parts.uuid).toLowerCase()}`);
  }
}
