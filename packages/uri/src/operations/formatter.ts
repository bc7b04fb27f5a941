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

  /**
   * Masks passwords, and the values whose keys suggest a secret: `token`, `accessKey`, `signature` and the like.
   * It takes any text, such as a connection string or a line of a log, never throws for a string, and masks too
   * much where in doubt. Where any value may be secret, use `format` with `omitQuery`.
   *
   * @example
   * UriFormatter.redact('https://jo:pw@example.com/?token=abc&page=2');
   * // => 'https://jo:***@example.com/?token=***&page=2'
   * UriFormatter.redact('/people?ssn=123', { keys: ['ssn'] }); // => '/people?ssn=***'
   */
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
   * @example
   * UriFormatter.display('https://www.xn--bcher-kva.example/caf%C3%A9/'); // => 'bücher.example/café'
   */
  static display(uri: UriLike, options?: DisplayOptions): string {
    return display(uri, options);
  }
}
