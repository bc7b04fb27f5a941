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
import { resolveTarget } from './request/target.js';

const NO_OPTIONS: RequestOptions = {};

/**
 * An immutable HTTP client. Its options are the defaults of its requests.
 *
 * @example
 * const client = new Client({ baseUri: 'https://api.example.com/v2/', timeout: 5000 });
 * const user = await (await client.get('users/7')).json();
 */
export class Client {
  readonly #options: Readonly<RequestOptions>;
  readonly #defaults: Defaults;
  readonly #stack: HandlerStack;
  readonly #calls = new Activity();
  #jar: CookieJar | undefined;

  constructor(options: ClientOptions = {}) {
    checkOptions(CLIENT_OPTIONS, options);
    checkRivals(options);
    const { handler, ...rest } = options;
    if (rest.cookies instanceof CookieJar) this.#jar = rest.cookies;
    this.#defaults = new Defaults(rest);
    this.#options = Object.freeze(this.#withJar({ ...ownOptions(rest), baseUri: this.#defaults.baseUri }));
    this.#stack = handler instanceof HandlerStack ? handler : HandlerStack.create(handler);
  }

  /** One of the client's options. For `cookies: true` it is the jar. */
  getConfig<Name extends keyof RequestOptions>(name: Name): RequestOptions[Name] {
    checkString('The name of an option', name);
    return this.#options[name];
  }

  /** The method is put in upper case. */
  async request(method: string, uri: UriLike, options = NO_OPTIONS): Promise<ClientResponse> {
    return this.#transfer({ method: checkString('The method', method).toUpperCase(), uri, options });
  }

  async send(request: Request, options = NO_OPTIONS): Promise<ClientResponse> {
    if (!(request instanceof Request))
      throw new InvalidArgumentError('send takes a Request from urikit/http');
    return this.#transfer({ method: request.getMethod(), uri: request.getUri(), request, options });
  }

  get(uri: UriLike, options?: RequestOptions): Promise<ClientResponse> {
    return this.request('GET', uri, options);
  }

  head(uri: UriLike, options?: RequestOptions): Promise<ClientResponse> {
    return this.request('HEAD', uri, options);
  }

  post(uri: UriLike, options?: RequestOptions): Promise<ClientResponse> {
    return this.request('POST', uri, options);
  }

  put(uri: UriLike, options?: RequestOptions): Promise<ClientResponse> {
    return this.request('PUT', uri, options);
  }

  patch(uri: UriLike, options?: RequestOptions): Promise<ClientResponse> {
    return this.request('PATCH', uri, options);
  }

  delete(uri: UriLike, options?: RequestOptions): Promise<ClientResponse> {
    return this.request('DELETE', uri, options);
  }

  options(uri: UriLike, options?: RequestOptions): Promise<ClientResponse> {
    return this.request('OPTIONS', uri, options);
  }

  /**
   * GETs `uri`, and then each page that a `Link` header calls `next`, when the loop asks for it. It ends at a page
   * that it has seen. `query` is for the first page alone. Credentials stay with the first page's origin.
   *
   * @example
   * for await (const page of client.paginate('issues')) console.log(await page.json());
   */
  async *paginate(uri: UriLike, options = NO_OPTIONS): AsyncGenerator<ClientResponse, void> {
    const merged = this.#merged(options);
    if (merged.sink !== undefined) throw new InvalidArgumentError('Pages cannot share one sink');
    const { userInfo } = resolveTarget(uri, merged.baseUri);
    const later = { ...options, query: undefined };
    yield* pagesFrom(await this.get(uri, options), (next, { hasLeftOrigin }) => {
      const request = prepare(
        { method: 'GET', uri: next.with({ userInfo }), options: later },
        this.#defaults,
        merged,
      );
      if (!hasLeftOrigin) return this.#handle(request, merged);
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
