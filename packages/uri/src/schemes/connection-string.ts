import { checkArray, checkKeys, checkString, entriesIn } from '../arguments.js';
import { checkUriLength } from '../limits.js';
import { UriFormatter } from '../operations/formatter.js';
import { percentDecode } from '../syntax/encoding.js';
import { cut } from '../syntax/split.js';
import { toUri } from '../value/convert.js';
import { MASK } from '../value/reference.js';
import type { UriLike } from '../value/uri-interface.js';
import { type ConnectionHost, readHosts, writeHost } from './connection-hosts.js';
import { deepFreeze, encodePart, invalidPart } from './view.js';

/** What `ConnectionString.build` takes. All of it is plain text. */
export interface ConnectionParts {
  /** Without `://`, as in `postgres` or `jdbc:mysql`. */
  scheme: string;
  /** The name to log in with. It may be left out even if there is a password. */
  user?: string | undefined;
  /** Any character may be in it, since `build` encodes it. */
  password?: string | undefined;
  /** The servers, in order. By default there are none, as in `postgres:///app`. */
  hosts?: readonly ConnectionHost[];
  /** The path, without its first slash. */
  database?: string | undefined;
  /** A list repeats its name, and `undefined` is left out. */
  options?: Readonly<
    Record<string, string | number | boolean | readonly (string | number | boolean)[] | undefined>
  >;
}

/** Wider than a URI's scheme, for `oracle+cx_oracle` and `jdbc:mysql:replication`. */
const DRIVER_SCHEME = /^(?:(?:jdbc|r2dbc)(?::[\w-]+){0,2}:)?[a-z][\w+.-]*$/i;

function checkScheme(scheme: string): string {
  if (DRIVER_SCHEME.test(scheme)) return scheme.toLowerCase();
  throw invalidPart('A connection string starts with a scheme and "://"');
}

/** A stray byte would become U+FFFD, and the driver would be given another password. */
function decode(text: string): string {
  const decoded = percentDecode(text);
  if (!decoded.includes('\ufffd') || /\ufffd|%EF%BF%BD/i.test(text)) return decoded;
  throw invalidPart('An escape is not UTF-8; write a percent sign as "%25"');
}

function readOptions(query: string): ConnectionString['options'] {
  const lists = new Map<string, [string, ...string[]]>();
  for (const pair of query.split('&').filter(Boolean)) {
    const [encodedName, encodedValue = ''] = cut(pair, '=');
    const [name, value] = [decode(encodedName), decode(encodedValue)];
    const list = lists.get(name);
    if (list === undefined) lists.set(name, [value]);
    else list.push(value);
  }
  return Object.fromEntries([...lists].map(([name, list]) => [name, list.length > 1 ? list : list[0]]));
}

function writeOption(name: string, value: string | number | boolean): string {
  const text = typeof value === 'boolean' || Number.isFinite(value) ? String(value) : (value as string);
  return `${encodePart('A name', name)}=${encodePart('An option', text, ':,/')}`;
}

function write(parts: ConnectionParts): string {
  checkKeys('Connection parts', parts, ['scheme', 'user', 'password', 'hosts', 'database', 'options']);
  const { scheme, user, password, hosts = [], database = '', options = {} } = parts;
  const secret = password === undefined ? '' : `:${encodePart('password', password, '*')}`;
  const login = encodePart('user', user ?? '') + secret;
  const servers = checkArray('hosts', hosts).map(writeHost).join(',');
  const query = entriesIn('options', options)
    .flatMap(([name, value = []]) => [value].flat().map((item) => writeOption(name, item)))
    .join('&');
  const driver = checkScheme(checkString('scheme', scheme));
  // AMQP's virtual host is one segment, and is most often `/`. Elsewhere a slash is that of a file or a schema.
  const kept = /^amqps?$/.test(driver) ? ':' : '/:';
  // MongoDB's drivers want the slash before options even with no database.
  const path = database === '' && query === '' ? '' : `/${encodePart('database', database, kept)}`;
  return `${driver}://${login && `${login}@`}${servers}${path}${query && `?${query}`}`;
}

/**
 * A database's address, `scheme://user:password@host1:1,host2:2/database?options`. With several hosts that is no
 * RFC 3986 URI, so unlike the other views this one has no `uri`. A `+` in it is a plus sign.
 *
 * @example
 * new ConnectionString('mongodb://a:1,b:2/app').hosts; // => [{ host: 'a', port: 1 }, { host: 'b', port: 2 }]
 */
export class ConnectionString {
  /** In lower case, with any `jdbc:` or `r2dbc:` before it. */
  readonly scheme: string;
  /** `undefined` if it is absent or empty. */
  readonly user: string | undefined;
  /** `console.log(view)` masks it. `toString` and `toJSON` do not, so `%s` and most loggers show it. */
  readonly password: string | undefined;
  /** Empty in `postgres:///app`. */
  readonly hosts: readonly ConnectionHost[];
  /** The path without its first slash; `undefined` if that is empty. */
  readonly database: string | undefined;
  /** A name that is repeated has a list. */
  readonly options: Readonly<Record<string, string | readonly string[]>>;
  readonly #text: string;

  /**
   * Reads a connection string. Throws `SchemeError` for a malformed one, and where a password has a `/`, `?` or `#`
   * that is not encoded.
   *
   * Other forms throw too, such as `host=a dbname=b`, SQL Server's `;name=value` and Go's `tcp(host:port)`. An error
   * never quotes the string.
   */
  constructor(input: UriLike | ConnectionString) {
    const isText = typeof input === 'string' || input instanceof ConnectionString;
    this.#text = (isText ? input : toUri(input)).toString().trim();
    checkUriLength(this.#text.length);
    const [scheme, rest] = cut(this.#text, '://');
    this.scheme = checkScheme(rest === undefined ? '' : scheme);
    const [address, query = ''] = cut(rest ?? '', '?');
    const [authority, path] = cut(address, '/');
    // A bare delimiter in a password would put the rest of it in a field that is shown.
    const beforeValues = path === undefined && authority.includes(':') ? query : cut(query, '=')[0];
    if (this.#text.includes('#') || path?.includes('@') || beforeValues.includes('@'))
      throw invalidPart('Percent-encode "#", a "/" or "?" in the password, and an "@" after the hosts');
    if (authority.endsWith(':') && path?.startsWith('/'))
      throw invalidPart('Only the first host has a scheme');
    const at = authority.lastIndexOf('@');
    const [user, password] = cut(authority.slice(0, Math.max(at, 0)), ':');
    this.user = decode(user) || undefined;
    this.password = password && decode(password);
    this.hosts = readHosts(authority.slice(at + 1));
    this.database = decode(path ?? '') || undefined;
    this.options = readOptions(query);
    deepFreeze(this);
  }

  /**
   * Encodes plain-text parts. `ConnectionString.build({ ...old, database })` changes one.
   *
   * @example
   * ConnectionString.build({ scheme: 'postgres', user: 'jo', password: 'p@ss', hosts: [{ host: 'db' }] });
   * // postgres://jo:p%40ss@db
   */
  static build(parts: ConnectionParts): ConnectionString {
    return new ConnectionString(write(parts));
  }

  /** The text as it was given or built, with its password, for a driver. */
  toString(): string {
    return this.#text;
  }

  /** As `toString`. */
  toJSON(): string {
    return this.#text;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const { scheme, user, password, hosts } = this;
    const tail = /[/?].*/s.exec(cut(this.#text, '://')[1] ?? '')?.[0] ?? '';
    // Options hold secrets too. The stand-in host keeps a path that starts with `//` a path.
    const shown = UriFormatter.redact(`//h${tail}`).slice('//h'.length);
    return `ConnectionString <${write({ scheme, user, password: password && MASK, hosts })}${shown}>`;
  }
}
