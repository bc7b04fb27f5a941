import { checkKeys, checkString } from '../arguments.js';
import { checkScheme } from '../syntax/scheme-and-port.js';
import { InvalidUriError } from '../errors.js';
import { isIpLiteral } from '../host/ip.js';
import { isScriptScheme } from '../syntax/scheme-table.js';
import { SCHEME } from '../syntax/characters.js';
import { uriText } from '../value/text.js';
import type { UriLike } from '../value/uri-interface.js';
import { Uri } from '../value/uri.js';

/** The options of `sanitizeUri`. */
export interface SanitizeOptions {
  /** The scheme for input that starts with a host. Default `'https'`. */
  defaultScheme?: string;
}

// A joiner after a character that is not ASCII is part of a word or an emoji, and so are tag characters.
const INVISIBLE = /(?![\u200c-\u200d\u{e0020}-\u{e007f}])[\p{Cc}\p{Cf}]|(?<![^\0-\x7f])[\u200c\u200d]+/gu;
const LINE_BREAK = /[\r\n\u2028\u2029]/;
const WRAPPERS = ['<>', '""', "''", '``', '()', '[]', '“”', '‘’', '«»', '„“', '「」'];
const MAX_WRAPPERS = 8;

const MISTYPED_START = /^(https?|ftp)(?::(?!\d\d*(?:\/|$))[/\\]*|\/\/)(?=[^/\\])/i;
const HAS_SCHEME = new RegExp(`^${SCHEME}:`);
/** `example.com:8080/x` is valid as a scheme and a path, but of the usual schemes only these are followed by digits. */
const TYPED_HOST_WITH_PORT = /^(?!(?:tel|sms|fax|callto|sips?):)[^:/][^:/]*:\d{1,5}(?:[/?#]|$)/i;
const ADDRESS = /^(?!@)[^\s:/?#@]*@(?!\?|$)[^\s:/?#@]*(?:\?|$)/;
/** `jo:pw@example.com:8080/x`. With neither port nor path it could as well be `sip:jo@example.com`. */
const LOGIN_AND_HOST = /^(?!(?:mailto|sips?|xmpp|news):)(?!:)[^:/?#@]*:(?!@)[^:/?#@]*@[\w.-][\w.-]*[:/]/i;
/** `git@example.com:team/app.git`, as scp and git write a remote. */
const SCP_LIKE = /^([^\s:/?#@][^\s:/?#@]*@(?:\[[\da-f:.]*\]|[^\s:/?#@[][^\s:/?#@]*)):(?!\s|$)([^]*)/i;
const LOCAL_REFERENCE = /^(?:\/(?!\/)|\.\.?\/|[?#])/;

function unwrap(given: string): string {
  let text = given;
  for (let round = 0; round < MAX_WRAPPERS; round++) {
    // The sentence's own punctuation may follow a wrapper.
    if (WRAPPERS.includes(text.charAt(0) + text.charAt(text.length - 2)) && /[.,;!?]$/.test(text))
      text = text.slice(0, -1);
    const isWrapped =
      text.length > 1 && WRAPPERS.includes(text.charAt(0) + text.slice(-1)) && !isIpLiteral(text);
    const inner = (isWrapped ? text.slice(1, -1) : text.replace(/^URL:/i, '')).trim();
    if (inner === text) break;
    text = inner;
  }
  return text;
}

/** Digits after the colon are a port, as in `jo@example.com:8080/x`, unless the user or the ending says git. */
function asSshRemote(text: string): string | undefined {
  const [, login, path = ''] = SCP_LIKE.exec(text) ?? [];
  // In `jo@example.com:pw@host` the colon starts a password.
  if (login === undefined || /^[^/@]*@/.test(path)) return undefined;
  const isGit = login.startsWith('git@') || /\.git\/?(?:#|$)/.test(path);
  if (!isGit && /^\d{1,5}(?:[/?#]|$)/.test(path)) return undefined;
  return `ssh://${login}/${path.replace(/^\//, '')}`;
}

function withScheme(text: string, scheme: string): string {
  const remote = asSshRemote(text);
  if (remote !== undefined) return remote;
  if (
    LOCAL_REFERENCE.test(text) ||
    (HAS_SCHEME.test(text) && !TYPED_HOST_WITH_PORT.test(text) && !LOGIN_AND_HOST.test(text))
  )
    return text;
  if (ADDRESS.test(text)) return `mailto:${text}`;
  return text.startsWith('//') ? `${scheme}:${text}` : `${scheme}://${text}`;
}

function readTyped(text: string, scheme: string): Uri {
  const lines = text.split(LINE_BREAK);
  const bare = unwrap(lines.map((line) => line.replace(INVISIBLE, '').trim()).join(''));
  if (bare === '') throw new InvalidUriError('missing-host', 'The text holds no URI');
  return new Uri(
    withScheme(bare.replace(/^https?:\/\/(?=https?:\/\/)/i, '').replace(MISTYPED_START, '$1://'), scheme),
  );
}

/**
 * Makes a `Uri` of what a person typed or pasted: it drops wrappers, line breaks and invisible characters, and
 * adds a missing scheme. It throws `InvalidUriError` if that is not enough, and for `javascript:`.
 * A `URL`, `Uri` or `Iri` that has a scheme keeps it.
 *
 * Any scheme but `javascript:` and `vbscript:` passes, so check the result. This is no way to read a page's `href`,
 * since it makes a host of `about.html`. The browser's reading is `new Uri(new URL(href, base))`.
 *
 * It drops line breaks with their indentation, control characters and invisible characters, except for the joiners
 * inside words and emoji. It takes off `<…>`, `URL:`, quotes, brackets or backticks around the text. Then it completes
 * what is left:
 *
 * - `example.com`, `localhost:3000` and `//example.com` get `defaultScheme`.
 * - `http:/a`, `http:\\a` and `http//a` become `http://a`, and likewise for https and ftp.
 * - `jo@example.com` becomes `mailto:jo@example.com`.
 * - `git@example.com:team/app.git` becomes `ssh://git@example.com/team/app.git`. Digits after the colon are read as a
 *   port, unless the user is `git` or the path ends in `.git`.
 * - Text that starts with `/`, `./`, `../`, `?` or `#` stays relative.
 *
 * @example
 * sanitizeUri(' <example.com:8080/a b> '); // https://example.com:8080/a%20b
 */
export function sanitizeUri(text: UriLike, options: SanitizeOptions = {}): Uri {
  checkKeys('sanitizeUri options', options, ['defaultScheme']);
  const scheme = checkScheme(checkString('defaultScheme', options.defaultScheme ?? 'https'));
  const given = uriText(text);
  // The scheme of a parsed value is no slip of the hand.
  const uri = typeof text !== 'string' && HAS_SCHEME.test(given) ? new Uri(given) : readTyped(given, scheme);
  if (isScriptScheme(uri.scheme))
    throw new InvalidUriError('invalid-scheme', 'A URI that runs a script is refused');
  return uri;
}
