import { checkKeys } from '../arguments.js';
import { copyFields } from '../fields/fields.js';
import { asRelativePath, keepAsPath } from '../path/position.js';
import { DEFAULT_SETTINGS } from '../query/options.js';
import { keyOf } from '../query/pairs.js';
import { MASK, type Reference } from '../value/reference.js';
import { composeFields } from '../fields/compose.js';
import type { UriLike } from '../value/uri-interface.js';
import { toReference } from '../value/convert.js';

/** After APR's `URI_UNP_*` flags. Every option is off by default. */
export interface FormatOptions {
  /** Leave out the scheme and the authority. */
  omitSite?: boolean;
  omitUser?: boolean;
  omitPassword?: boolean;
  omitUserInfo?: boolean;
  /** Show the password itself in place of `***`. */
  revealPassword?: boolean;
  /** Leave out the path, the query and the fragment. */
  omitPathInfo?: boolean;
  omitQuery?: boolean;
  omitFragment?: boolean;
}

// prettier-ignore
const OPTION_NAMES = [
  'omitSite', 'omitUser', 'omitPassword', 'omitUserInfo', 'revealPassword', 'omitPathInfo', 'omitQuery', 'omitFragment',
];

const SECRET_KEY =
  /token|secret|passw|credential|signature|api[-_]?key|(?:^|[-_.[])(?:key|sig|pass|pwd|auth|jwt|code)\]?$/i;

/** In a URI inside another, as in `jdbc:postgresql://jo:pw@db` or `?next=https://jo:pw@h`. */
const INNER_PASSWORD = /(:\/\/[^/?#:@]*:)[^/?#][^/?#]*@/g;

function formatUserInfo(uri: Reference, options: FormatOptions): string | undefined {
  if (uri.userInfo === undefined || options.omitUserInfo) return undefined;
  const user = options.omitUser ? '' : uri.getUser();
  const password = options.omitPassword ? null : uri.getPassword();
  if (password !== null) return `${user}:${options.revealPassword || password === '' ? password : MASK}`;
  return user === '' && uri.userInfo !== '' ? undefined : user;
}

function maskSecrets(pairs: string): string {
  return pairs.replace(INNER_PASSWORD, `$1${MASK}@`).replace(/[^&;][^&;]*/g, (pair) => {
    const equals = pair.indexOf('=');
    return equals > 0 && SECRET_KEY.test(keyOf(pair, DEFAULT_SETTINGS))
      ? pair.slice(0, equals + 1) + MASK
      : pair;
  });
}

/** Writes URIs for people and logs. */
export class UriFormatter {
  /**
   * The URI without the parts named in `options`. Its password is masked unless `revealPassword` is set.
   *
   * @example
   * UriFormatter.format('https://jo:pw@example.com/a?b', { omitQuery: true }); // 'https://jo:***@example.com/a'
   */
  static format(uri: UriLike, options: FormatOptions = {}): string {
    checkKeys('Format options', options, OPTION_NAMES);
    const from = toReference(uri);
    const fields = { ...copyFields(from), userInfo: formatUserInfo(from, options) };
    if (options.omitPathInfo) fields.path = '';
    if (options.omitPathInfo || options.omitQuery) fields.query = undefined;
    if (options.omitPathInfo || options.omitFragment) fields.fragment = undefined;
    if (options.omitSite) {
      // What is left must not read as another host or scheme.
      const { path } = fields;
      fields.scheme = fields.host = undefined;
      fields.path = path === '' || path.startsWith('/') ? keepAsPath(path, undefined) : asRelativePath(path);
    }
    return composeFields(fields);
  }

  /**
   * Masks the password, and the values whose keys suggest a secret: `token`, `api_key`,
   * `signature` and the like. Where any value may be secret, use `format` with `omitQuery`.
   *
   * @example
   * UriFormatter.redact('https://jo:pw@example.com/?token=abc&page=2');
   * // 'https://jo:***@example.com/?token=***&page=2'
   */
  static redact(uri: UriLike): string {
    const from = toReference(uri);
    const { path, query, fragment } = from;
    return UriFormatter.format(
      from.with({
        path: maskSecrets(path),
        query: query && maskSecrets(query),
        fragment: fragment && maskSecrets(fragment),
      }),
    );
  }
}
