import type { Uri } from '@urikit/uri';
import type { Options } from '../options/command-line.js';

const PERL_ANCHORS: Readonly<Record<string, string>> = { A: '^', z: '$', Z: '$' };

/** A JavaScript pattern, in which Perl's leading `(?i)` and its `\A` and `\z` work too. */
export function compilePattern(source: string): RegExp {
  if (/\[:\^?[a-z]+:\]|(?<!\\)\\[hHKQER]/.test(source))
    throw new SyntaxError('This is Perl syntax that JavaScript lacks');
  const body = source.replace(/^\(\?i\)/, '');
  const flags = (body === source ? '' : 'i') + (/\\[pP]\{/.test(body) ? 'u' : '');
  return new RegExp(
    body.replace(/\\(.)/gs, (escape, letter: string) => PERL_ANCHORS[letter] ?? escape),
    flags,
  );
}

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
  const host = uri.getHost().replace(/\.$/, '');
  return domains.some((domain) => host === domain || host.endsWith(`.${domain}`));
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
