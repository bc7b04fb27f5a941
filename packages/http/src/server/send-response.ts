import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { MessageError } from '../errors.js';
import { state } from '../messages/http-message.js';
import { carriesContent, hasNoContent, type Response } from '../messages/response.js';
import { type Data, NO_BYTES, toBytes } from '../streams/bytes.js';
import { ignore, restart, type Stream } from '../streams/stream.js';
import { contentInMemory } from '../streams/temporary-stream.js';
import { isGone, onHangUp } from './hang-up.js';
import type { Outgoing } from './node-types.js';

/** HTTP/2 forbids these (RFC 9113 section 8.2.2). */
const CONNECTION_HEADERS = /^(?:connection|keep-alive|proxy-connection|transfer-encoding|upgrade)$/i;
/** A body that fails at once can still get a 500; one that is slow to start, such as events, has its headers sent. */
const HEADER_DELAY_MS = 20;

const wrongLength = (): MessageError =>
  new MessageError('invalid-header', 'Content-Length is not the size of the body');

/** Sets the status and the headers, and gives the length that they promise. */
function setHead(outgoing: Outgoing, response: Response, size: number | null): number | null {
  const { status, reason, headers } = response[state];
  const isHttp2 = 'stream' in outgoing;
  outgoing.statusCode = status;
  if (!isHttp2) outgoing.statusMessage = reason;
  for (const [name, values] of headers) {
    if (isHttp2 && CONNECTION_HEADERS.test(name)) continue;
    if (name.toLowerCase() === 'set-cookie') {
      // Cookies that middleware has set already stay.
      outgoing.setHeader(name, [...[outgoing.getHeader(name) ?? []].flat().map(String), ...values]);
    } else {
      // For many names Node's HTTP/2 takes one value only.
      outgoing.setHeader(name, isHttp2 || values.length === 1 ? values.join(', ') : values);
    }
  }
  if (headers.has('content-length')) return Number(headers.get('content-length').join());
  if (size === null || headers.has('transfer-encoding') || (hasNoContent(status) && status !== 205))
    return null;
  outgoing.setHeader('Content-Length', status === 205 ? 0 : size);
  return size;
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
  const stopWatching = onHangUp(outgoing, () => {
    interrupt();
  });
  const headerTimer = setTimeout(() => {
    try {
      if (!outgoing.headersSent && !isGone(outgoing)) writable.flushHeaders();
    } catch (error) {
      interrupt(error as Error);
    }
  }, HEADER_DELAY_MS);

  try {
    // The chunk that completes the length waits for the end, or the client would take too long a body for whole.
    let last: Uint8Array = NO_BYTES;
    for (let size = 0; !isGone(outgoing);) {
      const chunk = await unlessInterrupted(body.read());
      if (chunk === undefined) return;
      size += chunk.length;
      if (length !== null && (chunk.length === 0 ? size !== length : size > length)) throw wrongLength();
      if (chunk.length === 0) {
        writable.end(last);
        return;
      }
      if (size === length) last = chunk;
      else if (!writable.write(chunk) && !isGone(outgoing)) await unlessInterrupted(once(outgoing, 'drain'));
    }
  } finally {
    stopWatching();
    clearTimeout(headerTimer);
  }
}

/** Ends the exchange so that the client sees a failure. A bare `destroy` of an HTTP/2 stream says that all is well. */
export function abort(outgoing: Outgoing): void {
  if ('stream' in outgoing) outgoing.stream.destroy(new Error('The response failed'));
  else outgoing.destroy();
}

function wantsBody(outgoing: Outgoing, response: Response): boolean {
  return carriesContent(outgoing.req.method, response);
}

function sendWhole(outgoing: Outgoing, response: Response, content: Data): void {
  const size = Buffer.byteLength(content);
  const length = setHead(outgoing, response, size);
  if (!wantsBody(outgoing, response)) outgoing.end();
  else if ((length ?? size) !== size) throw wrongLength();
  // Node joins a string to the head and encodes both alike, so only ASCII text can take that shorter way.
  else if (typeof content === 'string' && content.length === size) outgoing.end(content, 'latin1');
  else outgoing.end(toBytes(content));
}

async function sendStreamed(outgoing: Outgoing, response: Response): Promise<void> {
  const body = response.getBody();
  try {
    if (wantsBody(outgoing, response)) await restart(body);
    const length = setHead(outgoing, response, await body.getSize());
    if (wantsBody(outgoing, response)) await pour(outgoing, body, length);
    else outgoing.end();
  } catch (error) {
    if (outgoing.headersSent) abort(outgoing);
    throw error;
  } finally {
    await body.close();
  }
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
 * Sends a response, with a `Content-Length` if its size is known, and then closes its body unless that is in
 * memory. It resolves early if the client hangs up. If the body fails it rejects, and cuts off what it had begun.
 */
export async function sendResponse(outgoing: Outgoing, response: Response): Promise<void> {
  await send(outgoing, response);
}
