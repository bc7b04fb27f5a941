import type { Duplex } from 'node:stream';
import { RequestError } from '../errors.js';
import { onEvent } from '../streams/events.js';
import { ignore } from '../streams/stream.js';
import type { Incoming, Outgoing } from './node-types.js';

/** Under an adapter such as serverless-http, a response has only a stand-in for its request, with no socket. */
const connectionOf = (incoming: Incoming): Duplex | undefined =>
  'stream' in incoming ? incoming.stream : incoming.socket;

export function isGone(outgoing: Outgoing): boolean {
  return 'stream' in outgoing
    ? outgoing.stream.destroyed
    : outgoing.destroyed || connectionOf(outgoing.req)?.destroyed === true;
}

/**
 * Calls `listener` when the client goes, until the function that it gives is called. It watches the socket, since a
 * pipelined response that waits its turn hears nothing; and with one listener, however many of those there are.
 */
export function onHangUp(incoming: Incoming, listener: () => void): () => void {
  const connection = connectionOf(incoming);
  if (connection === undefined) return ignore;
  return onEvent(connection, (notify) => connection.once('close', notify), listener);
}

function isAnswered(incoming: Incoming, outgoing: Outgoing | undefined): boolean {
  if (!('stream' in incoming)) return outgoing?.writableEnded ?? false;
  // Node ends a stream that the client resets, and marks it as aborted; but one for HEAD is ended from the start.
  const { writableEnded, aborted, headersSent } = incoming.stream;
  return writableEnded && !aborted && headersSent;
}

/** A signal that aborts if the connection closes before the response has been ended. */
export function hangUpSignal(incoming: Incoming, outgoing: Outgoing | undefined): AbortSignal {
  const controller = new AbortController();
  const abortIfWaiting = (): void => {
    if (!isAnswered(incoming, outgoing))
      controller.abort(new RequestError('aborted', 'The client hung up before the end of the response'));
  };
  if (connectionOf(incoming)?.destroyed) abortIfWaiting();
  else if (!isAnswered(incoming, outgoing)) {
    const stopWatching = onHangUp(incoming, abortIfWaiting);
    // A connection that is kept alive outlasts its requests. An HTTP/2 stream does not.
    if (!('stream' in incoming)) outgoing?.once('finish', stopWatching);
  }
  return controller.signal;
}

/** Whether `error` only says that the client went. Node's own functions give a signal's reason as the `cause`. */
export function isHangUp(error: unknown): boolean {
  return [error, (error as Partial<Error> | null | undefined)?.cause].some(
    (each) => each instanceof RequestError && each.code === 'aborted',
  );
}
