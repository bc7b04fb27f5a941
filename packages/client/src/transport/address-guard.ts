import { lookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import type { buildConnector } from 'undici';
import type { Sockets } from './connectors.js';

export const REFUSED_ADDRESS = 'URIKIT_REFUSED_ADDRESS';

type Allow = (address: string) => boolean;

function refusal(address: string): Error {
  return Object.assign(new Error(`the address ${address} is not allowed`), { code: REFUSED_ADDRESS });
}

/** A rule that throws allows nothing. */
function isAllowed(allow: Allow, address: string): boolean {
  try {
    return (allow(address) as unknown) === true;
  } catch {
    return false;
  }
}

/** The socket dials just what this gives, so a name cannot resolve to one address for the check and another after it. */
function guardedLookup(allow: Allow): LookupFunction {
  return (hostname, options, callback) => {
    lookup(hostname, { ...options, all: true }, (error, found) => {
      const allowed = error ? [] : found.filter(({ address }) => isAllowed(allow, address));
      const [first] = allowed;
      if (first === undefined) callback(error ?? refusal(found[0]?.address ?? hostname), '');
      else if (options.all) callback(null, allowed);
      else callback(null, first.address, first.family);
    });
  };
}

/** A connector that dials only addresses that `allow` passes. */
export function guardedConnector(
  sockets: Sockets,
  options: buildConnector.BuildOptions,
  allow: Allow,
): buildConnector.connector {
  const connect = sockets.connector({ ...options, lookup: guardedLookup(allow) });
  return (target, callback) => {
    // A socket looks up no literal address. undici has already turned spellings such as 0x7f.1 into the usual one.
    if (isIP(target.hostname) !== 0 && !isAllowed(allow, target.hostname))
      process.nextTick(callback, refusal(target.hostname), null);
    else connect(target, callback);
  };
}
