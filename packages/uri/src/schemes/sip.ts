import { checkKeys, checkRecord, entriesIn } from '../arguments.js';
import { percentDecode } from '../syntax/encoding.js';
import { MASK } from '../value/reference.js';
import type { UriLike } from '../value/uri-interface.js';
import { Uri } from '../value/uri.js';
import { cut } from '../syntax/split.js';
import { encodePart, freezeView, invalidPart, pathAndQuery, SchemeView, type EndpointParts } from './view.js';

/** What `SipUri.build` takes, as plain text. */
export interface SipParts extends EndpointParts {
  /** Default `'sip'`. */
  scheme?: 'sip' | 'sips';
  /** A name or a telephone number. */
  user?: string | undefined;
  /** Without a user, it throws `SchemeError`. */
  password?: string | undefined;
  host: string;
  /** Each is written as `;name=value`. null gives a name alone, as in `;lr`. */
  parameters?: Readonly<Record<string, string | null>>;
  /** Header fields for the request, which are written after a `?`. */
  headers?: Readonly<Record<string, string | null>>;
}

function readPairs(pairs: readonly string[]): SipUri['parameters'] {
  const entries = pairs.filter(Boolean).map((pair) => cut(pair, '='));
  return Object.fromEntries(
    entries.map(([name, value]) => [percentDecode(name), value === undefined ? null : percentDecode(value)]),
  );
}

function writePairs(part: string, pairs: SipUri['parameters'] | undefined): string[] {
  return entriesIn(part, checkRecord(part, pairs)).map(
    ([name, value]) =>
      encodePart('A name', name) + (value === null ? '' : `=${encodePart(name, value, '+:')}`),
  );
}

function readServer(text: string): Uri {
  const server = Uri.fromParts({ authority: percentDecode(text) });
  if (!server.host || server.userInfo !== undefined) throw invalidPart('A SIP URI needs a host');
  return server;
}

/**
 * A `sip:` or `sips:` URI (RFC 3261 section 19.1).
 *
 * @example
 * new SipUri('sip:jo@example.com;transport=tcp').parameters; // => { transport: 'tcp' }
 */
export class SipUri extends SchemeView {
  /** `sips` asks for TLS. */
  readonly scheme: 'sip' | 'sips';
  /** A name or a telephone number, or `undefined` if there is no `@`. */
  readonly user: string | undefined;
  /** `console.log(view)` masks it. `toString` and `toJSON` do not, so `%s` and most loggers show it. */
  readonly password: string | undefined;
  /** A name in lower case, or an IP address. An IPv6 address keeps its brackets. */
  readonly host: string;
  /** As written: in SIP, naming port 5060 is not the same as naming none. */
  readonly port: number | undefined;
  /** The `;name=value` pairs after the host. A name alone, as in `;lr`, has the value null. */
  readonly parameters: Readonly<Record<string, string | null>>;
  /** The header fields after the `?`, by their names as they were written. */
  readonly headers: Readonly<Record<string, string | null>>;

  /** Throws `SchemeError` for another scheme, a missing host or `sip://`. */
  constructor(uri: UriLike) {
    super(uri, ['sip', 'sips']);
    if (this.uri.host !== undefined) throw invalidPart('A SIP URI has no "//"');
    const [first, second] = cut(pathAndQuery(this.uri), '@');
    const [user, password] = second === undefined ? [] : cut(first, ':');
    const [address, headers = ''] = cut(second ?? first, '?');
    const [hostAndPort = '', ...parameters] = address.split(';');
    const server = readServer(hostAndPort);
    this.scheme = this.uri.scheme as SipUri['scheme'];
    this.user = user && percentDecode(user);
    this.password = password && percentDecode(password);
    this.host = server.getHost();
    this.port = server.port;
    this.parameters = readPairs(parameters);
    this.headers = readPairs(headers.split('&'));
    freezeView(this, this.uri.fragment);
  }

  /**
   * Encodes plain-text parts. A port is always written, even 5060.
   *
   * @example
   * SipUri.build({ user: 'jo', host: 'example.com', parameters: { lr: null } }); // sip:jo@example.com;lr
   */
  static build(parts: SipParts): SipUri {
    checkKeys('SIP parts', parts, ['scheme', 'user', 'password', 'host', 'port', 'parameters', 'headers']);
    const { scheme = 'sip', user, password, host, port, parameters, headers } = parts;
    if (password !== undefined && !user) throw invalidPart('A password needs a user');
    const secret = password === undefined ? '' : `:${encodePart('password', password)}`;
    const login = user === undefined ? '' : `${encodePart('user', user, '+;=')}${secret}@`;
    const server = encodePart('host', Uri.fromParts({ host, port }).getAuthority(), ':');
    const path = [login + server, ...writePairs('parameters', parameters)].join(';');
    return new SipUri(
      Uri.fromParts({ scheme, path, query: writePairs('headers', headers).join('&') || undefined }),
    );
  }

  /** SIP writes an IPv6 host in brackets, which `uri` has to encode, as they stand in its path. */
  override toString(): string {
    return super.toString().replace(/(?<=^sips?:(?:[^@]*@)?)%5B([\da-f:.]+)%5D(?![^@]*@)/i, '[$1]');
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `SipUri <${this.toString().replace(/^(sips?:[^:@]*:)[^@][^@]*@/, `$1${MASK}@`)}>`;
  }
}
