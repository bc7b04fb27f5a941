import { checkArray, checkKeys, checkObject } from '../arguments.js';
import { percentDecode } from '../syntax/encoding.js';
import type { UriLike } from '../value/uri-interface.js';
import { Uri } from '../value/uri.js';
import { cut } from '../syntax/split.js';
import { deepFreeze, encodePart, invalidPart, SchemeView, type EndpointParts } from './view.js';

export type LdapScope = 'base' | 'one' | 'sub';

export interface LdapExtension {
  readonly name: string;
  readonly value?: string | undefined;
  readonly critical?: boolean;
}

export interface LdapParts extends EndpointParts {
  /** By default `ldapi` with a `socketPath`, and else `ldap`. */
  scheme?: 'ldap' | 'ldaps' | 'ldapi';
  socketPath?: string | undefined;
  dn?: string;
  attributes?: readonly string[];
  scope?: LdapScope;
  filter?: string;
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
 * new LdapUri('ldap://h/o=Example?cn,mail?sub').attributes; // ['cn', 'mail']
 */
export class LdapUri extends SchemeView {
  readonly scheme: 'ldap' | 'ldaps' | 'ldapi';
  readonly host: string | undefined;
  readonly port: number | undefined;
  /** What `ldapi` has in place of a host. */
  readonly socketPath: string | undefined;
  readonly dn: string;
  readonly attributes: readonly string[];
  readonly scope: LdapScope;
  readonly filter: string;
  readonly extensions: readonly LdapExtension[];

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
    deepFreeze(this);
  }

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
