import type { EventEmitter } from 'node:events';
import type { Outgoing } from './node-types.js';

const watchers = new WeakMap<EventEmitter, Set<() => void>>();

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
  const listeners = watchers.get(connection) ?? new Set();
  if (!watchers.has(connection)) {
    watchers.set(connection, listeners);
    connection.once('close', () => {
      for (const each of listeners) each();
    });
  }
  listeners.add(listener);
  return () => listeners.delete(listener);
}
