import { isIpv6Address } from './ip.js';

const GROUP_COUNT = 8;
const MAPPED_PREFIX = '0:0:0:0:0:ffff';

function readGroups(text: string): number[] {
  return text
    .split(':')
    .filter(Boolean)
    .flatMap((group) => {
      if (!group.includes('.')) return parseInt(group, 16);
      const address = group.split('.').reduce((sum, octet) => sum * 256 + Number(octet), 0);
      return [address >>> 16, address & 0xffff];
    });
}

function allGroups(address: string): number[] {
  const [head = [], tail = []] = address.split('::').map(readGroups);
  return [...head, ...Array<number>(GROUP_COUNT - head.length - tail.length).fill(0), ...tail];
}

/** Section 4.2: `::` stands for the first of the longest runs of zeros, and never for a single one. */
function shorten(text: string): string {
  for (let count = GROUP_COUNT; count > 1; count--) {
    const shortened = text.replace(new RegExp(`(?:^|:)0(?::0){${count - 1}}(?::|$)`), '::');
    if (shortened !== text) return shortened;
  }
  return text;
}

/** An IPv6 literal in the one spelling of RFC 5952. Any other host stays as it is. */
export function canonicalIpv6Host(host: string): string {
  const address = host.slice(1, -1);
  if (!host.startsWith('[') || !isIpv6Address(address)) return host;
  const groups = allGroups(address);
  const hex = groups.map((group) => group.toString(16));
  if (hex.slice(0, -2).join(':') !== MAPPED_PREFIX) return `[${shorten(hex.join(':'))}]`;
  // Section 5: an IPv4-mapped address ends in dotted form.
  const octets = groups.slice(-2).flatMap((group) => [group >> 8, group & 0xff]);
  return `[::ffff:${octets.join('.')}]`;
}
