import type { ServerResponse } from 'node:http';
import type { Http2ServerResponse } from 'node:http2';
import { MessageError } from '../errors.js';
import { state } from '../messages/http-message.js';
import { hasNoContent, type Response } from '../messages/response.js';
import { type Data, toBytes } from '../streams/bytes.js';
import { restart, type Stream } from '../streams/stream.js';
import { TemporaryStream } from '../streams/temporary-stream.js';
import { firstOf } from './request-body.js';

export type Outgoing = ServerResponse | Http2ServerResponse;

/** HTTP/2 forbids these (RFC 9113 section 8.2.2). */
const CONNECTION_HEADERS = /^(?:connection|keep-alive|proxy-connection|transfer-encoding|upgrade)$/i;
/** A body that fails at once can still get a 500; one that is slow to start, such as events, has its headers sent. */
const HEADER_DELAY_MS = 20;

const wrongLength = (): MessageError =>
  new MessageError('invalid-header', 'Content-Length is not the size of the body');

function isGone(outgoing: Outgoing): boolean {
  return 'stream' in outgoing ? outgoing.stream.destroyed : outgoing.destroyed;
}

/** Sets the status and the headers, and gives the length that they promise. */
function setHead(outgoing: Outgoing, response: Response, size: number | null): number | null {
  const { status, reason, headers } = response[state];
  const isHttp2 = 'stream' in outgoing;
  outgoing.statusCode = status;
  if (!isHttp2) outgoing.statusMessage = reason;
  for (const [name, values] of headers) {
    if (isHttp2 && CONNECTION_HEADERS.test(name)) continue;
    // Cookies that middleware has set already stay.
    const earlier =
      name.toLowerCase() === 'set-cookie' ? [outgoing.getHeader(name) ?? []].flat().map(String) : [];
    outgoing.setHeader(
      name,
      earlier.length === 0 && values.length === 1 ? (values[0] ?? '') : [...earlier, ...values],
    );
  }
  if (headers.has('content-length')) return Number(headers.get('content-length').join());
  if (size === null || headers.has('transfer-encoding') || (hasNoContent(status) && status !== 205))
    return null;
  outgoing.setHeader('Content-Length', status === 205 ? 0 : size);
  return size;
}

async function pour(outgoing: Outgoing, body: Stream, length: number | null): Promise<void> {
  // Each wait ends early if the client goes, since a live body may never have another chunk.
  let stopWaiting = (): void => undefined;
  outgoing.once('close', () => {
    stopWaiting();
  });
  const headerTimer = setTimeout(() => {
    if (!outgoing.headersSent && !isGone(outgoing)) (outgoing as ServerResponse).flushHeaders();
  }, HEADER_DELAY_MS);
  try {
    for (let sent = 0; !isGone(outgoing);) {
      const chunk = await new Promise<Uint8Array | undefined>((resolve, reject) => {
        stopWaiting = () => {
          resolve(undefined);
        };
        body.read().then(resolve, reject);
      });
      if (chunk === undefined) return;
      sent += chunk.length;
      if (length !== null && (chunk.length === 0 ? sent !== length : sent > length)) throw wrongLength();
      if (chunk.length === 0) return void outgoing.end();
      if (!(outgoing as ServerResponse).write(chunk) && !isGone(outgoing))
        await firstOf(outgoing, 'drain', 'close');
    }
  } finally {
    clearTimeout(headerTimer);
  }
}

/** Ends the exchange so that the client sees a failure. A bare `destroy` of an HTTP/2 stream says that all is well. */
export function abort(outgoing: Outgoing): void {
  if ('stream' in outgoing) outgoing.stream.destroy(new Error('The response failed'));
  else outgoing.destroy();
}

function wantsBody(outgoing: Outgoing, response: Response): boolean {
  return outgoing.req.method !== 'HEAD' && !hasNoContent(response.getStatusCode());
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
  const content = body instanceof TemporaryStream ? body.peek() : undefined;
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
