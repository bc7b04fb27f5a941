import { checkChoice, checkKeys } from '../arguments.js';
import { copyFields } from '../fields/fields.js';
import { keepAsPath } from '../path/position.js';
import { isScriptScheme, isWebScheme } from '../syntax/scheme-table.js';
import { derive, type Reference } from '../value/reference.js';

/** The steps of `UriNormalizer.canonicalize`. */
export interface CanonicalizeOptions {
  /** Default `true`. */
  removeFragment?: boolean;
  /**
   * Remove `utm_*`, `fbclid`, `gclid` and the like. Default `true`.
   *
   * These are the parameters that never choose the page: `utm_*`, `mtm_*`, `pk_campaign`, `pk_kwd`, `gclid`, `gclsrc`,
   * `dclid`, `gbraid`, `wbraid`, `gad_source`, `gad_campaignid`, `srsltid`, `_ga`, `_gl`, `fbclid`, `igsh`, `igshid`,
   * `msclkid`, `twclid`, `ttclid`, `yclid`, `li_fat_id`, `mc_cid`, `mc_eid`, `mkt_tok`, `vero_id`, `_hsenc`, `_hsmi`,
   * `__hstc`, `__hssc` and `__hsfp`. `ref`, `source` and `tag` stay, since some sites need them. To drop more, call
   * `withoutQueryValue` on the result.
   */
  removeTracking?: boolean;
  /** Sort the pairs by key. Those with one key keep their order. Default `true`. */
  sortQuery?: boolean;
  /** `www.example.com` becomes `example.com`. Default `false`. */
  removeWww?: boolean;
  /** `/a/` becomes `/a`. Default `false`. */
  removeTrailingSlash?: boolean;
  /** `/a/index.html` becomes `/a/`. Default `false`. */
  removeIndexPage?: boolean;
}

// prettier-ignore
const OPTION_NAMES = [
  'removeFragment', 'removeTracking', 'sortQuery', 'removeWww', 'removeTrailingSlash', 'removeIndexPage',
] as const;

/** Only keys that never choose the page: `ref` and `source` do on some sites. */
// prettier-ignore
const TRACKING_KEYS = [
  'utm_[^=]*', 'gclid', 'gclsrc', 'dclid', 'gbraid', 'wbraid', 'gad_source', 'srsltid', '_ga', '_gl', 'fbclid',
  'gad_campaignid', 'igsh', 'mtm_[^=]*', 'pk_campaign', 'pk_kwd', '__hstc', '__hssc', '__hsfp', 'vero_id',
  'igshid', 'msclkid', 'twclid', 'ttclid', 'yclid', 'li_fat_id', 'mc_cid', 'mc_eid', 'mkt_tok', '_hsenc', '_hsmi',
];
const TRACKING_PAIR = new RegExp(`^(?:${TRACKING_KEYS.join('|')})(?:=|$)`, 'i');
const INDEX_PAGE = /^(?:index|default)\.(?:[sx]?html?|php|aspx?|jsp)$/i;

/** `www.com` stays, since what is left would be no site. */
export function withoutWww(host: string): string {
  return host.replace(/^(?:www\.)+(?=[^.]+\.[^.])/, '');
}

function byKey(a: string, b: string): number {
  const [[first = ''], [second = '']] = [a.split('=', 1), b.split('=', 1)];
  return first < second ? -1 : first > second ? 1 : 0;
}

function canonicalQuery(
  query: string,
  { removeTracking = true, sortQuery = true }: CanonicalizeOptions,
): string {
  const pairs = query
    .split('&')
    .filter((pair) => pair !== '' && !(removeTracking && TRACKING_PAIR.test(pair)));
  return (sortQuery ? pairs.sort(byKey) : pairs).join('&');
}

/** One removal can lay another bare, as in `/index.php/`, so this goes on until none applies. */
function canonicalPath(path: string, { removeTrailingSlash, removeIndexPage }: CanonicalizeOptions): string {
  let end = path.length;
  while (end > 1) {
    const name = path.lastIndexOf('/', end - 1) + 1;
    if (removeTrailingSlash && name === end) end--;
    else if (removeIndexPage && INDEX_PAGE.test(path.slice(name, end))) end = name;
    else break;
  }
  return path.slice(0, end);
}

/** Takes a normalized reference the rest of the way. */
export function canonicalize(normal: Reference, options: CanonicalizeOptions = {}): Reference {
  checkKeys('Canonicalize options', options, OPTION_NAMES);
  for (const name of OPTION_NAMES) checkChoice(name, options[name], [true, false]);
  const fields = copyFields(normal);
  if (options.removeFragment !== false) fields.fragment = undefined;
  if (options.removeWww) fields.host &&= withoutWww(fields.host);
  // In these, what follows `?` is content and holds no pairs.
  const isContent = fields.scheme === 'data' || isScriptScheme(normal.scheme);
  // A web server reads `+` as a space. In other schemes, such as `mailto:`, it is a plus sign.
  if (fields.scheme === undefined || isWebScheme(fields.scheme))
    fields.query &&= fields.query.replaceAll('+', '%20');
  if (fields.query !== undefined && !isContent)
    fields.query = canonicalQuery(fields.query, options) || undefined;
  // A rootless path may be data, as in `data:,a/`.
  if (fields.path.startsWith('/')) {
    const path = fields.path.startsWith('/.//') ? fields.path.slice(2) : fields.path;
    fields.path = keepAsPath(canonicalPath(path, options), fields.host);
  }
  return derive(normal, fields);
}
