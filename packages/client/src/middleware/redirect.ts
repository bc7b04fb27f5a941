import { Request, type Response } from '@urikit/http';
import { state } from '@urikit/http/internal';
import { InvalidUriError, type Uri, UriComparator, UriResolver } from '@urikit/uri';
import { answering, type Redirect } from '../client-response.js';
import { TooManyRedirectsError, TransferError } from '../errors.js';
import type { Handler } from '../handler.js';
import type { RedirectOptions, RequestOptions } from '../options/options.js';
import { originBoundHeaders, withoutForeignCredentials } from '../request/credentials.js';
import { escapeRawBytes, isHttp } from '../http-uri.js';
import { canResend } from '../transport/upload.js';

const STATUSES = new Set([301, 302, 303, 307, 308]);
const BODY_HEADER = /^(?:content-|(?:transfer-encoding|digest|repr-digest|expect)$)/i;

export function isRedirect(response: Response): boolean {
  return STATUSES.has(response.getStatusCode()) && response.hasHeader('Location');
}

/** Where a redirect leads. Its userinfo is dropped, and a fragment is inherited (RFC 9110 section 10.2.2). */
export function locationOf(request: Request, response: Response): Uri {
  const location = escapeRawBytes(response.getHeader('Location')[0] ?? '');
  try {
    const target = UriResolver.resolve(request.getUri(), location);
    return target.with({ userInfo: null, fragment: target.fragment ?? request.getUri().fragment });
  } catch (cause) {
    if (!(cause instanceof InvalidUriError)) throw cause;
    throw new TransferError('invalid-redirect', 'redirected to what is no URI', { request, response, cause });
  }
}

/** RFC 9110 section 15.4. */
function turnsIntoGet(method: string, status: number, { strict }: RedirectOptions): boolean {
  return status === 303 ? method !== 'HEAD' : status <= 302 && method === 'POST' && !strict;
}

/** The Referrer Policy standard's default, `strict-origin-when-cross-origin`. */
function refererFor(from: Uri, to: Uri): string | undefined {
  if (from.scheme === 'https' && to.scheme !== 'https') return undefined;
  const page = from.with({ userInfo: null, fragment: null });
  return String(UriComparator.isCrossOrigin(from, to) ? page.with({ path: '/', query: null }) : page);
}

function nextRequest(
  request: Request,
  response: Response,
  options: RequestOptions,
  settings: RedirectOptions,
): Request {
  const [from, to] = [request.getUri(), locationOf(request, response)];
  if (!isHttp(to) || settings.protocols?.some((protocol) => protocol === to.scheme) === false)
    throw new TransferError(
      'invalid-redirect',
      `redirected to a protocol that is not allowed, ${to.getScheme()}`,
      { request, response },
    );
  const isGet = turnsIntoGet(request.getMethod(), response.getStatusCode(), settings);
  if (!isGet && !canResend(request))
    throw new TransferError(
      'body-spent',
      'redirected, but its body cannot be sent again; a CachingStream can',
      { request, response },
    );
  const dropped = [
    ...(UriComparator.isCrossOrigin(from, to) ? [...originBoundHeaders(options), 'Referer'] : []),
    ...(isGet ? Object.keys(request.getHeaders()).filter((name) => BODY_HEADER.test(name)) : []),
  ];
  let headers = dropped.reduce((rest, name) => rest.without(name), request[state].headers);
  const referer = settings.referer ? refererFor(from, to) : undefined;
  if (referer !== undefined) headers = headers.with('Referer', referer);
  return isGet
    ? new Request('GET', to, headers)
    : new Request(request.getMethod(), to, headers, request.getBody());
}

function tracked(response: Response, history: readonly Redirect[]): Response {
  const [uris, statuses] = ['X-Guzzle-Redirect-History', 'X-Guzzle-Redirect-Status-History'];
  if (history.length === 0) return response.withoutHeader(uris).withoutHeader(statuses);
  return response
    .withHeader(
      uris,
      history.map(({ to }) => String(to)),
    )
    .withHeader(
      statuses,
      history.map(({ status }) => status),
    );
}

export function redirect(next: Handler): Handler {
  return async (first, options) => {
    const { allowRedirects = true } = options;
    const settings = typeof allowRedirects === 'object' ? allowRedirects : {};
    const history: Redirect[] = [];
    for (let request = withoutForeignCredentials(first, options); ;) {
      const response = await next(request, options);
      if (!allowRedirects || !isRedirect(response))
        return answering(settings.trackRedirects ? tracked(response, history) : response, request, history);
      if (!response.getBody().isSeekable()) await response.getBody().close();
      const { max = 5, onRedirect } = settings;
      if (history.length >= max) {
        const context = { request, response: answering(response, request, history) };
        throw new TooManyRedirectsError('too-many-redirects', `more than ${max} redirects`, context);
      }
      const following = nextRequest(request, response, options, settings);
      await onRedirect?.({ request, response, uri: following.getUri() });
      history.push({ status: response.getStatusCode(), from: request.getUri(), to: following.getUri() });
      request = following;
    }
  };
}
