import type { HeaderValue, MultipartPart, Request, Response, Stream, StreamSource } from '@urikit/http';
import type { QueryData, QueryOptions, Uri, UriLike } from '@urikit/uri';
import type { CookieJar } from '../cookies/cookie-jar.js';
import type { TransferError } from '../errors.js';

export type Auth =
  readonly [username: string, password: string] | { username: string; password: string } | { bearer: string };

/** PEM as text or bytes, or the path of a file that holds it. */
export type Pem = string | Uint8Array;

/** A file's path, or a stream of ours, of Node or of the web. */
export type Sink = string | URL | Stream | NodeJS.WritableStream | WritableStream;

export interface ProxyOptions {
  /** The proxy for http URIs. */
  http?: UriLike | undefined;
  /** The proxy for https URIs. */
  https?: UriLike | undefined;
  /** What is reached directly: `*`, a domain and its subdomains, an address or a CIDR range; with or without a port. */
  no?: readonly string[] | undefined;
}

export interface RedirectOptions {
  /** Default 5. */
  max?: number;
  /** Keep a POST a POST on 301 and 302. */
  strict?: boolean;
  /** Default both. */
  protocols?: readonly ('http' | 'https')[];
  /** Send `Referer` as browsers do: only the origin to another origin, and nothing from https to http. */
  referer?: boolean;
  /** Put the history in Guzzle's two `X-Guzzle-Redirect` headers too. */
  trackRedirects?: boolean;
  /** Called before each redirect is followed. It may throw to stop. */
  onRedirect?: (redirect: { request: Request; response: Response; uri: Uri }) => unknown;
}

export interface RetryOptions {
  /** How many times to try again. Default 2. */
  limit?: number;
  /** Default the idempotent ones: GET, HEAD, OPTIONS, TRACE, PUT and DELETE. */
  methods?: readonly string[];
  /** Default 408, 429, 500, 502, 503 and 504. */
  statuses?: readonly number[];
  /** The first wait, which then doubles. Up to half of each wait is left out at random. Default 500. */
  delay?: number;
  /** The longest wait. A `Retry-After` beyond it ends the retries. Default 30,000. */
  maxDelay?: number;
  /** Called before each wait. It may throw to stop. */
  onRetry?: (retry: {
    request: Request;
    response: Response | undefined;
    error: TransferError | undefined;
    /** 1 for the first retry. */
    retry: number;
    delay: number;
  }) => unknown;
}

/** Bytes as they cross the wire. A total that is not known is null. */
export interface Progress {
  readonly uploaded: number;
  readonly uploadTotal: number | null;
  readonly downloaded: number;
  readonly downloadTotal: number | null;
}

/** Of all records, only this one takes a value whose type is an interface. The values are checked at run time. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type AnyRecord = Readonly<Record<string, any>>;

interface Options {
  baseUri: UriLike;
  /** Keys given here replace those of the URI's own query; its other pairs stay. */
  query: string | QueryData | AnyRecord;
  /** How `query` and `formParams` are written. */
  queryOptions: QueryOptions;
  /** null removes a default header. */
  headers: AnyRecord | Iterable<readonly [string, HeaderValue]>;
  /** Headers that, like `Authorization` and `Cookie`, never go to another origin. */
  sensitiveHeaders: readonly string[];
  /** null removes the default. */
  auth: Auth | null;
  /** `true` is a jar that lasts as long as the client. */
  cookies: CookieJar | boolean;

  /** A form may be the standard `FormData`, or one of the npm package `form-data`. */
  body: StreamSource | FormData;
  json: unknown;
  formParams: QueryData | AnyRecord;
  multipart: readonly MultipartPart[] | FormData | Extract<StreamSource, { getBoundary(): string }>;

  /** Default `true`. */
  allowRedirects: boolean | RedirectOptions;
  /** Off by default. A number is the `limit`. */
  retry: boolean | number | RetryOptions;
  /** Throw for a status of 400 or more. Default `true`. */
  httpErrors: boolean;
  /** Ask for gzip, deflate and Brotli, and decode them. Default `true`. */
  decodeContent: boolean;
  /** The most bytes that a body may inflate to. Default 128 MiB. */
  maxDecodedSize: number;
  /** The most bytes that a body may have, after decoding. Past it, `too-large`. By default there is no limit. */
  maxResponseSize: number;
  /** The most bytes that a response's header names and values may have. Past it, `too-large`. Default 16 KiB. */
  maxHeaderSize: number;
  /** Where the body of a 2xx response goes. */
  sink: Sink;
  /** Resolve once the head has arrived. Read the body to its end or close it. */
  stream: boolean;
  progress: (progress: Progress) => void;

  /** For the whole transfer, with redirects, retries and the body. By default, and with 0, there is none. */
  timeout: number;
  /** For each connection, with its TLS handshake. Default 10,000. */
  connectTimeout: number;
  /** For each silence of the server. Default 300,000. */
  readTimeout: number;
  signal: AbortSignal;

  /** By default from the environment; `false` is none. */
  proxy: UriLike | ProxyOptions | false;
  /** The certificates to trust in place of Node's; `false` checks nothing. */
  verify: boolean | Pem;
  /** The client's certificate, with its key unless `sslKey` has that. */
  cert: Pem | readonly [pem: Pem, passphrase: string];
  sslKey: Pem | readonly [pem: Pem, passphrase: string];
  /** Decides on each IP address before it is dialled. A proxy would dial unseen, so none is used. */
  allowAddress: (address: string) => boolean;
  /**
   * A dispatcher of undici 6 or 7, such as a `MockAgent`, to make the connections. The client does not close it.
   * An option that says how to connect, such as `proxy`, throws beside it.
   */
  dispatcher: { dispatch(options: never, handler: never): unknown };

  /** Your own settings, for your own middleware. */
  config: AnyRecord;
}

/** Times are in milliseconds. An option that is `undefined` is not given. */
export type RequestOptions = { [Name in keyof Options]?: Options[Name] | undefined };
