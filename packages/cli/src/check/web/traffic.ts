// The middleware that each request of a check passes, a redirected one too.
import type { Middleware } from '@urikit/client';
import type { Response } from '@urikit/http';
import { retryDelay } from '@urikit/http/internal';
import { canonicalIpv6Host } from '@urikit/uri/internal';
import pLimit, { type Limit } from 'p-limit';
import type { Options } from '../../options/options.js';
import { cached } from '../cached.js';
import { Settled } from '../verdict.js';
import { Pace } from './pace.js';

/** A 503 without `Retry-After` is an outage like any other. */
function asksToSlowDown(response: Response): boolean {
  const status = response.getStatusCode();
  return status === 429 || (status === 503 && response.hasHeader('Retry-After'));
}

/** Slows down for a server that asks for it, and sends the refused request again. Other servers go on meanwhile. */
export function throttling({ perHost, retries, accept = [] }: Options): Middleware {
  const patience = retries + 1;
  const servers = new Map<string, { pace: Pace; queue: Limit }>();
  return (next) => async (request, options) => {
    const uri = request.getUri();
    const { pace, queue } = cached(
      servers,
      `${canonicalIpv6Host(uri.getHost())} ${uri.getEffectivePort() ?? ''}`,
      () => ({
        pace: new Pace(patience),
        queue: pLimit(perHost),
      }),
    );
    let status: number | undefined;
    const throttled = (why: string): Settled =>
      new Settled({ state: 'unchecked', reason: `throttled: ${why}`, status });
    const attempt = async (): Promise<Response | undefined> => {
      await pace.turn(options.signal);
      if (pace.hopeless !== undefined) throw throttled(pace.hopeless);
      const { round } = pace;
      // Where requests are scarce, none is spent on a HEAD, which may be just what the server objects to.
      const response = await next(round > 0 ? request.withMethod('GET') : request, options);
      status = response.getStatusCode();
      if (!asksToSlowDown(response) || accept.includes(status)) {
        pace.answered(round);
        return response;
      }
      pace.refused(round, retryDelay(response.getHeader('Retry-After')[0]));
      return undefined;
    };
    // A refused request goes to the back of the queue, so that one page that always refuses does not condemn its server.
    for (let refusals = 0; refusals <= patience; refusals++) {
      const response = await queue(attempt);
      if (response !== undefined) return response;
    }
    throw throttled(pace.hopeless ?? 'the host keeps asking to slow down');
  };
}

/** Holds each request until its host and the whole run have room. It drops the body, which may have no end. */
export function limits({ concurrency, perHost }: Options): Middleware {
  const overall = pLimit(concurrency);
  const hosts = new Map<string, Limit>();
  return (next) => (request, options) => {
    const forHost = cached(hosts, canonicalIpv6Host(request.getUri().getHost()), () => pLimit(perHost));
    return forHost(overall, async () => {
      const response = await next(request, options);
      await response.getBody().close();
      return response.withBody('');
    });
  };
}
