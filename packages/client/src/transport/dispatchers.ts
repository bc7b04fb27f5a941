import { isDeepStrictEqual } from 'node:util';
import { ignore } from '@urikit/http/internal';
import type { buildConnector, Dispatcher } from 'undici';
import type { RequestOptions } from '../options/options.js';
import { guardedConnector } from './address-guard.js';
import { reportingResets, Sockets } from './connectors.js';
import { proxyFailure } from './failure.js';
import { tlsOptions } from './tls-options.js';
import { undici, undiciTunnels } from './undici.js';

/** A proxy that is asked to CONNECT. */
export interface Tunnel {
  readonly origin: string;
  readonly authorization: string | undefined;
}

/** Requests that each bring settings of their own must not pile up dispatchers. */
const MAX_DISPATCHERS = 16;

function create(options: RequestOptions, tunnel: Tunnel | undefined, sockets: Sockets): Dispatcher {
  const { connectTimeout: timeout = 10_000, allowAddress, verify } = options;
  const socket = { ...tlsOptions(options), timeout };
  // undici refuses a head that only reaches its limit.
  const limits = options.maxHeaderSize === undefined ? {} : { maxHeaderSize: options.maxHeaderSize + 1 };
  if (tunnel === undefined) {
    const { Agent } = undici();
    const connect = allowAddress
      ? guardedConnector(sockets, socket, allowAddress)
      : sockets.connector(socket);
    return new Agent({ ...limits, connect: reportingResets(connect) });
  }
  const { Pool, ProxyAgent, connect: sendConnect } = undiciTunnels();
  const connect = sockets.connector({ ...tlsOptions({ verify }), timeout });
  return new ProxyAgent({
    ...limits,
    uri: tunnel.origin,
    token: tunnel.authorization,
    requestTls: socket,
    factory: (origin, given: { connect?: buildConnector.connector }) =>
      new Pool(origin, { ...given, connect: reportingResets(given.connect as buildConnector.connector) }),
    clientFactory: (origin) => {
      const pool = new Pool(origin, { connect, headersTimeout: timeout });
      const askForTunnel = sendConnect.bind(pool) as (request: unknown) => Promise<unknown>;
      return Object.assign(pool, {
        connect: (request: unknown) =>
          askForTunnel(request).catch((error: unknown) => {
            throw proxyFailure(error as Error);
          }),
      });
    },
  });
}

/** One undici dispatcher for each way of connecting, so that no connection serves a request with other settings. */
export class Dispatchers {
  readonly #open: { settings: readonly unknown[]; dispatcher: Dispatcher }[] = [];
  readonly #sockets = new Sockets();

  /** Requests that are sent again have a dispatcher of their own, where no connection is kept. */
  for(options: RequestOptions, tunnel: Tunnel | undefined, isResend: boolean): Dispatcher {
    const { connectTimeout, verify, cert, sslKey, allowAddress, maxHeaderSize } = options;
    const settings = [connectTimeout, verify, cert, sslKey, allowAddress, maxHeaderSize, tunnel, isResend];
    const found = this.#open.find((each) =>
      settings.every(
        (setting, index) =>
          setting === each.settings[index] || isDeepStrictEqual(setting, each.settings[index]),
      ),
    );
    if (found !== undefined) return found.dispatcher;
    const dispatcher = create(options, tunnel, this.#sockets);
    if (this.#open.push({ settings, dispatcher }) > MAX_DISPATCHERS)
      this.#open.shift()?.dispatcher.close().catch(ignore);
    return dispatcher;
  }

  /** Ends every connection, and whatever is still on one. */
  async destroy(): Promise<void> {
    await Promise.all(this.#open.splice(0).map(({ dispatcher }) => dispatcher.destroy()));
    this.#sockets.destroy();
  }
}
