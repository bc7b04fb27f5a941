import { InvalidArgumentError, Uri, type UriLike } from '@urikit/uri';
import { canonicalIpv6Host, isInDomain, withoutBrackets, withoutRootDot } from '@urikit/uri/internal';
import ipaddr from 'ipaddr.js';
import type { ProxyOptions, RequestOptions } from '../options/options.js';
import { isHttp } from '../http-uri.js';

/** The usual variables, of which the lower-case ones win. */
export function environmentProxy(env: NodeJS.ProcessEnv = process.env): ProxyOptions {
  // Under CGI, HTTP_PROXY is the Proxy header of whoever made the request.
  const isCgi = env.REQUEST_METHOD !== undefined;
  return {
    http: env.http_proxy ?? (isCgi ? undefined : env.HTTP_PROXY),
    https: env.https_proxy ?? env.HTTPS_PROXY,
    no: (env.no_proxy ?? env.NO_PROXY)?.split(/[\s,]+/),
  };
}

function isInRange(host: string, range: string): boolean {
  if (!ipaddr.isValid(host) || !ipaddr.isValidCIDR(range)) return false;
  const [address, [network, bits]] = [ipaddr.parse(host), ipaddr.parseCIDR(range)];
  return address.kind() === network.kind() && address.match(network, bits);
}

const bare = (host: string): string => withoutRootDot(withoutBrackets(canonicalIpv6Host(host)));

function isExempt(uri: Uri, entry: string): boolean {
  const host = bare(uri.getHost());
  if (entry === '*' || entry.includes('/')) return entry === '*' || isInRange(host, entry);
  const name = entry.replace(/^\*?\./, '');
  const server = Uri.parse(ipaddr.IPv6.isValid(name) ? `//[${name}]` : `//${name}`);
  if (!server?.host || (server.port !== undefined && server.port !== uri.getEffectivePort())) return false;
  const domain = bare(server.host);
  return ipaddr.isValid(host) ? host === domain : isInDomain(host, domain);
}

function proxyUri(given: UriLike): Uri {
  const uri = Uri.parse(typeof given === 'string' && !given.includes('://') ? `http://${given}` : given);
  if (uri !== null && isHttp(uri)) return uri;
  throw new InvalidArgumentError('A proxy, from the option or the environment, must be an http or https URI');
}

function isUriLike(proxy: UriLike | ProxyOptions): proxy is UriLike {
  return typeof proxy === 'string' || 'href' in proxy || 'getScheme' in proxy;
}

/** The proxy that a request to `uri` goes through, if any. */
export function proxyFor(
  uri: Uri,
  { proxy, allowAddress }: RequestOptions,
  environment: ProxyOptions,
): Uri | undefined {
  if (proxy === false || allowAddress !== undefined) return undefined;
  const choice = proxy ?? environment;
  if (isUriLike(choice)) return proxyUri(choice);
  const given = uri.scheme === 'https' ? choice.https : choice.http;
  return !given || choice.no?.some((entry) => isExempt(uri, entry)) ? undefined : proxyUri(given);
}
