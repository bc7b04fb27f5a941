import { checkKeys, checkLimit } from '../arguments.js';
import { compose, hostAndPort } from '../fields/compose.js';
import { decodeOnly } from '../syntax/encoding.js';
import { toUri } from '../value/convert.js';
import type { UriLike } from '../value/uri-interface.js';
import { withoutWww } from './canonical.js';
import { readableHost } from './readable-host.js';

/** Options of `UriFormatter.display`. */
export interface DisplayOptions {
  /** The greatest `length` of the result, with the `…` that marks a cut. By default there is none. */
  maxLength?: number;
}

let readable: RegExp | undefined;

/** Delimiters and `%` stay encoded, so that the parts read as they are. So does what cannot be seen. */
function decodeReadable(text: string): string {
  if (!text.includes('%')) return text;
  // Built on first use, since Unicode properties are slow to compile.
  readable ??= new RegExp(String.raw`^(?:[ \w.~-]|[^\0-\x7f\p{C}\p{Z}\p{DI}\u2800\ufffd])$`, 'u');
  return decodeOnly(readable, text);
}

/** Cuts the end off. A host loses its start instead, since `bank.example…` would hide whose site it is. */
function shorten(site: string, rest: string, maxLength: number): string {
  if (site.length + rest.length <= maxLength) return site + rest;
  if (maxLength === 0) return '';
  if (site.length < maxLength)
    return (site + rest).slice(0, maxLength - 1).replace(/[\ud800-\udbff]$/, '') + '…';
  return site.length === maxLength
    ? site
    : '…' + site.slice(site.length - maxLength + 1).replace(/^[\udc00-\udfff]/, '');
}

export function display(uri: UriLike, options: DisplayOptions = {}): string {
  checkKeys('Display options', options, ['maxLength']);
  checkLimit('maxLength', options.maxLength);
  const { scheme, host, port, path, query, fragment } = toUri(uri);
  const server = host === undefined ? undefined : hostAndPort(readableHost(withoutWww(host)), port);
  const isImplied = server !== undefined && (scheme === 'http' || scheme === 'https');
  const site = isImplied ? server : compose(scheme, server, '', undefined, undefined);
  const endsInPath = Boolean(host) && query === undefined && fragment === undefined;
  const rest = compose(undefined, undefined, endsInPath ? path.replace(/\/$/, '') : path, query, fragment);
  return shorten(site, decodeReadable(rest), options.maxLength ?? Infinity);
}
