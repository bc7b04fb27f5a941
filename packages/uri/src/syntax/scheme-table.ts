import { checkString } from '../arguments.js';

// Database schemes are left out on purpose: drivers read a connection string's port, so it must not be dropped.
// prettier-ignore
const DEFAULT_PORTS = new Map(Object.entries({
  ftp: 21, ftps: 990, gopher: 70, http: 80, https: 443, icap: 1344, icaps: 1344, imap: 143, ldap: 389,
  ldaps: 636, mms: 1755, news: 119, nntp: 119, nntps: 563, pop: 110, prospero: 1525, rlogin: 513, rsync: 873,
  rtsp: 554, rtspu: 554, sftp: 22, sip: 5060, sips: 5061, snews: 563, ssh: 22, telnet: 23, tn3270: 23,
  wais: 210, ws: 80, wss: 443,
}));

/**
 * The port that a scheme uses when a URI names none, or null if it has none.
 *
 * @example
 * defaultPort('HTTPS'); // => 443
 */
export function defaultPort(scheme: string): number | null {
  return DEFAULT_PORTS.get(checkString('The scheme', scheme).toLowerCase()) ?? null;
}

/** For these schemes browsers decode the host, and take it from the path when it is empty. */
export function isWebScheme(scheme: string | undefined): boolean {
  return scheme === 'https' || scheme === 'http' || scheme === 'wss' || scheme === 'ws' || scheme === 'ftp';
}

/** A link with one of these schemes runs code when it is followed. */
export function isScriptScheme(scheme: string | undefined): boolean {
  return scheme === 'javascript' || scheme === 'vbscript';
}
