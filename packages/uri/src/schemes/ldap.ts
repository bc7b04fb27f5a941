import { checkArray, checkKeys, checkObject } from '../arguments.js';
import { percentDecode } from '../syntax/encoding.js';
import type { UriLike } from '../value/uri-interface.js';
import { Uri } from '../value/uri.js';
import { cut } from '../syntax/split.js';
import { encodePart, freezeView, invalidPart, SchemeView, type EndpointParts } from './view.js';

/** How far a search reaches: the entry itself (`base`), its children (`one`), or its whole subtree (`sub`). */
export type LdapScope = 'base' | 'one' | 'sub';

/** One extension at the end of an LDAP URI, as plain text. */
export interface LdapExtension {
  /** The extension's name or OID, without any `!`. */
  readonly name: string;
  /** What follows the `=`, or `undefined` if there is none. */
  readonly value?: string | undefined;
  /** Whether a client must refuse the URI if it lacks the extension. It is written as `!`. Default `false`. */
  readonly critical?: boolean;
}

/** What `LdapUri.build` takes, as plain text. */
export interface LdapParts extends EndpointParts {
  /** By default `ldapi` with a `socketPath`, and else `ldap`. */
  scheme?: 'ldap' | 'ldaps' | 'ldapi';
  /** The path of a Unix socket, which `ldapi` takes in place of a host. */
  socketPath?: string | undefined;
  /** The distinguished name of the entry where the search starts. Default `''`. */
  dn?: string;
  /** The attributes to return. By default none is named, which asks for all. */
  attributes?: readonly string[];
  /** Default `'base'`. */
  scope?: LdapScope;
  /** Default `'(objectClass=*)'`. It is percent-encoded, but LDAP's own escapes in its values are up to you. */
  filter?: string;
  /** By default there are none. */
  extensions?: readonly LdapExtension[];
}

const ANY_OBJECT = '(objectClass=*)';

function readExtension(text: string): LdapExtension {
  const critical = text.startsWith('!');
  const [name, value] = cut(critical ? text.slice(1) : text, '=');
  return { name: percentDecode(name), value: value && percentDecode(value), critical };
}

function writeExtension(extension: LdapExtension): string {
  checkObject('An extension', extension);
  const { name, value, critical } = extension;
  return `${critical ? '!' : ''}${encodePart('name', name)}${value === undefined ? '' : `=${encodePart(name, value, '=')}`}`;
}

/**
 * An `ldap:`, `ldaps:` or `ldapi:` URI (RFC 4516). A part that is left out has the RFC's default.
 *
 * @example
 * new LdapUri('ldap://h/o=Example?cn,mail?sub').attributes; // => ['cn', 'mail']
 */
export class LdapUri extends SchemeView {
  /** `ldaps` is LDAP over TLS, and `ldapi` is LDAP over a Unix socket. */
  readonly scheme: 'ldap' | 'ldaps' | 'ldapi';
  /** `undefined` if the URI leaves the server to the client, and for `ldapi`. */
  readonly host: string | undefined;
  /** `undefined` for the scheme's default port. */
  readonly port: number | undefined;
  /** What `ldapi` has in place of a host. */
  readonly socketPath: string | undefined;
  /** The distinguished name of the entry where the search starts. It may be `''`. */
  readonly dn: string;
  /** The attributes to return. An empty list asks for all. */
  readonly attributes: readonly string[];
  /** `'base'` if the URI names none. */
  readonly scope: LdapScope;
  /** `'(objectClass=*)'` if the URI has none. Its syntax is not checked. */
  readonly filter: string;
  /** In the order in which they are written. The list may be empty. */
  readonly extensions: readonly LdapExtension[];

  /** Throws `SchemeError` for another scheme, an unknown scope or more than four `?`. */
  constructor(uri: UriLike) {
    super(uri, ['ldap', 'ldaps', 'ldapi']);
    const [attributes = '', scope = '', filter = '', extensions = '', ...extra] = this.uri
      .getQuery()
      .split('?');
    if (extra.length > 0) throw invalidPart('An LDAP URI has four "?" at most');
    if (!/^(?:base|one|sub)?$/i.test(scope)) throw invalidPart('The scope must be base, one or sub');
    const server = this.uri.host === '' ? undefined : this.uri.host;
    this.scheme = this.uri.scheme as LdapUri['scheme'];
    this.host = this.scheme === 'ldapi' ? undefined : server;
    this.port = this.uri.port;
    this.socketPath = this.scheme === 'ldapi' ? server && percentDecode(server) : undefined;
    this.dn = percentDecode(this.uri.path.replace(/^\//, ''));
    this.attributes = attributes.split(',').filter(Boolean).map(percentDecode);
    this.scope = (scope.toLowerCase() || 'base') as LdapScope;
    this.filter = percentDecode(filter) || ANY_OBJECT;
    this.extensions = extensions.split(',').filter(Boolean).map(readExtension);
    freezeView(this, this.uri.userInfo, this.uri.fragment);
  }

  /**
   * Encodes plain-text parts, and leaves out those that have their default.
   *
   * @example
   * LdapUri.build({ host: 'example.com', dn: 'o=Example', scope: 'sub' }); // ldap://example.com/o=Example??sub
   */
  static build(parts: LdapParts): LdapUri {
    checkKeys('LDAP parts', parts, [
      'scheme',
      'host',
      'port',
      'socketPath',
      'dn',
      'attributes',
      'scope',
      'filter',
      'extensions',
    ]);
    const { socketPath, scheme = socketPath === undefined ? 'ldap' : 'ldapi', host, port } = parts;
    const { dn = '', attributes = [], scope = 'base', filter = ANY_OBJECT, extensions = [] } = parts;
    if ((scheme === 'ldapi' ? host : socketPath) !== undefined)
      throw invalidPart('ldapi takes a socketPath, and the others a host');
    const fields = [
      checkArray('attributes', attributes)
        .map((attribute) => encodePart('An attribute', attribute, ';*'))
        .join(','),
      scope === 'base' ? '' : encodePart('scope', scope),
      filter === ANY_OBJECT ? '' : encodePart('filter', filter, '()=*&!,:'),
      checkArray('extensions', extensions).map(writeExtension).join(','),
    ];
    while (fields.at(-1) === '') fields.pop();
    return new LdapUri(
      Uri.fromParts({
        scheme,
        host: host ?? encodePart('socketPath', socketPath ?? ''),
        port,
        path: `/${encodePart('dn', dn, '=,+')}`,
        query: fields.length === 0 ? undefined : fields.join('?'),
      }),
    );
  }
}
