import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  BadResponseError,
  Client,
  ConnectError,
  CookieJar,
  HandlerStack,
  isPublicAddress,
  Middleware,
  TransferError,
} from '@urikit/client';
import { retryDelay } from '@urikit/http/internal';
import pLimit, { type Limit } from 'p-limit';
import type { Options } from '../options/options.js';

export type Verdict =
  | { readonly state: 'ok' }
  | {
      readonly state: 'broken' | 'skipped' | 'unchecked';
      readonly reason: string;
      readonly status?: number | undefined;
    };

const MAX_REDIRECTS = 10;
const USUAL_BACK_OFF_MS = 1000;
const MAX_BACK_OFF_MS = 30_000;

/** Holds each request, a redirected one too, until its host and the whole run have room. It drops the body. */
function limits({ concurrency, perHost }: Options): Middleware {
  const overall = pLimit(concurrency);
  const hosts = new Map<string, Limit>();
  return (next) => (request, options) => {
    const host = request.getUri().getHost();
    const forHost = hosts.get(host) ?? pLimit(perHost);
    hosts.set(host, forHost);
    return forHost(overall, async () => {
      const response = await next(request, options);
      await response.getBody().close();
      return response.withBody('');
    });
  };
}

function verdictOn(error: unknown): Verdict {
  // Such as a proxy setting that is not valid, which says nothing of the link.
  if (!(error instanceof TransferError)) return { state: 'unchecked', reason: (error as Error).message };
  const status = error instanceof BadResponseError ? error.status : undefined;
  return { state: error.code === 'address-refused' ? 'skipped' : 'broken', reason: error.reason, status };
}

/** Says whether http(s) links lead anywhere. */
export class LinkChecker {
  readonly #client: Client;
  readonly #closing = new AbortController();

  constructor(options: Options) {
    // The timeout goes inside the limits, so that waiting for a turn does not count.
    const handler = HandlerStack.create().remove('timeout').push(limits(options)).push(Middleware.timeout());
    const timeout = Math.ceil(options.timeout * 1000);
    setMaxListeners(0, this.#closing.signal);
    this.#client = new Client({
      handler,
      timeout,
      connectTimeout: timeout,
      readTimeout: timeout,
      stream: true,
      signal: this.#closing.signal,
      headers: { Accept: '*/*' },
      allowRedirects: { max: MAX_REDIRECTS },
      allowAddress: options.allowPrivate ? undefined : isPublicAddress,
    });
  }

  async check(uri: string): Promise<Verdict> {
    // Some sites redirect until their cookie comes back.
    const options = { cookies: new CookieJar() };
    try {
      await this.#client.head(uri, options).catch(async (error: unknown) => {
        // Servers refuse HEAD with any status, or hang up on it. One that cannot be reached has not seen it.
        if (error instanceof ConnectError) throw error;
        if (error instanceof BadResponseError && error.status === 429) await this.#backOff(error);
        return this.#client.get(uri, options);
      });
      return { state: 'ok' };
    } catch (error) {
      return verdictOn(error);
    }
  }

  /** Gives up the checks that are not done. */
  close(): Promise<void> {
    this.#closing.abort();
    return this.#client.close();
  }

  #backOff({ response }: BadResponseError): Promise<void> {
    const delay = retryDelay(response.getHeader('Retry-After')[0]) ?? USUAL_BACK_OFF_MS;
    return sleep(Math.min(delay, MAX_BACK_OFF_MS), undefined, { signal: this.#closing.signal });
  }
}
