import { checkKeys } from '../arguments.js';
import { copyFields } from '../fields/fields.js';
import { asRelativePath, keepAsPath } from '../path/position.js';
import { MASK, type Reference } from '../value/reference.js';
import { composeFields } from '../fields/compose.js';
import type { UriLike } from '../value/uri-interface.js';
import { toReference } from '../value/convert.js';
import { lenientText } from '../value/text.js';
import { display, type DisplayOptions } from './display.js';
import { type RedactOptions, redactText } from './redact/redact.js';

/** After APR's `URI_UNP_*` flags. Every option is off by default. */
export interface FormatOptions {
  /** Leave out the scheme and the authority. */
  omitSite?: boolean;
  /** Leave out the user's name. A password stays, masked, as in `:***@example.com`. */
  omitUser?: boolean;
  /** Leave out the password and its colon, in place of masking it. */
  omitPassword?: boolean;
  /** Leave out the user, the password and the `@`. */
  omitUserInfo?: boolean;
  /** Show the password itself in place of `***`. */
  revealPassword?: boolean;
  /** Leave out the path, the query and the fragment. */
  omitPathInfo?: boolean;
  /** Leave out the query with its `?`. */
  omitQuery?: boolean;
  /** Leave out the fragment with its `#`. */
  omitFragment?: boolean;
}

// prettier-ignore
const OPTION_NAMES = [
  'omitSite', 'omitUser', 'omitPassword', 'omitUserInfo', 'revealPassword', 'omitPathInfo', 'omitQuery', 'omitFragment',
];

function formatUserInfo(uri: Reference, options: FormatOptions): string | undefined {
  if (uri.userInfo === undefined || options.omitUserInfo) return undefined;
  const user = options.omitUser ? '' : uri.getUser();
  const password = options.omitPassword ? null : uri.getPassword();
  if (password !== null) return `${user}:${options.revealPassword || password === '' ? password : MASK}`;
  return user === '' && uri.userInfo !== '' ? undefined : user;
}

/**
 * Writes URIs for people and logs.
 *
 * @example
 * UriFormatter.format('https://jo:pw@example.com/a'); // => 'https://jo:***@example.com/a'
 */
export class UriFormatter {
  /**
   * The URI without the parts named in `options`. Its password is masked unless `revealPassword` is set.
   *
   * @example
   * UriFormatter.format('https://jo:pw@example.com/a?b', { omitQuery: true }); // => 'https://jo:***@example.com/a'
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

  /** This form lets `urls.map(UriFormatter.redact)` compile. The index that `map` passes is ignored. */
  static redact(uri: UriLike): string;
  /**
   * Masks passwords, and the values whose keys suggest a secret: `token`, `accessKey`, `signature` and the like.
   * It takes any text, such as a connection string or a line of a log, never throws for a string, and masks too
   * much where in doubt. Where any value may be secret, use `format` with `omitQuery`.
   *
   * It takes linear time. A text that is one valid URI comes back as `Uri` writes it. In any other text, only the
   * masked parts change. It looks inside a URI that is nested in another, encoded or not. It masks:
   *
   * - the password in `scheme://user:password@`, `user:password@` and Oracle's `user/password@`, even one with an
   *   unencoded `#`, `/` or `@`
   * - values with keys such as `pwd` in queries, JSON, headers and command-line options, and in JDBC, ODBC, ADO and
   *   libpq strings
   * - a user name that looks like a token: one of 20 or more characters, with a digit, and with no real password after
   *   it
   * - the token in the path of a Slack, Discord or Telegram webhook
   *
   * A key suggests a secret if it holds a word such as `password`, `token`, `secret`, `credential`, `signature` or
   * `cookie`. It also does if its last word is one such as `key`, `code`, `auth`, `sig`, `pin`, `session` or `sid`.
   * Everyday names such as `sortKey` and `country_code` are exempt.
   *
   * In `http://api:8080/a@b` the password may be `8080/a`, so that is masked. An unquoted password runs to the next
   * pair or to the end of the line.
   *
   * It cannot know a secret that has no key, such as a token in another service's path. It also trusts an evident host
   * in a web URI. In `https://example.com:8080/a@b` it takes the digits for a port, and in
   * `https://jo:p@example.com/a@b` it takes only `p` for the password.
   *
   * @example
   * UriFormatter.redact('https://jo:pw@example.com/?token=abc&page=2');
   * // => 'https://jo:***@example.com/?token=***&page=2'
   * UriFormatter.redact('/people?ssn=123', { keys: ['ssn'] }); // => '/people?ssn=***'
   */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- Joined, the two would refuse an index.
  static redact(uri: UriLike, options?: RedactOptions): string;
  static redact(uri: UriLike, options?: RedactOptions): string {
    return redactText(
      lenientText(uri, (value) => UriFormatter.format(value)),
      options,
    );
  }

  /**
   * A short form for people to read, not to parse: no `http(s)://`, userinfo, `www.` or last slash, and readable
   * characters decoded. A label that could pass for another name stays an A-label.
   *
   * Delimiters, control characters and invisible characters stay encoded. A host that is longer than `maxLength` loses
   * its start, since its end says whose it is.
   *
   * A name stays in its ASCII form if it mixes scripts that do not go together, or has a false hyphen, dot or slash. So
   * does one that only imitates Latin, unless its ending belongs to its script, as in `ресурс.рф`.
   *
   * @example
   * UriFormatter.display('https://www.xn--bcher-kva.example/caf%C3%A9/'); // => 'bücher.example/café'
   */
  static display(uri: UriLike, options?: DisplayOptions): string {
    return display(uri, options);
  }
}
