import { isIP } from 'node:net';
import { connect } from 'node:tls';
import type { UriLike } from '@urikit/uri';
import { toUri, withoutBrackets } from '@urikit/uri/internal';
import { checkOptions, milliseconds, optionsOf, verify } from '../options/check-options.js';
import type { RequestOptions } from '../options/options.js';
import { checkHttp } from '../http-uri.js';
import { tlsOptions } from '../transport/tls-options.js';

/** `verify` is as for a request. `timeout` is for the handshake, and is 10,000 ms by default. */
export type HasSslOptions = Pick<RequestOptions, 'verify' | 'timeout'>;

const OPTIONS = optionsOf({ verify, timeout: milliseconds });

/**
 * Whether the host completes a TLS handshake with a certificate that is valid for it, on the port that the URI
 * names or else 443. It connects directly, and sends no request. A host that cannot be reached gives false.
 *
 * @example
 * import { once } from 'node:events';
 * import { createServer } from 'node:http';
 * import type { AddressInfo } from 'node:net';
 * const server = createServer().listen(0, '127.0.0.1');
 * await once(server, 'listening');
 * const { port } = server.address() as AddressInfo;
 * await hasSsl(`http://127.0.0.1:${port}/`); // => false
 * server.close();
 */
export async function hasSsl(uri: UriLike, options: HasSslOptions = {}): Promise<boolean> {
  checkOptions(OPTIONS, options);
  const { timeout = 10_000 } = options;
  const target = checkHttp(toUri(uri));
  const host = withoutBrackets(target.getHost());
  const socket = connect({
    ...tlsOptions(options),
    host,
    port: target.port ?? 443,
    servername: isIP(host) === 0 ? host : undefined,
  });
  const timer = timeout === 0 ? undefined : setTimeout(() => socket.destroy(), timeout);
  try {
    return await new Promise((resolve) => {
      socket.once('secureConnect', () => {
        resolve(true);
      });
      for (const event of ['error', 'close'])
        socket.on(event, () => {
          resolve(false);
        });
    });
  } finally {
    clearTimeout(timer);
    socket.destroy();
  }
}
