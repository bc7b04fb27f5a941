import { onEvent } from '../streams/events.js';
import type { Outgoing } from './node-types.js';

export function isGone(outgoing: Outgoing): boolean {
  return 'stream' in outgoing
    ? outgoing.stream.destroyed
    : outgoing.destroyed || outgoing.req.socket.destroyed;
}

/**
 * Calls `listener` when the client goes, until the function that it gives is called. It watches the socket, since a
 * pipelined response that waits its turn hears nothing; and with one listener, however many of those there are.
 */
export function onHangUp(outgoing: Outgoing, listener: () => void): () => void {
  const connection = 'stream' in outgoing ? outgoing.stream : outgoing.req.socket;
  return onEvent(connection, (notify) => connection.once('close', notify), listener);
}
