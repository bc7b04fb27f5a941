import { isIP } from 'node:net';
import { withoutBrackets } from '@urikit/uri/internal';
import ipaddr from 'ipaddr.js';

const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR('2000::/3');
const NAT64 = ipaddr.IPv6.parseCIDR('64:ff9b::/96');

/**
 * Whether an IP address is one of the public internet: not loopback, private, link-local, shared, multicast or
 * reserved. An IPv6 address that stands for an IPv4 one is judged as that. It may be in brackets, as a URI's
 * host is. What is no address is not public.
 *
 * @example
 * isPublicAddress('::ffff:10.0.0.1'); // false
 */
export function isPublicAddress(address: string): boolean {
  if (typeof address !== 'string') return false;
  const bare = address.includes(':') ? withoutBrackets(address) : address;
  if (isIP(bare) === 0 || !ipaddr.isValid(bare)) return false;
  const parsed = ipaddr.process(bare);
  if (!(parsed instanceof ipaddr.IPv6)) return parsed.range() === 'unicast';
  if (parsed.match(NAT64)) return isPublicAddress(parsed.toByteArray().slice(12).join('.'));
  return parsed.match(GLOBAL_UNICAST) && parsed.range() === 'unicast';
}
