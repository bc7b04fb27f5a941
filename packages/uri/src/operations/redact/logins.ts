// Passwords that stand between a user and an `@`. They are often written raw, so they may hold any delimiter.
import { matchEnd } from '../../syntax/match-end.js';
import { forwardSearch, NEXT_KEY, NEXT_URI, type Span } from './span.js';

const NOT_IPV6 = String.raw`(?![\da-f:.]{2,45}[%\]])`;
const AFTER_SLASHES = String.raw`\/\\?\/(?:\[${NOT_IPV6}|(?!\[))(?<user>[^/?:]*):(?!\/\/[\w.-]{0,64}:)`;
const ORACLE = String.raw`oracle:(?:\w{1,8}:|\/\/)(?!@)[^\s/@:]*\/`;
/** These schemes put an address after their colon. */
const NOT_A_USER = '(?:mailto|sips?|xmpp|s?news|acct|im|pres|urn|tag|cid|mid|data|pkg|jdbc):';
const WORD_START = String.raw`(?<=^|[\s"'\x60=(<,]|\[${NOT_IPV6}|sips?:)`;
const BARE_USER = String.raw`[\w\xc0-\u1fff][\w.@%+$#!\\\xc0-\u1fff-]*`;
const WITHOUT_SCHEME = String.raw`${WORD_START}(?!${NOT_A_USER})(?:${BARE_USER}|(?<!["'])(?=:))(?<bare>:(?!\\?\/\\?\/)|\/)`;
const USER = new RegExp(`${AFTER_SLASHES}|${ORACLE}|${WITHOUT_SCHEME}`, 'gi');

const KNOWN_HOST = String.raw`(?:localhost|[a-z\d.-]{1,253}\.[a-z]{2,63}|\d{1,3}(?:\.\d{1,3}){3}|\[[\da-f:.]{2,45}\])`;
const NAME = String.raw`[\w.-]{1,253}`;
const sticky = (source: string): RegExp => new RegExp(source, 'iy');

const ENDS_IN_HOST = new RegExp(`(?:^|@)${KNOWN_HOST}$`, 'i');
const HOST_AND_PATH = sticky(String.raw`(?:${KNOWN_HOST}|${NAME}:\d{1,5})\/`);
/** More than a mail address has after its `@`. */
const PORT_OR_PATH = sticky(String.raw`${NAME}(?::\d|\/)`);
const NAME_AND_PORT = sticky(String.raw`${NAME}:\d`);
const SERVER = sticky(String.raw`${KNOWN_HOST}(?![\w-])|${PORT_OR_PATH.source}`);
const SERVER_AND_PAIRS = sticky(
  String.raw`(?:${KNOWN_HOST}|${NAME}:\d{1,5})[/?;&]|${NAME}\/[\w/.-]{0,256}[?&]`,
);
const SITE_AND_PAIRS = sticky(String.raw`${SERVER_AND_PAIRS.source}|${NAME}\?`);
const PAIR = new RegExp(`[?;&]${NEXT_KEY}`, 'g');
const PORT = /\d{1,5}(?=[\s/?#,;&"')>]|$)/y;
const VERSION = /(?!\d{1,3}(?:\.\d{1,3}){3})[v^~]?\d/y;
const DIGEST = /sha\d{3}:/y;

const isAt = (pattern: RegExp, text: string, index: number): boolean =>
  matchEnd(pattern, text, index) > index;

/** A place where a password may start. */
interface Login {
  /** With `scheme://` the user's name; otherwise undefined. */
  user: string | undefined;
  /** Without a scheme, the `:` or `/` after the user. */
  bare: string | undefined;
  isWeb: boolean;
  /** Whether its scheme puts pairs straight after the port, as in `sqlserver://db:1433;user=jo`. */
  hasPairsAfterPort: boolean;
  /** The index of the whole match, and of the password. */
  index: number;
  start: number;
}

function nextLogin(text: string, from: number): Login | undefined {
  USER.lastIndex = from;
  const found = USER.exec(text);
  if (found === null) return undefined;
  const { index, groups: { user, bare } = {} } = found;
  const isWeb = /(?:http|ws|ftp)s?:$/i.test(text.slice(Math.max(0, index - 6), index));
  const hasPairsAfterPort = /(?:jdbc:[\w:-]*|sqlserver|mssql\S*):$/i.test(
    text.slice(Math.max(0, index - 40), index),
  );
  return { user, bare, isWeb, hasPairsAfterPort, index, start: USER.lastIndex };
}

/** The passwords of `scheme://user:password@`, `user:password@` and Oracle's `user/password@`. */
export function* loginSpans(text: string): Generator<Span> {
  const nextAt = forwardSearch(text, /@/g);
  const nextSpace = forwardSearch(text, /\s/g);
  const nextLine = forwardSearch(text, /[\r\n]/g);
  const nextUri = forwardSearch(text, NEXT_URI);
  const nextPair = forwardSearch(text, PAIR);

  /** Digits may be a port, or the start of a password as in `jo:2024#zebra@db`. */
  function isPort({ user = '', isWeb, hasPairsAfterPort, start }: Login, at: number): boolean {
    if (user === '' || !isAt(PORT, text, start)) return false;
    // `http://api:80 https://jo:pw@db` has its `@` in the second URI.
    if (nextUri(start) < at) return true;
    const next = text.charAt(matchEnd(PORT, text, start));
    const isHost = ENDS_IN_HOST.test(user.slice(-256));
    if ((isHost || next === '/') && nextSpace(start) < at) return !isAt(PORT_OR_PATH, text, at + 1);
    // `db:1433;user=jo@corp` and `api:80/?to=jo@example.com` have it in a value.
    if (nextPair(start) < at && (isHost || next === '/' || (hasPairsAfterPort && next === ';')))
      // A mail address has no port or path, so `jo:2024/a?b=c@db/app` is a login. A web link's value may be any text.
      return (isWeb && (isHost || next === '/')) || !isAt(PORT_OR_PATH, text, at + 1);
    // `api:80/users/@me` has it in the path.
    return isWeb && next === '/' && (isHost || (text[at - 1] === '/' && !isAt(SERVER, text, at + 1)));
  }

  /** Without a scheme there is little to go by, so the login must be one word that is nothing else. */
  function isBareLogin({ bare, index, start }: Login, at: number): boolean {
    if (nextSpace(start) < at) return false;
    // `?time=10:30&to=jo@example.com` is two pairs.
    if (text[index - 1] === '=' && nextPair(start) < at) return false;
    if (bare === ':') return true;
    // `example.com/a@b`, `img/logo@2x.png`, `actions/checkout@v4` and `node_modules/@types` are paths.
    if (text.slice(index, start).includes('.')) return isAt(NAME_AND_PORT, text, at + 1);
    return text[at - 1] !== '/' && !isAt(VERSION, text, at + 1);
  }

  function isLogin(login: Login, at: number): boolean {
    if (at === text.length || isAt(DIGEST, text, at + 1)) return false;
    if (login.bare !== undefined) return isBareLogin(login, at);
    if (login.user === undefined) return true;
    // `https://example.com at 10:30` is likelier than a user with a space.
    if (/\s/.test(login.user) && nextSpace(login.start) < at) return false;
    return !isPort(login, at);
  }

  /** A password may hold `@` too, so it runs to the last one that no evident server comes before. */
  function passwordEnd({ isWeb }: Login, first: number): number {
    for (let at = first; ; at = nextAt(at + 1)) {
      const next = nextAt(at + 1);
      if (next >= Math.min(nextLine(at), nextUri(at))) return at;
      if (nextPair(at) < next && isAt(isWeb ? SITE_AND_PAIRS : SERVER_AND_PAIRS, text, at + 1)) return at;
      const hasPath = isAt(HOST_AND_PATH, text, at + 1);
      if (hasPath && isWeb) return at;
      if (isAt(PORT_OR_PATH, text, next + 1)) continue;
      if (hasPath || (nextSpace(at) < next && isAt(SERVER, text, at + 1))) return at;
    }
  }

  for (let from = 0; nextAt(from) < text.length;) {
    const login = nextLogin(text, from);
    if (login === undefined) return;
    const start = (from = login.start);
    if (!isLogin(login, nextAt(start))) continue;
    from = passwordEnd(login, nextAt(start));
    if (from > start) yield { delimiter: start - 1, start, end: from };
  }
}
