// How messages appear in logs. Any header or query value may be a secret, so only what is known to be harmless shows.
import { type Uri, UriFormatter } from '@urikit/uri';
import type { HttpMessage } from './http-message.js';

const HARMLESS_HEADER =
  /^(?:accept(?:-encoding|-language|-ranges)?|age|allow|cache-control|connection|content-(?:encoding|language|length|range|type)|date|expires|host|keep-alive|last-modified|range|retry-after|server|transfer-encoding|user-agent|vary)$/i;

/** The method and the URI, without its userinfo, query and fragment. */
export function describeRequest(request: { getMethod(): string; getUri(): Uri }): string {
  const uri = request.getUri();
  const shown = UriFormatter.redact(uri.with({ userInfo: null, query: null, fragment: null }));
  return `${request.getMethod()} ${shown}${uri.query ? '?***' : ''}`;
}

export function describeMessage(message: HttpMessage, summary: string): string {
  const headers = Object.keys(message.getHeaders()).map((name) => {
    const value = HARMLESS_HEADER.test(name) ? message.getHeaderLine(name).replace(/[^ -~]/g, '?') : '***';
    return `\n  ${name}: ${value}`;
  });
  return `${message.constructor.name} <${summary}>${headers.length === 0 ? '' : ` {${headers.join('')}\n}`}`;
}
