import type { Uri } from '@urikit/uri';
import { isInDomain } from '@urikit/uri/internal';
import type { Options } from '../options/options.js';

function schemeSource(schemes: readonly string[]): string {
  return `^(${schemes.map((scheme) => `\\b${scheme}\\b`).join('|')}):`;
}

/** Perl's form has a colon after the pattern, so `^https$` and `https:` are tried on their own too. */
function schemeTest(patterns: readonly string[]): (scheme: string) => boolean {
  const asInPerl = new RegExp(schemeSource(patterns), 'i');
  const whole = new RegExp(`^(${patterns.join('|')})$`, 'i');
  return (scheme) =>
    asInPerl.test(`${scheme}:`) || (scheme !== '' && (whole.test(scheme) || whole.test(`${scheme}:`)));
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

/** A pattern may match the URI or the text as it is written. */
function matches(pattern: RegExp, uri: Uri | string, text: string): boolean {
  return pattern.test(text) || pattern.test(uri.toString());
}

/** Whether `--exclude` names a link. */
export function isExcluded({ exclude }: Options, uri: Uri | string, text: string): boolean {
  return exclude?.some((each) => matches(each, uri, text)) === true;
}

/** Whether a link passes the filters. Under `--check` an excluded one does, since the report counts it. */
export function linkFilter(options: Options): (uri: Uri, text: string) => boolean {
  const { scheme, pattern = [], host, excludeHost, check } = options;
  const schemes = scheme && schemeTest(scheme);
  return (uri, text) =>
    (schemes === undefined || schemes(uri.getScheme())) &&
    (host === undefined || isUnder(uri, host)) &&
    (excludeHost === undefined || !isUnder(uri, excludeHost)) &&
    pattern.every((each) => matches(each, uri, text)) &&
    (check ?? !isExcluded(options, uri, text));
}
