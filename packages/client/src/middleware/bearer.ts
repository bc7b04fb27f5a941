// A bearer token that comes from a function, and is renewed after a 401.
import type { Request, Response } from '@urikit/http';
import { abortable } from '../abort.js';
import { ClientResponse } from '../client-response.js';
import { ClientError } from '../errors.js';
import type { Handler } from '../handler.js';
import type { RequestOptions, TokenSource } from '../options/options.js';
import { AWAITS_TOKEN } from '../request/credentials.js';
import { abandonUpload, canResend } from '../transport/upload.js';
import { ask, shareRenewals } from './renewals.js';
import { discard } from './retry.js';
import { timeout } from './timeout.js';

/** Marks the options of a first attempt that can be sent again. */
const MAY_RENEW = Symbol('may renew');

export function isAboutToRenew(request: Request, response: Response, options: RequestOptions): boolean {
  return MAY_RENEW in options && response.getStatusCode() === 401 && request.hasHeader('Authorization');
}

const withToken = (request: Request, token: string): Request =>
  request.withHeader('Authorization', `Bearer ${token}`);

/** What to send again if `answer` refuses the token. A server to which a redirect took no token cannot refuse it. */
function refusedRequest(answer: Response | ClientError, first: Request): Request | undefined {
  const response = answer instanceof ClientError ? answer.response : answer;
  if (response.getStatusCode() !== 401) return undefined;
  const last = ClientResponse.of(response, first).getRequest();
  if (!last.hasHeader('Authorization')) return undefined;
  // A POST that was redirected to a GET has had its effect.
  return last.getMethod() === first.getMethod() ? first : last;
}

async function send(
  next: Handler,
  source: TokenSource,
  bare: Request,
  options: RequestOptions,
): Promise<Response> {
  const share = shareRenewals(source);
  try {
    const token = await abortable(ask(source), bare, options.signal).catch(async (error: unknown) => {
      await abandonUpload(bare);
      throw error;
    });
    const first = withToken(bare, token);
    const marked = canResend(first) ? { ...options, [MAY_RENEW]: true } : options;
    const answer = await next(first, marked).catch((error: unknown) => {
      if (error instanceof ClientError) return error;
      throw error;
    });
    const refused = refusedRequest(answer, first);
    if (refused !== undefined) {
      const isSentAgain = canResend(refused);
      if (isSentAgain) await discard(answer instanceof ClientError ? answer.response : answer);
      const renewed = await abortable(share.renew(token), refused, options.signal);
      const second = withToken(refused, renewed);
      if (isSentAgain) return ClientResponse.of(await next(second, options), second);
    }
    if (answer instanceof ClientError) throw answer;
    return ClientResponse.of(answer, first);
  } finally {
    share.leave();
  }
}

/** It stands outside all other middleware, so that they see the real token. `timeout` bounds both attempts together. */
export function bearer(next: Handler): Handler {
  return (request, options) => {
    const source = (options.auth as { bearer?: string | TokenSource } | null | undefined)?.bearer;
    if (typeof source !== 'function' || request.getHeaderLine('Authorization') !== AWAITS_TOKEN)
      return next(request, options);
    const bare = request.withoutHeader('Authorization');
    return timeout((_, timed) => send(next, source, bare, timed))(bare, options);
  };
}
