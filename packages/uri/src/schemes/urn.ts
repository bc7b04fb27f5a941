import { checkKeys, checkString } from '../arguments.js';
import { percentDecode } from '../syntax/encoding.js';
import { SUB_DELIMS } from '../syntax/characters.js';
import type { UriLike } from '../value/uri-interface.js';
import type { Uri } from '../value/uri.js';
import { cut } from '../syntax/split.js';
import { deepFreeze, encodePart, invalidPart, SchemeError, SchemeView } from './view.js';

/** What `UrnUri.build` takes, as plain text. */
export interface UrnParts {
  /** The namespace: 2 to 32 letters, digits or inner hyphens. */
  nid: string;
  /** The name within the namespace. It cannot be empty. */
  nss: string;
  /** Parameters for a resolver, which are written after `?+`. */
  rComponent?: string | undefined;
  /** Parameters for the resource, which are written after `?=`. */
  qComponent?: string | undefined;
  /** A place within the resource, which is written after `#`. */
  fComponent?: string | undefined;
}

const NID = /^[a-z\d][a-z\d-]{0,30}[a-z\d]$/i;
const KEPT = `${SUB_DELIMS}:@/`;

const lacksFirstCharacter = (text: string | undefined): boolean => text !== undefined && !/^[^/?]/.test(text);

function checkNid(nid: string): string {
  if (NID.test(checkString('nid', nid))) return nid.toLowerCase();
  throw invalidPart('The namespace must be 2 to 32 letters, digits or inner hyphens');
}

/** The namespace-specific string of a URN that must be in the namespace `nid`. */
export function nssIn(nid: string, uri: Uri): string {
  const urn = new UrnUri(uri);
  if (urn.nid !== nid) throw new SchemeError('wrong-scheme', `The namespace must be ${nid}`);
  return urn.nss;
}

/**
 * A URN (RFC 8141): `urn:nid:nss?+r?=q#f`.
 *
 * What follows `?+` or `?=` cannot be empty.
 *
 * @example
 * new UrnUri('urn:IETF:rfc:8141').nid; // => 'ietf'
 */
export class UrnUri extends SchemeView {
  /** The namespace, in lower case. */
  readonly nid: string;
  /** The namespace-specific string. */
  readonly nss: string;
  /** What follows `?+`: parameters for a resolver. */
  readonly rComponent: string | undefined;
  /** What follows `?=`: parameters for the resource. */
  readonly qComponent: string | undefined;
  /** What follows `#`: a place within the resource. */
  readonly fComponent: string | undefined;

  /**
   * Throws `SchemeError` for another scheme, or a URN that breaks RFC 8141. A namespace's own rules are not
   * checked.
   */
  constructor(uri: UriLike) {
    super(uri, ['urn']);
    const { path, query, fragment } = this.uri;
    const [nid, nss] = cut(path, ':');
    const [resolution, parameters] = cut(query === undefined ? '' : `?${query}`, '?=');
    if (!nss) throw invalidPart('A URN is "urn:", a namespace, ":" and a name');
    if (resolution !== '' && !resolution.startsWith('?+'))
      throw invalidPart('In a URN, "?" is followed by "+" or "="');
    // RFC 8141 section 2: each of these starts with a `pchar`. Only the f-component may be empty.
    if ([nss, resolution === '' ? undefined : resolution.slice(2), parameters].some(lacksFirstCharacter))
      throw invalidPart('The name, and what follows "?+" or "?=", cannot be empty or start with "/" or "?"');
    this.nid = checkNid(nid);
    this.nss = percentDecode(nss);
    this.rComponent = resolution === '' ? undefined : percentDecode(resolution.slice(2));
    this.qComponent = parameters && percentDecode(parameters);
    this.fComponent = fragment && percentDecode(fragment);
    deepFreeze(this);
  }

  /**
   * Encodes plain-text parts, and checks the result as the constructor does.
   *
   * @example
   * UrnUri.build({ nid: 'example', nss: 'a b' }); // urn:example:a%20b
   */
  static build(parts: UrnParts): UrnUri {
    checkKeys('URN parts', parts, ['nid', 'nss', 'rComponent', 'qComponent', 'fComponent']);
    const component = (mark: string, name: keyof UrnParts): string => {
      const text = parts[name];
      return text === undefined ? '' : mark + encodePart(name, text, KEPT).replace(/^\//, '%2F');
    };
    const rest = component('?+', 'rComponent') + component('?=', 'qComponent') + component('#', 'fComponent');
    return new UrnUri(`urn:${checkNid(parts.nid)}${component(':', 'nss')}${rest}`);
  }
}
