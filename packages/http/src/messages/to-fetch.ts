import { userInfoCredentials } from '../headers/basic-credentials.js';
import { toBytes } from '../streams/bytes.js';
import { contentInMemory } from '../streams/temporary-stream.js';
import { type HttpMessage, state } from './http-message.js';
import { Request } from './request.js';
import { hasNoContent, type Response } from './response.js';

/** A body in memory goes as bytes, which have a length; any other is streamed. */
function bodyOf(message: HttpMessage): Uint8Array | ReadableStream | null {
  const body = message.getBody();
  const bytes = contentInMemory(body);
  return bytes === undefined ? body.toWebStream() : bytes.length === 0 ? null : toBytes(bytes);
}

/** A message as fetch's `Request` or `Response`. A request needs an absolute URI. */
export function toFetch(message: Request): globalThis.Request;
export function toFetch(message: Response): globalThis.Response;
export function toFetch(message: Request | Response): globalThis.Request | globalThis.Response {
  if (!(message instanceof Request)) {
    const { status, reason, headers } = message[state];
    return new globalThis.Response(hasNoContent(status) ? null : bodyOf(message), {
      status,
      statusText: reason,
      headers: headers.pairs(),
    });
  }
  const { method, uri } = message[state];
  // Fetch frames the message itself and refuses these, and refuses credentials in a URL too.
  let headers = ['Transfer-Encoding', 'Connection', 'Keep-Alive', 'Expect'].reduce(
    (list, name) => list.without(name),
    message[state].headers,
  );
  const login = userInfoCredentials(uri);
  if (login !== undefined && !headers.has('Authorization')) headers = headers.with('Authorization', login);
  const body = /^(?:GET|HEAD)$/i.test(method) ? null : bodyOf(message);
  return new globalThis.Request(uri.withUserInfo('').toURL(), {
    method,
    headers: headers.pairs(),
    body,
    duplex: 'half',
  });
}
