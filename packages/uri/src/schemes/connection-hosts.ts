// The list of servers in a connection string. No message here quotes it: a misplaced password may be in it.
import { checkKeys, checkString } from '../arguments.js';
import { InvalidUriError } from '../errors.js';
import { asciiHost, foldHost } from '../host/host.js';
import { isIpv6Address } from '../host/ip.js';
import { encodeData, percentDecode } from '../syntax/encoding.js';
import { splitAuthority } from '../syntax/split.js';
import { invalidPart, numberText } from './view.js';

/** One server of a `ConnectionString`. */
export interface ConnectionHost {
  /** A name in lower case, an IP address (IPv6 in brackets), or the path of a socket as it was written. */
  readonly host: string;
  /** As written: a driver's default is not filled in or dropped. */
  readonly port?: number | undefined;
}

/** A path, a Windows pipe, a name in Linux's abstract namespace, or a socket's file in the working directory. */
const isSocket = (host: string): boolean => /[/\\]|^@|\.sock$/.test(host);

function checkHost(host: string): string {
  if (isSocket(host)) return host;
  try {
    const name = foldHost(asciiHost(isIpv6Address(host) ? `[${host}]` : host));
    if (/^\[|^[\w.~-]*$/.test(name)) return name;
  } catch (error) {
    if (!(error instanceof InvalidUriError)) throw error;
  }
  throw invalidPart('A host must be a name, an IP address or the percent-encoded path of a socket');
}

function checkPort(port: string): number {
  if (/^\d{1,5}$/.test(port) && Number(port) <= 65_535) return Number(port);
  throw invalidPart('A port must be a number up to 65535; in a password, percent-encode "/" and "?"');
}

export function readHosts(list: string): ConnectionHost[] {
  if (list.includes(';')) throw invalidPart('Options must follow a "?", not a ";"');
  return (list === '' ? [] : list.split(',')).map((server) => {
    const { host, port } = splitAuthority(server);
    if (host === '' && !port) throw invalidPart('A host in the list is empty');
    return { host: checkHost(percentDecode(host)), port: port ? checkPort(port) : undefined };
  });
}

export function writeHost(server: ConnectionHost): string {
  checkKeys('The parts of a host', server, ['host', 'port']);
  const host = checkHost(checkString('host', server.host));
  const port = server.port === undefined ? '' : `:${checkPort(numberText('A port', server.port))}`;
  if (host + port === '') throw invalidPart('A host in the list is empty');
  return (isSocket(host) ? encodeData(host) : host) + port;
}
