// The IP address forms of RFC 3986 section 3.2.2.
import { USER_INFO } from '../syntax/characters.js';

export const IPV4_OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const IPV4_ADDRESS = `(?:${IPV4_OCTET}\\.){3}${IPV4_OCTET}`;

const TRAILING_IPV4 = new RegExp(`:${IPV4_ADDRESS}$`);
const H16 = /^[\da-f]{1,4}$/i;
const IPV_FUTURE = new RegExp(`^v[\\da-f][\\da-f]*\\.[${USER_INFO}][${USER_INFO}]*$`, 'i');
const LONGEST_IPV6 = 45;

export function isIpv6Address(text: string): boolean {
  if (text.length > LONGEST_IPV6) return false;
  const halves = text.replace(TRAILING_IPV4, ':0:0').split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  const fits = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return fits && groups.every((group) => H16.test(group));
}

/** Whether `text` is an IPv6 or IPvFuture address in its brackets. */
export function isIpLiteral(text: string): boolean {
  const address = text.slice(1, -1);
  return text.startsWith('[') && text.endsWith(']') && (isIpv6Address(address) || IPV_FUTURE.test(address));
}

/** A host as sockets take it: an IPv6 address has no brackets there. */
export function withoutBrackets(host: string): string {
  return host.startsWith('[') && host.endsWith(']') ? host.slice(1, -1) : host;
}
