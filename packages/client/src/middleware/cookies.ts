import type { Request, Response } from '@urikit/http';
import { CookieJar } from '../cookies/cookie-jar.js';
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
    return next(withCookies(request, jar), options).then((response) => storeCookies(request, response, jar));
  };
}
