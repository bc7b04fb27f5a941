import { setMaxListeners } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { ignore } from '@urikit/http/internal';
import type { buildConnector, Dispatcher } from 'undici';
import libraries from '../libraries.cjs';
import type { RequestOptions } from '../options/options.js';
import { guardedConnector } from './address-guard.js';
import { tlsOptions } from './tls-options.js';

/** A proxy that is asked to CONNECT. */
interface Tunnel {
  readonly origin: string;
  readonly authorization: string | undefined;
}

/** Requests that each bring settings of their own must not pile up dispatchers. */
const MAX_DISPATCHERS = 16;

/**
 * undici takes a reset for the end of a body that has no length, and RFC 9112 section 8 does not. It goes by the
 * error's code, and this listener comes before its own.
 */
function reportingResets(connect: buildConnector.connector): buildConnector.connector {
  return (target, callback) => {
    connect(target, (...result) => {
      result[1]?.on('error', (error: NodeJS.ErrnoException) => {
        if (error.code === 'ECONNRESET') error.code = 'ECONNABORTED';
      });
      callback(...result);
    });
  };
}

/** undici checks a certificate against the `Host` header. It must be that of the server dialled, which may be a proxy. */
function checkingOwnName(connect: buildConnector.connector): buildConnector.connector {
  return (target, callback) => {
    connect({ ...target, servername: undefined }, callback);
  };
}

function create(options: RequestOptions, tunnel: Tunnel | undefined, signal: AbortSignal): Dispatcher {
  const { connectTimeout: timeout = 10_000, allowAddress, verify } = options;
  const { Agent, buildConnector } = libraries.undici();
  const socket = { ...tlsOptions(options), timeout, signal };
  if (tunnel === undefined) {
    const connect = allowAddress ? guardedConnector(socket, allowAddress) : buildConnector(socket);
    return new Agent({ connect: reportingResets(checkingOwnName(connect)) });
  }
  const { Pool, ProxyAgent, connect: sendConnect } = libraries.undiciTunnels();
  const connect = checkingOwnName(buildConnector({ ...tlsOptions({ verify }), timeout, signal }));
  return new ProxyAgent({
    uri: tunnel.origin,
    token: tunnel.authorization,
    requestTls: socket,
    clientFactory: (origin) =>
      Object.assign(new Pool(origin, { connect, headersTimeout: timeout }), { connect: sendConnect }),
  });
}

/** One undici dispatcher for each way of connecting, so that no connection serves a request with other settings. */
export class Dispatchers {
  readonly #open: { settings: readonly unknown[]; dispatcher: Dispatcher }[] = [];
  /** Reaches the sockets that are still connecting, which a dispatcher does not. */
  readonly #ending = new AbortController();

  constructor() {
    setMaxListeners(0, this.#ending.signal);
  }

  for(options: RequestOptions, tunnel: Tunnel | undefined): Dispatcher {
    const { connectTimeout, verify, cert, sslKey, allowAddress } = options;
    const settings = [connectTimeout, verify, cert, sslKey, allowAddress, tunnel];
    const found = this.#open.find((each) =>
      settings.every(
        (setting, index) =>
          setting === each.settings[index] || isDeepStrictEqual(setting, each.settings[index]),
      ),
    );
    if (found !== undefined) return found.dispatcher;
    const dispatcher = create(options, tunnel, this.#ending.signal);
    if (this.#open.push({ settings, dispatcher }) > MAX_DISPATCHERS)
      this.#open.shift()?.dispatcher.close().catch(ignore);
    return dispatcher;
  }

  /** Ends every connection, and whatever is still on one. */
  async destroy(): Promise<void> {
    await Promise.all(this.#open.splice(0).map(({ dispatcher }) => dispatcher.destroy()));
    this.#ending.abort();
  }
}
