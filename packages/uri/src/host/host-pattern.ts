import { canonicalIpv6Host } from './ipv6-spelling.js';

/** `example.com.` names the same host as `example.com`. */
export function withoutRootDot(host: string): string {
  return host.endsWith('.') ? host.slice(0, -1) : host;
}

/** Whether two hosts of URIs are one. An IPv6 address has many spellings. */
export function isSameHost(a: string | undefined, b: string | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && canonicalIpv6Host(a) === canonicalIpv6Host(b));
}

/** Whether `host` is the name `pattern`, a subdomain under `*.example.com`, or matched by a regular expression. */
export function matchesHost(pattern: string | RegExp, host: string): boolean {
  const name = withoutRootDot(host);
  if (typeof pattern !== 'string')
    return name.search(pattern) >= 0 || canonicalIpv6Host(name).search(pattern) >= 0;
  const wanted = withoutRootDot(pattern);
  return wanted.startsWith('*.') ? name.endsWith(wanted.slice(1)) : isSameHost(name, wanted);
}

/** Whether `host` is `domain` or one of its subdomains. */
export function isInDomain(host: string, domain: string): boolean {
  return matchesHost(domain, host) || matchesHost(`*.${domain}`, host);
}
