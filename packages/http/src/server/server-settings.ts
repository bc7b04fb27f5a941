import { InvalidArgumentError, Query, type QueryOptions, Uri } from '@urikit/uri';
import {
  checkArray,
  checkChoice,
  checkKeys,
  checkLimit,
  checkString,
  isRegExp,
  matchesHost,
  printed,
} from '@urikit/uri/internal';
import { parseHostPort, type HostPort } from '../messages/request-target.js';
import { type TrustTest, trustTest } from './trust.js';

/** Whom to believe about the URI of a request. By default no proxy is trusted, and any host is allowed. */
export interface RequestUriOptions {
  /**
   * The addresses or ranges of your proxies, or how many of them each request passes. `loopback`, `linklocal` and
   * `uniquelocal` are names for ranges, and `unix` is a peer on a Unix socket. None by default.
   */
  trustProxy?: number | string | readonly string[];
  /**
   * Which headers your proxies set: `X-Forwarded-*`, the default, or RFC 7239's `Forwarded`. The others are ignored.
   *
   * Each proxy may add an entry to these headers. In `Forwarded` and `X-Forwarded-For`, urikit takes the entry that
   * the outermost trusted proxy added. The client that this entry names is `getServerParams().clientAddress`. In
   * `X-Forwarded-Proto`, `-Host` and `-Port`, urikit takes the last entry, because the others may be the client's
   * own.
   */
  proxyHeaders?: 'x-forwarded' | 'forwarded';
  /**
   * The hosts that you serve: names, `name:port`, `*.example.com` for any subdomain, or regular expressions for the
   * name. Another host gets a 400. By default any host is allowed.
   */
  allowedHosts?: readonly (string | RegExp)[];
  /** The host of an HTTP/1.0 request that names none. Without this, such a request is refused. */
  defaultHost?: string;
}

const MIB = 1024 * 1024;
const LIMITS = {
  maxBodySize: 100 * MIB,
  maxParsedSize: MIB,
  maxParts: 1000,
  maxFiles: 20,
  maxFileSize: 100 * MIB,
};

/**
 * The options of `createListener`, `ServerRequest.fromNode` and `fromFetch`. A request past one of the limits gets a
 * 413.
 */
export interface ServerOptions extends RequestUriOptions {
  /** The most bytes in any body. One that declares more is refused unread. Default 100 MiB. */
  maxBodySize?: number;
  /**
   * The most bytes that are parsed into memory: a JSON or form body, both before and after it is inflated, or a
   * multipart body's fields together. Default 1 MiB.
   */
  maxParsedSize?: number;
  /** The most fields and files in a form together, be it multipart or URL-encoded. Default 1,000. */
  maxParts?: number;
  /** The most files in a multipart body. Default 20. */
  maxFiles?: number;
  /** The most bytes in one uploaded file. By default it is `maxBodySize`. */
  maxFileSize?: number;
  /** Whether JSON, form and multipart bodies are parsed. With `false`, every body is left as a stream. Default true. */
  parseBody?: boolean;
  /** How the query and forms are read. For example, `{ nested: true }` makes an object of `a[b]=1`. */
  query?: QueryOptions;
  /** For `createListener`: hears of each error that is not the client's fault. Default `console.error`. */
  onError?: (error: unknown) => void;
}

const OPTION_NAMES = [
  'trustProxy',
  'proxyHeaders',
  'allowedHosts',
  'defaultHost',
  'parseBody',
  'query',
  'onError',
  ...Object.keys(LIMITS),
];

function hostTest(allowed: string | RegExp): (host: string, port: number | null) => boolean {
  if (isRegExp(allowed)) return (host) => matchesHost(allowed, host);
  const authority = checkString('An allowed host that is no RegExp', printed(allowed));
  const { host: name = '', port: wanted } = Uri.fromParts({ authority });
  return (host, port) => matchesHost(name, host) && (wanted ?? port) === port;
}

/** A bad option is the program's fault, so it must not pass for a client's `RequestError`. */
function defaultServerOf(defaultHost: string): HostPort {
  try {
    return parseHostPort(checkString('defaultHost', printed(defaultHost)), 'defaultHost');
  } catch {
    throw new InvalidArgumentError(
      'defaultHost must be a host with an optional port, such as "example.com:8080"',
    );
  }
}

/** The options, checked and compiled. It can stand in for them, so that a listener does this once. */
export class ServerSettings {
  readonly isTrusted: TrustTest | undefined;
  readonly family: 'x-forwarded' | 'forwarded';
  readonly hostTests: readonly ((host: string, port: number | null) => boolean)[] | undefined;
  readonly defaultServer: HostPort | undefined;
  readonly limits: typeof LIMITS;
  readonly parseBody: boolean;
  readonly query: QueryOptions;

  private constructor(options: ServerOptions) {
    checkKeys('Server options', options, OPTION_NAMES);
    const {
      trustProxy,
      proxyHeaders = 'x-forwarded',
      allowedHosts,
      defaultHost,
      parseBody = true,
      query = {},
    } = options;
    checkChoice('proxyHeaders', proxyHeaders, ['x-forwarded', 'forwarded']);
    checkArray('allowedHosts', allowedHosts ?? []);
    Query.parse('', query);
    this.isTrusted = trustProxy === undefined ? undefined : trustTest(trustProxy);
    this.family = proxyHeaders;
    this.hostTests = allowedHosts?.filter(Boolean).map(hostTest);
    this.defaultServer = defaultHost ? defaultServerOf(defaultHost) : undefined;
    this.limits = { ...LIMITS };
    for (const name of Object.keys(LIMITS) as (keyof typeof LIMITS)[]) {
      checkLimit(name, options[name]);
      this.limits[name] = options[name] ?? LIMITS[name];
    }
    // Whoever raises the limit on bodies means it for an upload too.
    this.limits.maxFileSize = options.maxFileSize ?? this.limits.maxBodySize;
    this.parseBody = parseBody;
    this.query = query;
  }

  static from(options: ServerOptions | ServerSettings = {}): ServerSettings {
    return options instanceof ServerSettings ? options : new ServerSettings(options);
  }
}
