import { STATUS_CODES } from 'node:http';
import { InvalidArgumentError } from '@urikit/uri';
import { RequestError } from '../errors.js';
import { Response } from '../messages/response.js';
import { firstOf } from '../streams/events.js';
import { receive, type ServerRequest } from './server-request.js';
import { ignore } from '../streams/stream.js';
import { dropBody, hasBody } from './request-body.js';
import type { Incoming } from './node-types.js';
import { arrivalOf } from './frameworks.js';
import { isHangUp } from './hang-up.js';
import { forgetBody } from './response-head.js';
import { abort, asResponse, send, sendResponse } from './send-response.js';
import type { Outgoing } from './node-types.js';
import { type ServerOptions, ServerSettings } from './server-settings.js';

/**
 * Your function that answers a request, for `createListener`. It may give urikit's `Response` or fetch's. If it throws,
 * the client gets a 500, or the status of a `RequestError`.
 */
export type Handler = (
  request: ServerRequest,
) => Response | globalThis.Response | Promise<Response | globalThis.Response>;

const LINGER_MS = 2000;

/**
 * Drops the rest of a body that nobody read. Closing at once would reset the connection, and could cost the client
 * the answer (RFC 9112 section 9.6); reading on for ever would let it send without limit.
 */
async function discardRest(incoming: Incoming): Promise<void> {
  dropBody(incoming);
  if (incoming.complete || incoming.destroyed) return;
  const timer = setTimeout(() => {
    if ('stream' in incoming) incoming.stream.close();
    else incoming.socket.destroySoon();
  }, LINGER_MS).unref();
  await firstOf(incoming, 'end', 'close');
  clearTimeout(timer);
}

/** Only a `RequestError` is explained: any other message may hold what the client must not see. */
async function sendError(
  outgoing: Outgoing,
  error: unknown,
  discarding: Promise<void> | undefined,
): Promise<void> {
  if (outgoing.headersSent) return;
  forgetBody(outgoing);
  const [status, text] =
    error instanceof RequestError ? [error.status, `${error.message}\n`] : [500, 'Internal Server Error\n'];
  const headers = { 'Content-Type': 'text/plain; charset=utf-8', 'Content-Length': Buffer.byteLength(text) };
  if ('stream' in outgoing || discarding === undefined)
    return sendResponse(outgoing, new Response(status, headers, text));
  // The answer is whole once it is written. Ending it can close the connection, so that waits.
  outgoing.writeHead(status, STATUS_CODES[status], headers);
  outgoing.write(Buffer.from(text));
  await discarding;
  outgoing.end();
}

/**
 * Makes a listener for a `node:http`, `node:https` or `node:http2` server. It reads each request, calls `handler`,
 * sends the response and frees the uploads. A client's fault gets its 4xx status. Any other error gets a 500 and goes
 * to `onError`, and the server lives on.
 *
 * Read the body before you answer. After the answer, the listener drops what still arrives for up to two seconds, and
 * then closes the connection. A late read fails with a `StreamError` whose code is `spent`.
 *
 * The answer to an error keeps the headers that middleware has set, such as those for CORS. It drops the ones that
 * describe a body or let it be cached.
 *
 * @example
 * import { createServer } from 'node:http';
 *
 * const listener = createListener((request) => new Response(200, {}, request.getUri().path));
 * const server = createServer(listener); // Start it with server.listen(8080).
 */
export function createListener(
  handler: Handler,
  options: ServerOptions = {},
): (incoming: Incoming, outgoing: Outgoing) => void {
  if (typeof handler !== 'function') throw new InvalidArgumentError('The handler must be a function');
  const settings = ServerSettings.from(options);
  const onError = typeof options.onError === 'function' ? options.onError : console.error;

  async function serve(incoming: Incoming, outgoing: Outgoing): Promise<void> {
    let request: ServerRequest | undefined;
    let discarding: Promise<void> | undefined;
    try {
      // Awaiting only what is a promise answers a simple request within the call that brought it.
      const received = receive(arrivalOf(incoming, outgoing), settings);
      request = received instanceof Promise ? await received : received;
      const result = handler(request);
      const sending = send(outgoing, result instanceof Response ? result : asResponse(await result));
      if (sending !== undefined) await sending;
    } catch (error) {
      discarding = hasBody(incoming) ? discardRest(incoming) : undefined;
      sendError(outgoing, error, discarding).catch(() => {
        abort(outgoing);
      });
      if (!(error instanceof RequestError) && !isHangUp(error)) onError(error);
    } finally {
      if (hasBody(incoming)) await Promise.all([discarding ?? discardRest(incoming), request?.close()]);
    }
  }

  // What is left to reject is `onError` itself.
  return (incoming, outgoing) => void serve(incoming, outgoing).catch(ignore);
}
