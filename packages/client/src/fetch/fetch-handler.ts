import type { Request, Response } from '@urikit/http';
import { checkFunction } from '@urikit/uri/internal';
import { abortError } from '../abort.js';
import { checkHandlerArguments, type HandlerObject } from '../handler.js';
import type { RequestOptions } from '../options/options.js';
import { ProgressMeter } from '../transport/progress-meter.js';
import { abandonUpload, streamedUpload, type Upload, uploadAtHand } from '../transport/upload.js';
import { FetchExchange } from './fetch-exchange.js';
import { habitsOf } from './fetch-habits.js';
import { checkFetchable, fetchInit } from './fetch-request.js';

/** What `FetchHandler` needs of a `fetch` function. */
export type Fetch = (url: string, init: RequestInit) => Promise<globalThis.Response>;

/**
 * A handler that sends requests with `fetch`, so that msw and nock see them. It is the default on Bun and on
 * workerd. An option that `fetch` cannot honour, such as `allowAddress`, throws `InvalidArgumentError`.
 *
 * It refuses all of these, and sends nothing:
 *
 * - The options `allowAddress`, `cert`, `sslKey`, `connectTimeout`, `maxHeaderSize` and `dispatcher`.
 * - A `proxy`, a `verify` other than `true`, and `decodeContent: false`.
 * - A `Host` header or a request target that differs from the URI's.
 * - A body with GET or HEAD, and the methods CONNECT, TRACE and TRACK.
 *
 * `fetch` also has habits of its own:
 *
 * - It adds a few headers, such as `Accept`, and reads `%2e%2e` in a path as `..`.
 * - Node's `fetch` ignores `HTTP_PROXY` and its like. Bun's obeys them, so there `proxy: false` throws if one
 *   applies.
 * - Node's `fetch` holds a streamed upload in memory until the response arrives.
 * - It waits at most 300 seconds for a silent server on Node and Bun, whatever `readTimeout` says. The code is
 *   `read-timeout`.
 * - Where it decodes a body before the client sees it, `progress` counts decoded bytes.
 * - Node's `fetch` takes half a compressed body for the whole, so there the client asks for no compression. If you
 *   set `Accept-Encoding` yourself, or a server compresses unasked, such a body goes unnoticed.
 *
 * @example
 * const handler = new FetchHandler(async (url) => new globalThis.Response(`You asked for ${url}`));
 * const response = await new Client({ handler }).get('https://example.com/');
 * await response.text(); // => 'You asked for https://example.com/'
 */
export class FetchHandler implements HandlerObject {
  readonly #fetch: Fetch | undefined;
  readonly #streamed = new Set<FetchExchange>();

  /** By default it takes the global `fetch` as that is at each call, so a mock may be installed later. */
  constructor(fetch?: Fetch) {
    checkFunction('fetch', fetch);
    this.#fetch = fetch;
  }

  /** Sends one request, and follows no redirect. */
  async handle(request: Request, options: Readonly<RequestOptions>): Promise<Response> {
    checkHandlerArguments(request, options);
    try {
      return await this.#send(request, options);
    } catch (error) {
      await abandonUpload(request);
      throw error;
    }
  }

  /** Aborts the responses that are still being streamed. The connections belong to `fetch`. */
  close(): Promise<void> {
    for (const exchange of this.#streamed) exchange.abort();
    return Promise.resolve();
  }

  async #send(request: Request, options: Readonly<RequestOptions>): Promise<Response> {
    checkFetchable(request, options);
    const { signal, progress } = options;
    const meter = progress && new ProgressMeter(request, progress);
    const onSent = (total: number): void => {
      exchange.noteUpload();
      meter?.sent(total, upload.size);
    };
    const upload: Upload =
      (meter ? undefined : uploadAtHand(request)) ?? (await streamedUpload(request, onSent));
    const init = fetchInit(request, upload, (error) => exchange.fail(error));
    if (signal?.aborted) throw abortError(signal, request);

    const exchange: FetchExchange = new FetchExchange(request, options, meter, () => {
      upload.stop?.();
      this.#streamed.delete(exchange);
    });
    if (options.stream) this.#streamed.add(exchange);
    const fetch = this.#fetch ?? globalThis.fetch;
    const url = request.getUri().with({ userInfo: null, fragment: null }).toString();
    return exchange.run(habitsOf(fetch), init, (prepared) => fetch(url, prepared));
  }
}
