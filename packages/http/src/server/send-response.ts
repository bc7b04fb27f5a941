import type { ServerResponse } from 'node:http';
import { InvalidArgumentError } from '@urikit/uri';
import { typeName } from '@urikit/uri/internal';
import { MessageError } from '../errors.js';
import { withoutHopByHop } from '../headers/hop-by-hop.js';
import { changed, state } from '../messages/http-message.js';
import { carriesContent, isFetchResponse, Response } from '../messages/response.js';
import { type Data, NO_BYTES } from '../streams/bytes.js';
import { ignore, restart, type Stream } from '../streams/stream.js';
import { contentInMemory } from '../streams/temporary-stream.js';
import { isGone, onHangUp } from './hang-up.js';
import type { Outgoing } from './node-types.js';
import { end, restoreHead, saveHead, setHead } from './response-head.js';

/** A body that fails at once can still get a 500; one that is slow, such as events, has what there is sent. */
const FLUSH_DELAY_MS = 20;

const wrongLength = (): MessageError =>
  new MessageError('invalid-header', 'Content-Length is not the size of the body');

/** Sends the head, and what Express's `compression` holds back until its `flush` is called. */
function flush(outgoing: ServerResponse & { flush?: () => void }): void {
  if (isGone(outgoing)) return;
  // On HTTP/1, `flushHeaders` would write the head as UTF-8.
  if (!outgoing.headersSent) {
    if ('stream' in outgoing) outgoing.flushHeaders();
    else outgoing.write(NO_BYTES);
  }
  outgoing.flush?.();
}

/** A stand-in for a socket, as serverless-http has, has no length. Node 26 takes it for full, and it never drains. */
function willDrain(outgoing: ServerResponse): boolean {
  return !isGone(outgoing) && !Number.isNaN(outgoing.writableLength);
}

async function pour(outgoing: Outgoing, body: Stream, length: number | null): Promise<void> {
  const writable = outgoing as ServerResponse;
  let interrupt: (failure?: Error) => void = ignore;
  /** Gives `undefined` if the client goes first: a live body may never have another chunk. */
  const unlessInterrupted = <Value>(promise: Promise<Value>): Promise<Value | undefined> =>
    new Promise((resolve, reject) => {
      interrupt = (failure) => {
        if (failure === undefined) resolve(undefined);
        else reject(failure);
      };
      promise.then(resolve, reject);
    });
  const stopWatching = onHangUp(outgoing.req, () => {
    interrupt();
  });
  // One listener for the whole body: `compression` moves each to a stream of its own, where `off` cannot reach it.
  let onDrain: () => void = ignore;
  const notifyDrain = (): void => {
    onDrain();
  };
  const notifyError = (error: Error): void => {
    interrupt(error);
  };
  writable.on('drain', notifyDrain);
  writable.on('error', notifyError);
  let flushTimer: NodeJS.Timeout | undefined;
  const flushSoon = (): void => {
    flushTimer ??= setTimeout(() => {
      flushTimer = undefined;
      try {
        flush(writable);
      } catch (error) {
        interrupt(error as Error);
      }
    }, FLUSH_DELAY_MS);
  };

  try {
    // The chunk that completes the length waits for the end, or the client would take too long a body for whole.
    let last: Uint8Array = NO_BYTES;
    for (let size = 0; !isGone(outgoing);) {
      flushSoon();
      const chunk = await unlessInterrupted(body.read());
      if (chunk === undefined) return;
      size += chunk.length;
      if (length !== null && (chunk.length === 0 ? size !== length : size > length)) throw wrongLength();
      if (chunk.length === 0) {
        end(outgoing, last);
        return;
      }
      if (size === length) last = chunk;
      else if (!writable.write(chunk) && willDrain(writable))
        await unlessInterrupted(new Promise<void>((resolve) => (onDrain = resolve)));
    }
  } finally {
    stopWatching();
    writable.off('drain', notifyDrain).off('error', notifyError);
    clearTimeout(flushTimer);
  }
}

/** Ends the exchange so that the client sees a failure. A bare `destroy` of an HTTP/2 stream says that all is well. */
export function abort(outgoing: Outgoing): void {
  const error = new Error('The response failed');
  if ('stream' in outgoing) {
    outgoing.stream.destroy(error);
    return;
  }
  outgoing.destroy();
  // Under an adapter such as serverless-http the socket is a stand-in, and the adapter waits for `finish` or `error`.
  const isStandIn = outgoing.socket !== null && !outgoing.socket.destroyed;
  if (isStandIn && outgoing.listenerCount('error') > 0) outgoing.emit('error', error);
}

function wantsBody(outgoing: Outgoing, response: Response): boolean {
  return carriesContent(outgoing.req.method, response);
}

function sendWhole(outgoing: Outgoing, response: Response, content: Data): void {
  const size = Buffer.byteLength(content);
  const earlier = saveHead(outgoing);
  try {
    const length = setHead(outgoing, response, size);
    if (!wantsBody(outgoing, response)) outgoing.end();
    else if ((length ?? size) !== size) throw wrongLength();
    else end(outgoing, content);
  } catch (error) {
    // An answer that other code has sent is not ours to cut off.
    if (!outgoing.headersSent) restoreHead(outgoing, earlier);
    throw error;
  }
}

async function sendStreamed(outgoing: Outgoing, response: Response): Promise<void> {
  const body = response.getBody();
  const earlier = saveHead(outgoing);
  try {
    if (wantsBody(outgoing, response)) await restart(body);
    const length = setHead(outgoing, response, await body.getSize());
    if (wantsBody(outgoing, response)) await pour(outgoing, body, length);
    else outgoing.end();
  } catch (error) {
    if (outgoing.headersSent) abort(outgoing);
    else restoreHead(outgoing, earlier);
    throw error;
  } finally {
    await body.close();
  }
}

export function asResponse(given: unknown): Response {
  if (given instanceof Response) return given;
  if (!isFetchResponse(given))
    throw new InvalidArgumentError(`The answer to a request must be a Response, not ${typeName(given)}`);
  const response = Response.fromFetch(given);
  if (given.type === 'default') return response;
  // It came over the network, so even its `Connection: close` is about another connection.
  return changed(response, { headers: withoutHopByHop(response[state].headers) });
}

/** `sendResponse`, with no promise if there is nothing to wait for. */
export function send(outgoing: Outgoing, response: Response): Promise<void> | undefined {
  const body = response.getBody();
  const content = contentInMemory(body);
  if (content === undefined) return sendStreamed(outgoing, response);
  sendWhole(outgoing, response, content);
  return undefined;
}

/**
 * Writes a response to Node's response, no faster than the client reads, and with a `Content-Length` if the size is
 * known. It then closes the body, unless that is in memory. It resolves early if the client hangs up. If the body fails
 * it rejects, and cuts off what it had begun.
 *
 * Headers that middleware has set stay unless the response has its own. `Vary` and `Set-Cookie` are joined.
 *
 * For HEAD, give the body that GET would have, or set `Content-Length` yourself. With an empty body, the answer to
 * HEAD names no length.
 *
 * Hop-by-hop headers are not sent. Node frames the body as the client's version of HTTP needs. On HTTP/1 there are
 * two exceptions: your own `Connection: close` closes the connection, and a 101 or a 426 keeps its `Upgrade`.
 *
 * @example
 * import { createServer } from 'node:http';
 *
 * createServer((_incoming, outgoing) => {
 *   sendResponse(outgoing, new Response(200, {}, 'hello')).catch(() => outgoing.destroy());
 * });
 */
export async function sendResponse(
  outgoing: Outgoing,
  response: Response | globalThis.Response,
): Promise<void> {
  if (typeof (outgoing as Partial<Outgoing> | null | undefined)?.setHeader !== 'function') {
    throw new InvalidArgumentError(
      `sendResponse writes to Node's response, such as reply.raw or ctx.res, not to this ${typeName(outgoing)}`,
    );
  }
  await send(outgoing, asResponse(response));
}
