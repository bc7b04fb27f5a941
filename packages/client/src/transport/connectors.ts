// Wrappers for undici's connectors, the functions that open its sockets.
import type { Socket } from 'node:net';
import type { buildConnector } from 'undici';
import { undici } from './undici.js';

type Connector = buildConnector.connector;

/** The errors of sockets that had brought something before. */
const afterUse = new WeakSet<Error>();

/** Whether `error` is the end of a connection that had brought a response before. */
export function isStaleConnection(error: NodeJS.ErrnoException): boolean {
  if (error.code === 'UND_ERR_SOCKET')
    return ((error as { socket?: { bytesRead?: number } | null }).socket?.bytesRead ?? 0) > 0;
  return afterUse.has(error) && /^(?:ECONNRESET|ECONNABORTED|EPIPE)$/.test(error.code ?? '');
}

/**
 * undici takes a reset for the end of a body that has no length, and RFC 9112 section 8 does not. It goes by the
 * error's code, and this listener comes before its own.
 */
export function reportingResets(connect: Connector): Connector {
  return (target, callback) => {
    connect(target, (...result) => {
      const [, socket] = result;
      socket?.on('error', (error: NodeJS.ErrnoException) => {
        if (error.code === 'ECONNRESET') error.code = 'ECONNABORTED';
        if (socket.bytesRead > 0) afterUse.add(error);
      });
      callback(...result);
    });
  };
}

/** The sockets that are open or still connecting. A dispatcher does not reach the latter. */
export class Sockets {
  readonly #open = new Set<Socket>();
  #isDestroyed = false;

  /** A connector whose sockets are held here until they close. */
  connector(options: buildConnector.BuildOptions): Connector {
    // It returns its socket, though its type does not say so.
    const connect = undici().buildConnector(options) as (...given: Parameters<Connector>) => Socket;
    return (target, callback) => {
      // undici checks a certificate against the `Host` header. It must be that of the server dialled.
      const socket = connect({ ...target, servername: undefined }, callback);
      this.#open.add(socket.once('close', () => this.#open.delete(socket)));
      if (this.#isDestroyed) this.destroy();
    };
  }

  /** Ends them all, and any that is opened later. */
  destroy(): void {
    this.#isDestroyed = true;
    for (const socket of this.#open) socket.destroy(new Error('the client was closed'));
  }
}
