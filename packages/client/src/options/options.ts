import type { HeaderValue, MultipartPart, Request, Response, Stream, StreamSource } from '@urikit/http';
import type { QueryData, QueryOptions, Uri, UriLike } from '@urikit/uri';
import type { CookieJar } from '../cookies/cookie-jar.js';
import type { TransferError } from '../errors.js';

/**
 * Gives the bearer token for a request, so it should keep the token that it has. After a 401 it is asked once more,
 * with that token as `refused`, and should then get a new one.
 *
 * A request whose body cannot be read twice is not sent again, and gives its 401. If the function itself uses this
 * client, give that request `auth: null`.
 */
export type TokenSource = (context: { readonly refused: string | undefined }) => string | Promise<string>;

/** Credentials for the `Authorization` header: a user name and password for Basic, or a bearer token. */
export type Auth =
  | readonly [username: string, password: string]
  | {
      /** Plain text. It cannot contain a colon. */
      username: string;
      /** Plain text, which is sent as UTF-8. */
      password: string;
    }
  | {
      /** The token alone, without the word `Bearer`, or a function that gives it. */
      bearer: string | TokenSource;
    };

/** PEM as text or bytes, or the path of a file that holds it. */
export type Pem = string | Uint8Array;

/** Where a download goes: a file's path or `file:` URL, or a writable stream of urikit, Node or the web. */
export type Sink = string | URL | Stream | NodeJS.WritableStream | WritableStream;

/** A proxy for each scheme. A scheme that has none here is reached directly. */
export interface ProxyOptions {
  /** The proxy for http URIs. */
  http?: UriLike | undefined;
  /** The proxy for https URIs. */
  https?: UriLike | undefined;
  /** What is reached directly: `*`, a domain and its subdomains, an address or a CIDR range; with or without a port. */
  no?: readonly string[] | undefined;
}

/** The object form of the option `allowRedirects`. */
export interface RedirectOptions {
  /** The most redirects to follow. One more throws `TooManyRedirectsError`. Default 5. */
  max?: number;
  /** Keeps a POST a POST after a 301 or 302. By default it turns into a GET. */
  strict?: boolean;
  /** The schemes that a redirect may lead to, by default both. Any other fails with `invalid-redirect`. */
  protocols?: readonly ('http' | 'https')[];
  /**
   * Sends `Referer` as browsers do: only the origin to another origin, and nothing from https to http. Off by
   * default.
   *
   * The header has no user name, password or fragment.
   */
  referer?: boolean;
  /**
   * Also puts the history in the response headers `X-Guzzle-Redirect-History` and
   * `X-Guzzle-Redirect-Status-History`. Off by default.
   */
  trackRedirects?: boolean;
  /**
   * Called and awaited before each redirect is followed to `uri`. If it throws, the request rejects with that
   * error.
   */
  onRedirect?: (redirect: { request: Request; response: Response; uri: Uri }) => unknown;
}

/** The object form of the option `retry`. Times are in milliseconds. */
export interface RetryOptions {
  /** How many times to try again. Default 2. */
  limit?: number;
  /** The methods to retry. By default those that are safe to repeat: GET, HEAD, OPTIONS, TRACE, PUT and DELETE. */
  methods?: readonly string[];
  /** The statuses to retry. Default 408, 429, 500, 502, 503 and 504. */
  statuses?: readonly number[];
  /** The first wait, which then doubles. Up to half of each wait is left out at random. Default 500. */
  delay?: number;
  /** The longest wait. A `Retry-After` beyond it ends the retries. Default 30,000. */
  maxDelay?: number;
  /**
   * Called and awaited before each wait, with either the `response` or the `error` that led to it. If it throws,
   * the request rejects with that error.
   */
  onRetry?: (retry: {
    request: Request;
    response: Response | undefined;
    error: TransferError | undefined;
    /** 1 for the first retry. */
    retry: number;
    delay: number;
  }) => unknown;
}

/**
 * What the option `progress` is told. It counts the bytes of the bodies as they cross the network, and starts
 * again with each redirect or retry.
 */
export interface Progress {
  /** The bytes of the request's body that have been sent. */
  readonly uploaded: number;
  /** The size of the request's body, or null while it is not known. */
  readonly uploadTotal: number | null;
  /** The bytes of the response's body that have arrived, before they are decoded. */
  readonly downloaded: number;
  /** The response's `Content-Length`, or null if it has none or has not begun. */
  readonly downloadTotal: number | null;
}

/**
 * Of all records, only this one takes a value whose type is an interface. The values are checked at run time.
 *
 * @inline
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type AnyRecord = Readonly<Record<string, any>>;

/**
 * The options of a request. Each replaces the client's option of the same name, except that `headers`, `query`,
 * `queryOptions`, `sensitiveHeaders` and `config` are joined. Times are in milliseconds. An option that is
 * `undefined` counts as not given.
 */
export type RequestOptions = {
  /**
   * What a relative URI is resolved against. End it with `/` to keep its last segment. A client's default
   * credentials and `query` go only to the origin of its `baseUri`.
   */
  baseUri?: UriLike | undefined;
  /**
   * A record or pairs of plain text, or a query string. Its keys replace those of the URI's own query, and the
   * other pairs stay. A value of `undefined` removes a default key.
   */
  query?: string | QueryData | AnyRecord | undefined;
  /** How `query` and `formParams` are written. Here `nested` is on by default. */
  queryOptions?: QueryOptions | undefined;
  /** A record or pairs. Each name replaces the client's default of that name, and null removes it. */
  headers?: AnyRecord | Iterable<readonly [string, HeaderValue]> | undefined;
  /** The names of headers that, like `Authorization` and `Cookie`, never go to another origin. */
  sensitiveHeaders?: readonly string[] | undefined;
  /** Basic or bearer credentials. null removes the client's default. */
  auth?: Auth | null | undefined;
  /** The jar that keeps and sends cookies. `true` is a jar that lasts as long as the client. Off by default. */
  cookies?: CookieJar | boolean | undefined;

  /**
   * Text, bytes, a stream or a form. A form may be `URLSearchParams`, the standard `FormData`, or one of the npm
   * package `form-data`. Give only one of `body`, `json`, `formParams` and `multipart`.
   *
   * A body of a kind that the client does not know throws `InvalidArgumentError`.
   *
   * Some bodies can be read only once. The client closes one when its request ends. That holds even if the request
   * timed out, or the server answered before it had the whole body.
   */
  body?: StreamSource | FormData | undefined;
  /** A value to send as JSON. One that JSON would write as `{}` whatever it holds, such as a `Map`, throws. */
  json?: unknown;
  /** A record or pairs of plain text, to send as `application/x-www-form-urlencoded`. */
  formParams?: QueryData | AnyRecord | undefined;
  /** Parts or a form, to send as `multipart/form-data`. Use it to upload files. */
  multipart?:
    | readonly MultipartPart[]
    | FormData
    | Extract<
        StreamSource,
        {
          /** Marks a form of the npm package `form-data`. */
          getBoundary(): string;
        }
      >
    | undefined;

  /** Whether and how to follow redirects. With `false`, a redirect is the response. Default `true`. */
  allowRedirects?: boolean | RedirectOptions | undefined;
  /**
   * Tries again after a failure that may pass, such as a 503. A number is the `limit`. Off by default.
   *
   * One case is repeated even without `retry`. A server may close a kept connection just as a request sets out on it.
   * The client then sends the request once more, on a new connection. It does so only for the six default methods,
   * only if the body can be read again, and only if no byte of an answer had come.
   */
  retry?: boolean | number | RetryOptions | undefined;
  /** Throws `ClientError` or `ServerError` for a status of 400 or more. Default `true`. */
  httpErrors?: boolean | undefined;
  /** Asks for gzip, deflate and Brotli, and decodes them, and zstd too where Node can. Default `true`. */
  decodeContent?: boolean | undefined;
  /**
   * The most bytes that a compressed body may inflate to. Past it, `too-large`. Default 128 MiB, or
   * `maxResponseSize` if that is more.
   */
  maxDecodedSize?: number | undefined;
  /**
   * The most bytes that a body may have, after decoding. Past it, `too-large`. By default there is no limit.
   *
   * It holds with every handler, and for error pages, `sink` and `stream` too. If `Content-Length` is over the limit,
   * the request fails at once. Otherwise it fails when the byte past the limit arrives. With `stream`, it is then the
   * read that fails. Past any limit on size, the connection is closed.
   */
  maxResponseSize?: number | undefined;
  /** The most bytes that a response's header names and values may have. Past it, `too-large`. Default 16 KiB. */
  maxHeaderSize?: number | undefined;
  /**
   * Where the body of a 2xx response goes. A file is replaced only once the whole body has arrived.
   *
   * Any other body stays in the response.
   *
   * The sink is checked before the request is sent. A folder that is missing or read-only gives `sink-failed`, and
   * the server hears nothing. So does a Node stream that has failed or ended.
   *
   * A Node or web stream is ended after the body, or destroyed if the transfer fails. Standard output and standard
   * error stay open. A path such as `/dev/stdout` or `/dev/fd/3`, a named pipe or a device gets the body as it
   * arrives, and is never replaced.
   *
   * A file is first written as a draft in the same folder, under a name that starts with `.urikit-`, and renamed at
   * the end. The draft is removed when the transfer fails or the process exits. A process that is killed, by Ctrl-C
   * for one, leaves its draft behind. The next download or cookie save in that folder removes it, or a later one if
   * the folder has more than 1,000 files. The draft of another machine or container is removed once nobody has
   * written to it for a day.
   */
  sink?: Sink | undefined;
  /** Resolves once the status and headers have arrived. Read the body to its end, or close it. Off by default. */
  stream?: boolean | undefined;
  /** Called as bytes are sent and received. If it throws, the request fails with an `AbortError`. */
  progress?: ((progress: Progress) => void) | undefined;

  /**
   * The longest time for the whole transfer, with redirects, retries and the body. By default, and with 0, there
   * is no limit.
   */
  timeout?: number | undefined;
  /**
   * The longest time to make each connection, with its TLS handshake. Default 10,000.
   *
   * It is exact only to within a second.
   */
  connectTimeout?: number | undefined;
  /**
   * The longest time from the start of a request to its response's headers, with connecting and the upload. Each
   * redirect and retry has it anew, and the body may take any time. By default, and with 0, there is no limit.
   */
  headersTimeout?: number | undefined;
  /**
   * The longest time that the server may stay silent. Default 300,000.
   *
   * It is exact only to within a second.
   */
  readTimeout?: number | undefined;
  /**
   * Cancels the request. It fails with an `AbortError`, or with a `TimeoutError` if the signal is
   * `AbortSignal.timeout`'s.
   */
  signal?: AbortSignal | undefined;

  /**
   * An http or https proxy, or `false` for none. By default `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` decide.
   *
   * The client reads those variables once, when it is made, in upper or lower case.
   */
  proxy?: UriLike | ProxyOptions | false | undefined;
  /** The certificates to trust in place of Node's. `false` accepts any certificate. Default `true`. */
  verify?: boolean | Pem | undefined;
  /** The client's certificate, with its key unless `sslKey` has that. */
  cert?: Pem | readonly [pem: Pem, passphrase: string] | undefined;
  /** The private key of `cert`, alone or with its passphrase. */
  sslKey?: Pem | readonly [pem: Pem, passphrase: string] | undefined;
  /**
   * Judges each IP address just before it is dialled; only `true` allows it. Pass `isPublicAddress` for URIs from
   * strangers. No proxy is used with it, since a proxy would dial unseen.
   *
   * The environment's proxy is passed over, and giving `proxy` too throws.
   *
   * If the function throws, the address counts as refused.
   */
  allowAddress?: ((address: string) => boolean) | undefined;
  /**
   * A dispatcher of undici 6, 7 or 8, such as a `MockAgent`, to make the connections. The client does not close it.
   * An option that says how to connect, such as `proxy`, throws beside it.
   *
   * Your dispatcher decides how to connect. So `allowAddress`, `cert`, `sslKey`, `connectTimeout`, `maxHeaderSize`, a
   * `proxy` and a `verify` other than `true` throw `InvalidArgumentError` beside it. Set these on the dispatcher. The
   * environment's proxy is not used, and a `Proxy-Authorization` header is not sent.
   */
  dispatcher?:
    | {
        /** undici's method that starts one request. */
        dispatch(options: never, handler: never): unknown;
      }
    | undefined;

  /** Your own settings. The client only passes them to middleware, as `options.config`. */
  config?: AnyRecord | undefined;
};
