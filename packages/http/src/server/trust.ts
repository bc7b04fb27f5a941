import type { Server } from 'node:net';
import { InvalidArgumentError } from '@urikit/uri';
import { printed } from '@urikit/uri/internal';
import libraries from '../libraries.cjs';
import type { Incoming } from './node-types.js';

/** Whether a sender is a trusted proxy. Hop 0 is the peer, hop 1 the one that sent to it, and so on. */
export type TrustTest = (address: string | undefined, hop: number) => boolean;

const UNIX = 'unix';

const refusal = (): InvalidArgumentError =>
  new InvalidArgumentError(
    'trustProxy takes a number of hops, or addresses and ranges such as "10.0.0.0/8", "loopback" or "unix"',
  );

function rangeTest(ranges: unknown[]): (address: string, hop: number) => boolean {
  // A number from an environment variable would pass for the address 0.0.0.2.
  if (!ranges.every((range): range is string => typeof range === 'string' && !/^\d+$/.test(range)))
    throw refusal();
  const proxyAddr = libraries.proxyAddr();
  try {
    return proxyAddr.compile(ranges);
  } catch {
    throw refusal();
  }
}

export function trustTest(trustProxy: number | string | readonly string[]): TrustTest {
  if (typeof trustProxy === 'number') {
    if (!Number.isInteger(trustProxy) || trustProxy < 0) throw refusal();
    return (_address, hop) => hop < trustProxy;
  }
  const entries = [trustProxy].flat().map(printed);
  const isInRange = rangeTest(entries.filter((entry) => entry !== UNIX));
  return (address, hop) =>
    address === UNIX ? entries.includes(UNIX) : address !== undefined && isInRange(address, hop);
}

/** The peer's address, or `unix`. A TCP socket that has closed has no address either, so the server is asked. */
export function peerOf({ socket }: Incoming): string | undefined {
  if (socket.remoteAddress !== undefined) return socket.remoteAddress;
  const { server } = socket as { server?: Server | null };
  const address = server?.address();
  // A socket that was inherited as a descriptor, as from systemd, has no path.
  return typeof address === 'string' || (address === null && server?.listening) ? UNIX : undefined;
}
