import type { Request, Response } from '@urikit/http';
import { CookieJar } from '../cookies/cookie-jar.js';
import { TransferError } from '../errors.js';
import type { Handler } from '../handler.js';

function withCookies(request: Request, jar: CookieJar): Request {
  const stored = jar.getCookieHeader(request.getUri());
  return stored === ''
    ? request
    : request.withHeader('Cookie', [...request.getHeader('Cookie'), stored].join('; '));
}

function storeCookies(request: Request, response: Response, jar: CookieJar): Response {
  for (const header of response.getHeader('Set-Cookie')) jar.setCookie(header, request.getUri());
  return response;
}

export function cookies(next: Handler): Handler {
  return (request, options) => {
    const jar = options.cookies;
    if (!(jar instanceof CookieJar)) return next(request, options);
    return next(withCookies(request, jar), options).then(
      (response) => storeCookies(request, response, jar),
      (error: unknown) => {
        // A session that the server has renewed must not be lost with the body.
        if (error instanceof TransferError && error.response) storeCookies(request, error.response, jar);
        throw error;
      },
    );
  };
}
