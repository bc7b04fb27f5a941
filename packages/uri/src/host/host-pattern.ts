/** Whether `host` is the name `pattern`, a subdomain under `*.example.com`, or matched by a regular expression. */
export function matchesHost(pattern: string | RegExp, host: string): boolean {
  if (typeof pattern !== 'string') return host.search(pattern) >= 0;
  return pattern.startsWith('*.') ? host.endsWith(pattern.slice(1)) : host === pattern;
}
