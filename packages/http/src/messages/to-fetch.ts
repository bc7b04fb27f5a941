import { MessageError } from '../errors.js';
import { userInfoCredentials } from '../headers/basic-credentials.js';
import type { HeaderList } from '../headers/header-list.js';
import { withoutHopByHop } from '../headers/hop-by-hop.js';
import { isWorkerd, textOfBytes } from '../headers/workerd.js';
import { toBytes } from '../streams/bytes.js';
import { contentInMemory } from '../streams/temporary-stream.js';
import { checkMessage, type HttpMessage, state } from './http-message.js';
import { Request } from './request.js';
import { hasNoContent, type Response, sentAsTheyAre } from './response.js';

/** A body in memory goes as bytes, which have a length; any other is streamed. */
function bodyOf(message: HttpMessage): Uint8Array | ReadableStream | null {
  const body = message.getBody();
  const bytes = contentInMemory(body);
  return bytes === undefined ? body.toWebStream() : bytes.length === 0 ? null : toBytes(bytes);
}

function fieldsOf(headers: HeaderList): [string, string][] {
  const pairs = headers.pairs();
  return isWorkerd() ? pairs.map(([name, value]) => [name, textOfBytes(value)]) : pairs;
}

function fetchResponse(response: Response): globalThis.Response {
  const { status, reason, headers } = response[state];
  if (status < 200)
    throw new MessageError('invalid-message', `Fetch has no response with the status ${status}`);
  const body = hasNoContent(status) ? null : bodyOf(response);
  const init = { status, statusText: reason, headers: fieldsOf(withoutHopByHop(headers)) };
  if (!isWorkerd()) return new globalThis.Response(body, init);
  // Else workerd compresses the body by its Content-Encoding, a second time.
  const result = new globalThis.Response(body, { ...init, encodeBody: 'manual' } as ResponseInit);
  sentAsTheyAre.add(result);
  return result;
}

/** Node's `Request` stops following a signal once it is garbage, even while `fetch` is still at work on it. */
const followers = new WeakMap<AbortSignal, globalThis.Request[]>();

function fetchRequest(request: Request): globalThis.Request {
  const { method, uri, headers: given } = request[state];
  if (/^(?:CONNECT|TRAC[EK])$/i.test(method))
    throw new MessageError('invalid-message', `Fetch has no request with the method ${method}`);
  // Fetch refuses `Expect`, and credentials in a URL.
  let headers = withoutHopByHop(given).without('Expect');
  const login = userInfoCredentials(uri);
  if (login !== undefined && !headers.has('Authorization')) headers = headers.with('Authorization', login);
  const signal = request[state].signal?.();
  const result = new globalThis.Request(uri.withUserInfo('').toURL(), {
    method,
    headers: fieldsOf(headers),
    body: /^(?:GET|HEAD)$/i.test(method) ? null : bodyOf(request),
    duplex: 'half',
    signal: signal ?? null,
  });
  if (signal !== undefined) followers.set(signal, [...(followers.get(signal) ?? []), result]);
  return result;
}

/**
 * Converts a request to fetch's `Request`, without the headers that describe one connection. The URI must be absolute,
 * and its userinfo becomes an `Authorization` header. A `ServerRequest` passes on its signal. Fetch has no CONNECT or
 * TRACE, so those throw `MessageError`.
 *
 * @example
 * toFetch(new Request('DELETE', 'https://example.com/notes/7')).url; // => 'https://example.com/notes/7'
 */
export function toFetch(message: Request): globalThis.Request;
/**
 * Converts a response to fetch's `Response`, without the headers that describe one connection. Fetch has no 1xx status,
 * so that throws `MessageError`.
 *
 * @example
 * await toFetch(new Response(200, {}, 'hello')).text(); // => 'hello'
 */
export function toFetch(message: Response): globalThis.Response;
export function toFetch(message: Request | Response): globalThis.Request | globalThis.Response {
  checkMessage(message);
  return message instanceof Request ? fetchRequest(message) : fetchResponse(message);
}
