import { checkArray, checkKeys, checkObject, checkString } from '../arguments.js';
import { checkUriLength } from '../limits.js';
import { UriFormatter } from '../operations/formatter.js';
import { SCHEME } from '../syntax/characters.js';
import { percentDecode } from '../syntax/encoding.js';
import { cut } from '../syntax/split.js';
import { toUri } from '../value/convert.js';
import { MASK } from '../value/reference.js';
import type { UriLike } from '../value/uri-interface.js';
import { type ConnectionHost, readHosts, writeHost } from './connection-hosts.js';
import { deepFreeze, encodePart, invalidPart } from './view.js';

type OptionValue = string | number | boolean;

/** What `ConnectionString.build` takes. All of it is plain text. */
export interface ConnectionParts {
  scheme: string;
  user?: string | undefined;
  password?: string | undefined;
  hosts?: readonly ConnectionHost[];
  database?: string | undefined;
  /** A list repeats its name, and `undefined` is left out. */
  options?: Readonly<Record<string, OptionValue | readonly OptionValue[] | undefined>>;
}

const DRIVER_SCHEME = new RegExp(`^(?:jdbc:)?${SCHEME}$`, 'i');

function checkScheme(scheme: string): string {
  if (DRIVER_SCHEME.test(scheme)) return scheme.toLowerCase();
  throw invalidPart('A connection string starts with a scheme and "://"');
}

function readOptions(query: string): ConnectionString['options'] {
  const lists = new Map<string, [string, ...string[]]>();
  for (const pair of query.split('&').filter(Boolean)) {
    const [encodedName, encodedValue = ''] = cut(pair, '=');
    const [name, value] = [percentDecode(encodedName), percentDecode(encodedValue)];
    const list = lists.get(name);
    if (list === undefined) lists.set(name, [value]);
    else list.push(value);
  }
  return Object.fromEntries([...lists].map(([name, list]) => [name, list.length > 1 ? list : list[0]]));
}

function writeOption(name: string, value: OptionValue): string {
  const text = typeof value === 'boolean' || Number.isFinite(value) ? String(value) : (value as string);
  return `${encodePart('A name', name)}=${encodePart('An option', text, ':,/')}`;
}

function write(parts: ConnectionParts): string {
  checkKeys('Connection parts', parts, ['scheme', 'user', 'password', 'hosts', 'database', 'options']);
  const { scheme, user, password, hosts = [], database = '', options = {} } = parts;
  checkObject('options', options);
  const secret = password === undefined ? '' : `:${encodePart('password', password, '*')}`;
  const login = encodePart('user', user ?? '') + secret;
  const servers = checkArray('hosts', hosts).map(writeHost).join(',');
  const query = Object.entries(options)
    .flatMap(([name, value = []]) => [value].flat().map((item) => writeOption(name, item)))
    .join('&');
  // MongoDB's drivers want the slash before options even with no database.
  const path = database === '' && query === '' ? '' : `/${encodePart('database', database, '/:')}`;
  return `${checkScheme(checkString('scheme', scheme))}://${login && `${login}@`}${servers}${path}${query && `?${query}`}`;
}

/**
 * A database's address, `scheme://user:password@host1:1,host2:2/database?options`. With several hosts that is no
 * RFC 3986 URI, so unlike the other views this one has no `uri`. A `+` in it is a plus sign.
 *
 * @example
 * new ConnectionString('mongodb://a:1,b:2/app').hosts; // [{ host: 'a', port: 1 }, { host: 'b', port: 2 }]
 */
export class ConnectionString {
  /** In lower case, with any `jdbc:` before it. */
  readonly scheme: string;
  /** `undefined` if it is absent or empty. */
  readonly user: string | undefined;
  /** `console.log` masks it; `toString` and `toJSON` do not. */
  readonly password: string | undefined;
  /** Empty in `postgres:///app`. */
  readonly hosts: readonly ConnectionHost[];
  /** The path without its first slash; `undefined` if that is empty. */
  readonly database: string | undefined;
  /** A name that is repeated has a list. */
  readonly options: Readonly<Record<string, string | readonly string[]>>;
  readonly #text: string;

  constructor(input: UriLike | ConnectionString) {
    const isText = typeof input === 'string' || input instanceof ConnectionString;
    this.#text = (isText ? input : toUri(input)).toString().trim();
    checkUriLength(this.#text.length);
    const [scheme, rest] = cut(this.#text, '://');
    this.scheme = checkScheme(rest === undefined ? '' : scheme);
    const [address, query = ''] = cut(rest ?? '', '?');
    const [authority, path] = cut(address, '/');
    // A bare delimiter in a password would put the rest of it in a field that is shown.
    const beforeValues = path === undefined && /^[^@]*:[^@]*$/.test(authority) ? query : cut(query, '=')[0];
    if (this.#text.includes('#') || path?.includes('@') || beforeValues.includes('@'))
      throw invalidPart('Percent-encode "#", a "/" or "?" in the password, and an "@" after the hosts');
    const at = authority.lastIndexOf('@');
    const [user, password] = cut(authority.slice(0, Math.max(at, 0)), ':');
    this.user = percentDecode(user) || undefined;
    this.password = password && percentDecode(password);
    this.hosts = readHosts(authority.slice(at + 1));
    this.database = percentDecode(path ?? '') || undefined;
    this.options = readOptions(query);
    deepFreeze(this);
  }

  /** Encodes plain-text parts. `ConnectionString.build({ ...old, database })` changes one. */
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
