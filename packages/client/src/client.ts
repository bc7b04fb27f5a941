import { Request } from '@urikit/http';
import { InvalidArgumentError, type UriLike } from '@urikit/uri';
import { checkString } from '@urikit/uri/internal';
import { Activity } from './activity.js';
import { ClientResponse } from './client-response.js';
import { CookieJar } from './cookies/cookie-jar.js';
import { HandlerStack } from './handlers/handler-stack.js';
import { checkOptions, REQUEST_OPTIONS } from './options/check-options.js';
import { CLIENT_OPTIONS } from './client-options.js';
import { checkRivals, mergeOptions } from './options/merge-options.js';
import type { ClientOptions } from './client-options.js';
import type { RequestOptions } from './options/options.js';
import { pagesFrom } from './paginate.js';
import { foreign, withoutForeignCredentials } from './request/credentials.js';
import { ownOptions } from './options/snapshot.js';
import { Defaults } from './request/defaults.js';
import { type Call, prepare } from './request/prepare.js';
import { resolveTarget, defaultsAsSent, withQueries } from './request/target.js';

const NO_OPTIONS: RequestOptions = {};

/**
 * An HTTP client. It is immutable, and its options are the defaults of its requests. Make one and reuse it, since
 * it keeps its connections open.
 *
 * @example
 * // Without `handler`, requests go to the network.
 * const handler = new MockHandler([new Response(200, {}, '{"id":7}')]);
 * const client = new Client({ baseUri: 'https://api.example.com/v2/', timeout: 5000, handler });
 * const response = await client.get('users/7');
 * await response.json(); // => { id: 7 }
 */
export class Client {
  #options: Readonly<RequestOptions>;
  #defaults: Defaults;
  readonly #stack: HandlerStack;
  #calls = new Activity();
  #jar: CookieJar | undefined;

  /**
   * Copies the options. One that is unknown or has the wrong type throws `InvalidArgumentError`.
   *
   * A client copies the arrays and records in its options, so changing them later does not change the client. It
   * shares `config` and the parts of `multipart` with you.
   */
  constructor(options: ClientOptions = {}) {
    checkOptions(CLIENT_OPTIONS, options);
    checkRivals(options);
    const { handler, ...rest } = options;
    if (rest.cookies instanceof CookieJar) this.#jar = rest.cookies;
    this.#defaults = new Defaults(rest);
    this.#options = Object.freeze(this.#withJar({ ...ownOptions(rest), baseUri: this.#defaults.baseUri }));
    this.#stack = handler instanceof HandlerStack ? handler : HandlerStack.create(handler);
  }

  /**
   * An option that the client was made with, or `undefined` if it was not given. For `cookies: true` it is the
   * jar.
   *
   * @example
   * new Client({ timeout: 5000 }).getConfig('timeout'); // => 5000
   */
  getConfig<Name extends keyof RequestOptions>(name: Name): RequestOptions[Name] {
    return typeof name === 'string' ? this.#options[name] : undefined;
  }

  /**
   * A client that has these options merged into its defaults, as a request's are. It shares this one's connections,
   * middleware and cookies, so closing either closes both. Credentials do not follow a `baseUri` to another origin.
   *
   * @example
   * const api = new Client({ baseUri: 'https://api.example.com/', timeout: 5000 });
   * const patient = api.withOptions({ timeout: 60_000 });
   * [api.getConfig('timeout'), patient.getConfig('timeout')]; // => [5000, 60000]
   */
  withOptions(options: RequestOptions): Client {
    const merged = this.#merged(options);
    const { sensitiveHeaders, queryOptions } = merged;
    const client = new Client({ handler: this.#stack });
    client.#defaults = new Defaults({ ...options, sensitiveHeaders, queryOptions }, this.#defaults);
    client.#options = Object.freeze({ ...ownOptions(merged), baseUri: client.#defaults.baseUri });
    client.#calls = this.#calls;
    client.#jar = merged.cookies instanceof CookieJar ? merged.cookies : this.#jar;
    return client;
  }

  /**
   * Sends a request with any method, which is put in upper case. A relative `uri` is resolved against `baseUri`.
   * It rejects with a `TransferError` if the transfer fails or the status is 400 or more.
   *
   * @example
   * const handler = new MockHandler([new Response(207)]);
   * const response = await new Client({ handler }).request('propfind', 'https://example.com/files/');
   * response.getRequest().getMethod(); // => 'PROPFIND'
   */
  async request(method: string, uri: UriLike, options = NO_OPTIONS): Promise<ClientResponse> {
    return this.#transfer({ method: checkString('The method', method).toUpperCase(), uri, options });
  }

  /**
   * Sends a `Request` from `urikit/http`. Its headers replace the client's defaults, and `options` replace both.
   *
   * Its hop-by-hop headers are left out, with those that its `Connection` names. `Connection: close` and
   * `TE: trailers` stay, unless it is a `ServerRequest`. The headers in `options` are not filtered.
   *
   * @example
   * const handler = new MockHandler([new Response(204)]);
   * const request = new Request('PUT', 'https://example.com/note', {}, 'hello');
   * (await new Client({ handler }).send(request)).getStatusCode(); // => 204
   */
  async send(request: Request, options = NO_OPTIONS): Promise<ClientResponse> {
    if (!(request instanceof Request))
      throw new InvalidArgumentError('send takes a Request from urikit/http');
    return this.#transfer({ method: request.getMethod(), uri: request.getUri(), request, options });
  }

  /**
   * Sends a GET request, and resolves when the whole body has arrived. A relative `uri` is resolved against
   * `baseUri`. It rejects with a `TransferError` if the transfer fails or the status is 400 or more.
   *
   * @example
   * const handler = new MockHandler([new Response(200, {}, 'found')]);
   * const response = await new Client({ handler }).get('https://example.com/search', { query: { q: 'a&b' } });
   * response.getEffectiveUri(); // https://example.com/search?q=a%26b
   * await response.text(); // => 'found'
   */
  get(uri: UriLike, options?: RequestOptions): Promise<ClientResponse> {
    return this.request('GET', uri, options);
  }

  /** Sends a HEAD request, which asks for the headers without the body. It fails as {@link Client.get} does. */
  head(uri: UriLike, options?: RequestOptions): Promise<ClientResponse> {
    return this.request('HEAD', uri, options);
  }

  /**
   * Sends a POST request. Give the body as `json`, `formParams`, `multipart` or `body`. It is not retried unless
   * `retry.methods` names it.
   *
   * @example
   * const handler = new MockHandler([new Response(201)]);
   * const response = await new Client({ handler }).post('https://example.com/users', { json: { name: 'Ada' } });
   * response.getRequest().getHeaderLine('Content-Type'); // => 'application/json'
   */
  post(uri: UriLike, options?: RequestOptions): Promise<ClientResponse> {
    return this.request('POST', uri, options);
  }

  /** Sends a PUT request. It takes a body as {@link Client.post} does, and `retry` applies to it. */
  put(uri: UriLike, options?: RequestOptions): Promise<ClientResponse> {
    return this.request('PUT', uri, options);
  }

  /** Sends a PATCH request. It takes a body as {@link Client.post} does. */
  patch(uri: UriLike, options?: RequestOptions): Promise<ClientResponse> {
    return this.request('PATCH', uri, options);
  }

  /** Sends a DELETE request. It fails as {@link Client.get} does, so a 404 rejects. */
  delete(uri: UriLike, options?: RequestOptions): Promise<ClientResponse> {
    return this.request('DELETE', uri, options);
  }

  /** Sends an OPTIONS request. To read the client's own options, use {@link Client.getConfig}. */
  options(uri: UriLike, options?: RequestOptions): Promise<ClientResponse> {
    return this.request('OPTIONS', uri, options);
  }

  /**
   * GETs `uri`, and then each page that a `Link` header calls `next`, when the loop asks for it. It ends at a page
   * that it has seen. `query` is for the first page alone, but a default that it or `uri` replaces stays replaced.
   * Credentials stay with the first page's origin.
   *
   * The other options hold for every page, and a default of the client's `query` that the call removed stays removed.
   * `sink` is refused, since pages cannot share one.
   *
   * @example
   * const handler = new MockHandler([
   *   new Response(200, { Link: '<?page=2>; rel="next"' }, 'one'),
   *   new Response(200, {}, 'two'),
   * ]);
   * const pages: string[] = [];
   * for await (const page of new Client({ handler }).paginate('https://example.com/items')) {
   *   pages.push(await page.text());
   * }
   * pages; // => ['one', 'two']
   */
  async *paginate(uri: UriLike, options = NO_OPTIONS): AsyncGenerator<ClientResponse, void> {
    const merged = this.#merged(options);
    if (merged.sink !== undefined) throw new InvalidArgumentError('Pages cannot share one sink');
    const first = resolveTarget(uri, merged.baseUri);
    const { userInfo } = first;
    const lasting = defaultsAsSent(first, this.#defaults.queryFor(first), options.query, merged.queryOptions);
    const later = { ...options, query: undefined };
    yield* pagesFrom(await this.get(uri, options), (next, { hasLeftOrigin }) => {
      const request = prepare(
        { method: 'GET', uri: next.with({ userInfo }), options: later },
        this.#defaults,
        merged,
      );
      if (!hasLeftOrigin)
        return this.#handle(
          request.withUri(withQueries(next, lasting, undefined, merged.queryOptions), true),
          merged,
        );
      const marked = { ...merged, [foreign]: true };
      return this.#handle(withoutForeignCredentials(request.withUri(next), marked), marked);
    });
  }

  /** Frees the connections. It aborts responses with `stream`, and waits for the others. A later request connects anew. */
  async close(): Promise<void> {
    await this.#stack.close();
    if (this.#calls.isIdle) return;
    // Between a retry or a redirect and its next request, a call has no connection.
    await this.#calls.idle();
    await this.#stack.close();
  }

  /** Closes the client at the end of a block that has it by `await using`. */
  async [Symbol.asyncDispose](): Promise<void> {
    await this.close();
  }

  #merged(own: RequestOptions): RequestOptions {
    if (own === NO_OPTIONS) return this.#options;
    checkOptions(REQUEST_OPTIONS, own);
    return this.#withJar(mergeOptions(this.#options, own));
  }

  #transfer(call: Call): Promise<ClientResponse> {
    const options = this.#merged(call.options);
    return this.#handle(prepare(call, this.#defaults, options), options);
  }

  async #handle(request: Request, options: RequestOptions): Promise<ClientResponse> {
    this.#calls.start();
    try {
      return ClientResponse.of(await this.#stack.handle(request, options), request);
    } finally {
      this.#calls.finish();
    }
  }

  #withJar(options: RequestOptions): RequestOptions {
    return options.cookies === true ? { ...options, cookies: (this.#jar ??= new CookieJar()) } : options;
  }
}
