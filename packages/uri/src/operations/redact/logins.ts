// Passwords that stand between a user and an `@`. They are often written raw, so they may hold any delimiter.
import { matchEnd } from '../../syntax/match-end.js';
import { forwardSearch, NEXT_URI, type Span } from './span.js';

const AFTER_SLASHES = String.raw`\/\\?\/(?!\[)(?<user>[^/?#:]*):(?!\/\/)`;
const ORACLE = String.raw`oracle:\w{1,8}:(?!@)[^\s/@:]*\/`;
/** These schemes put an address after their colon. */
const NOT_A_USER = '(?:mailto|sips?|xmpp|s?news|acct|im|pres|urn|tag|cid|mid|data|pkg|jdbc):';
const WITHOUT_SCHEME = String.raw`(?<=^|[\s"'=(<,]|sips?:)(?!${NOT_A_USER})\w[\w.@%+-]*(?<bare>:(?!\\?\/\\?\/)|\/)`;
const USER = new RegExp(`${AFTER_SLASHES}|${ORACLE}|${WITHOUT_SCHEME}`, 'gi');

const KNOWN_HOST = String.raw`(?:localhost|[a-z\d.-]{1,253}\.[a-z]{2,63}|\d{1,3}(?:\.\d{1,3}){3}|\[[\da-f:.]{2,45}\])`;
const ENDS_IN_HOST = new RegExp(`(?:^|@)${KNOWN_HOST}$`, 'i');
const HOST_AND_PATH = new RegExp(String.raw`${KNOWN_HOST}(?::\d{1,5})?\/`, 'iy');
const SERVER = new RegExp(String.raw`${KNOWN_HOST}(?![\w-])|[\w.-]{1,253}(?::\d|\/)`, 'iy');
const PORT = /\d{1,5}(?=[\s/?#,;"')>]|$)/y;
const VERSION = /(?!\d{1,3}(?:\.\d{1,3}){3})[v^~]?\d/y;

const isAt = (pattern: RegExp, text: string, index: number): boolean =>
  matchEnd(pattern, text, index) > index;

/** How far to look for the first `@`: not at all, within the word, or beyond white space too. */
type Reach = 'none' | 'word' | 'text';

function reachAfter(text: string, found: RegExpExecArray): Reach {
  const { user, bare } = found.groups ?? {};
  const start = found.index + found[0].length;
  // `example.com/a@b` is a path.
  if (bare !== undefined) return bare === '/' && found[0].includes('.') ? 'none' : 'word';
  if (user === undefined) return 'text';
  // `https://example.com at 10:30` is likelier than a user with a space.
  if (/\s/.test(user)) return 'word';
  if (!isAt(PORT, text, start)) return 'text';

  // Digits may be a port, or the start of a password as in `jo:2024#zebra@db`.
  const next = text.charAt(matchEnd(PORT, text, start));
  if (!ENDS_IN_HOST.test(user.slice(-256))) return next === '/' ? 'word' : 'text';
  const isWeb = /(?:http|ws)s?:$/i.test(text.slice(Math.max(0, found.index - 6), found.index));
  return isWeb && next === '/' ? 'none' : 'word';
}

/** The passwords of `scheme://user:password@`, `user:password@` and Oracle's `user/password@`. */
export function* loginSpans(text: string): Generator<Span> {
  const nextAt = forwardSearch(text, /@/g);
  const nextSpace = forwardSearch(text, /\s/g);
  const nextLine = forwardSearch(text, /[\r\n]/g);
  const nextUri = forwardSearch(text, NEXT_URI);

  /** A password may hold `@` too, so it runs to the last one that no evident server comes before. */
  function passwordEnd(first: number): number {
    for (let at = first; ; at = nextAt(at + 1)) {
      const next = nextAt(at + 1);
      if (next >= Math.min(nextLine(at), nextUri(at)) || isAt(HOST_AND_PATH, text, at + 1)) return at;
      if (nextSpace(at) < next && isAt(SERVER, text, at + 1)) return at;
    }
  }

  for (let from = 0; nextAt(from) < text.length;) {
    USER.lastIndex = from;
    const found = USER.exec(text);
    if (found === null) return;
    const start = (from = USER.lastIndex);
    const at = nextAt(start);
    const reach = reachAfter(text, found);
    if (at === text.length || reach === 'none' || (reach === 'word' && nextSpace(start) < at)) continue;
    // `http://api:80 https://jo:pw@db` has its `@` in the second URI.
    if (nextUri(start) < at && isAt(PORT, text, start)) continue;
    // `img/logo@2x.png`, `actions/checkout@v4` and `node_modules/@types` are paths.
    if (found.groups?.bare === '/' && (text[at - 1] === '/' || isAt(VERSION, text, at + 1))) continue;
    from = passwordEnd(at);
    if (from > start) yield { delimiter: start - 1, start, end: from };
  }
}
