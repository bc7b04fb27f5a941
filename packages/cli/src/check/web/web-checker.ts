import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client, ConnectError, CookieJar, HandlerStack, isPublicAddress, Middleware } from '@urikit/client';
import type { Options } from '../../options/options.js';
import { isExcluded } from '../../search/filter.js';
import { EXCLUDED, OK, Settled, type Verdict } from '../verdict.js';
import { isPassing, statusOf, verdictOn } from './failures.js';
import { limits, throttling } from './traffic.js';

const MAX_REDIRECTS = 10;
/** As much as Chromium takes. */
const MAX_HEADER_BYTES = 256 * 1024;
const FIRST_BACK_OFF_MS = 500;
const MAX_BACK_OFF_MS = 30_000;
/** Some sites have a page only for a client that asks for HTML, as a browser does. */
const ACCEPT = 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8';

/** What is excluded is not requested even when a redirect leads to it. */
function exclusions(options: Options): Middleware {
  return Middleware.mapRequest((request) => {
    if (isExcluded(options, request.getUri(), String(request.getUri()))) throw new Settled(EXCLUDED);
    return request;
  });
}

/** Says whether http(s) links lead anywhere. */
export class WebChecker {
  readonly #client: Client;
  readonly #closing = new AbortController();

  constructor(private readonly options: Options) {
    // The timeout goes innermost, so that waiting for a turn does not count.
    const handler = HandlerStack.create()
      .remove('timeout')
      .push(exclusions(options))
      .push(throttling(options))
      .push(limits(options))
      .push(Middleware.timeout());
    const timeout = Math.ceil(options.timeout * 1000);
    setMaxListeners(0, this.#closing.signal);
    this.#client = new Client({
      handler,
      timeout,
      connectTimeout: timeout,
      readTimeout: timeout,
      stream: true,
      signal: this.#closing.signal,
      headers: { Accept: ACCEPT },
      maxHeaderSize: MAX_HEADER_BYTES,
      allowRedirects: { max: MAX_REDIRECTS },
      allowAddress: options.allowPrivate ? undefined : isPublicAddress,
    });
  }

  check(uri: string): Promise<Verdict> {
    return this.#reach(uri).then(
      () => OK,
      (error: unknown) => verdictOn(error, this.options.allowPrivate === true),
    );
  }

  /** Gives up the checks that are not done. */
  close(): Promise<void> {
    this.#closing.abort();
    return this.#client.close();
  }

  /** Throws the failure of the last attempt. */
  async #reach(uri: string): Promise<void> {
    const { retries, accept = [] } = this.options;
    // Some sites redirect until their cookie comes back.
    const options = { cookies: new CookieJar() };
    let method = 'HEAD';
    for (let retry = 0; ;) {
      try {
        await this.#client.request(method, uri, options);
        return;
      } catch (error) {
        if (error instanceof Settled) throw error;
        // Servers refuse HEAD with any status, or hang on it. One that cannot be reached has not seen it.
        if (method === 'HEAD' && !(error instanceof ConnectError)) method = 'GET';
        else if (accept.some((status) => status === statusOf(error))) return;
        else if (retry < retries && isPassing(error)) await this.#backOff(retry++);
        else throw error;
      }
    }
  }

  /** Chance spreads the retries of links that failed together. */
  #backOff(retry: number): Promise<void> {
    const delay = Math.min(FIRST_BACK_OFF_MS * 2 ** retry, MAX_BACK_OFF_MS) * (1 - Math.random() / 4);
    return sleep(delay, undefined, { signal: this.#closing.signal });
  }
}
