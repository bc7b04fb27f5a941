import type { Uri } from '@urikit/uri';
import { isInDomain } from '@urikit/uri/internal';
import type { Options } from '../options/options.js';

function schemeSource(schemes: readonly string[]): string {
  return `^(${schemes.map((scheme) => `\\b${scheme}\\b`).join('|')}):`;
}

/** What `-d` prints, in the form of the Perl program. */
export function dumpPatterns({ scheme, pattern = [] }: Options): string[] {
  const schemes = scheme === undefined ? [] : [schemeSource(scheme)];
  const all = [...schemes, ...pattern.map(({ source }) => source)];
  return [`$scheme = '${schemes.join('')}'`, `@pats = ('${all.join("', '")}')`];
}

function isUnder(uri: Uri, domains: readonly string[]): boolean {
  return domains.some((domain) => isInDomain(uri.getHost(), domain));
}

/** Whether a link passes the filters. A pattern may match the URI or the text as it is written. */
export function linkFilter({
  scheme,
  pattern = [],
  host,
  excludeHost,
}: Options): (uri: Uri, text: string) => boolean {
  const schemes = scheme && new RegExp(schemeSource(scheme), 'i');
  return (uri, text) =>
    (schemes === undefined || schemes.test(`${uri.getScheme()}:`)) &&
    (host === undefined || isUnder(uri, host)) &&
    (excludeHost === undefined || !isUnder(uri, excludeHost)) &&
    pattern.every((each) => each.test(text) || each.test(uri.toString()));
}
