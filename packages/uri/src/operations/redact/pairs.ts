// Values whose keys suggest a secret, in queries, connection strings, JSON and headers.
import { percentDecode } from '../../syntax/encoding.js';
import { matchEnd } from '../../syntax/match-end.js';
import { isNamed, suggestsPassword, suggestsSecret } from './keys.js';
import { forwardSearch, NEXT_KEY, NEXT_URI, runStart, type Search, type Span } from './span.js';

const KEY_CHARACTER = /[\w.%+$[\]\x80-\uffff-]/;
const BLANKS = /[ \t]*/y;
const JSON_SCALAR = /(?:null|true|false|\d{1,32})(?= ?[,}])/y;
const OPENING = /\\?["']|\{/y;

const NEXT_SETTING = String.raw`;(?: ?[a-z][\w .-]{0,63}=|$)`;
const LINE_END = String.raw`[\r\n]`;
const anyOf = (...ends: string[]): RegExp => new RegExp(ends.join('|'), 'gi');

/** What ends an unquoted value in each place. Most delimiters do so only where another pair follows. */
const VALUE_ENDS = {
  query: anyOf(String.raw`[&#\s]`, `;${NEXT_KEY}`, String.raw`"(?:[\s,}>]|$)`),
  passwordInQuery: anyOf(
    `(?:&|&amp;|;)${NEXT_KEY}`,
    LINE_END,
    String.raw` HTTP\/\d`,
    String.raw`(?=\s)${NEXT_URI.source}`,
  ),
  settings: anyOf(NEXT_SETTING, LINE_END),
  parameter: anyOf(NEXT_SETTING, `(?:[?&]|&amp;)${NEXT_KEY}`, LINE_END),
  list: anyOf(`,${NEXT_KEY}`, LINE_END),
  words: anyOf(String.raw`(?<!\\)[ \t]${NEXT_KEY}`, LINE_END),
  form: anyOf(String.raw`(?<!\\)[ \t&]${NEXT_KEY}`, LINE_END),
  line: anyOf(LINE_END),
};
type Place = keyof typeof VALUE_ENDS;

interface Key {
  /** The key as plain text. */
  name: string;
  /** The character before it, or `''` at the start of the text. */
  before: string;
}

function keyBefore(text: string, delimiter: number): Key {
  const end = runStart(text, delimiter, /[ \t"'\\]/);
  const start = runStart(text, end, KEY_CHARACTER);
  const plain = percentDecode(text.slice(start, end).replaceAll('+', ' ')).trim();
  return { name: plain, before: text.charAt(start - 1) };
}

/** A colon makes a pair in `"token": …`, but not in `//token.example:80` or `secret://…`. */
function isField(text: string, colon: number, { name, before }: Key): boolean {
  // MongoDB has `authMechanismProperties=AWS_SESSION_TOKEN:…`.
  if (before === '=') return /^[A-Z]+_[A-Z_]+$/.test(name);
  return /^[\s"'{(,]?$/.test(before) && !text.startsWith('//', colon + 1);
}

/** The index after the closing quote or brace, which may be escaped by doubling or by a backslash. */
function quotedEnd(text: string, start: number, opening: string): number {
  const closing = opening === '{' ? '}' : opening;
  for (let index = start + opening.length; index < text.length; index++) {
    if (text.startsWith(closing, index)) {
      if (!text.startsWith(closing, index + closing.length)) return index + closing.length;
      index += 2 * closing.length - 1;
    } else if (text[index] === '\\' && opening !== '{') {
      index++;
    }
  }
  return text.length;
}

/** The values of `key=value` and `key: value` whose keys suggest a secret, or are among `names`. */
export function* pairSpans(text: string, names: readonly string[]): Generator<Span> {
  const searches: Partial<Record<Place, Search>> = {};
  const endIn = (place: Place, from: number): number =>
    (searches[place] ??= forwardSearch(text, VALUE_ENDS[place]))(from);

  function placeOf({ name, before }: Key, delimiter: number): Place {
    if (text[delimiter] === ':') return before === '=' ? 'query' : 'line';
    const isPassword = suggestsPassword(name);
    if (/[?&#]/.test(before)) return isPassword ? 'passwordInQuery' : 'query';
    if (/[;/]/.test(before) && !isPassword) return 'parameter';
    if (before === ';' || endIn('settings', delimiter) < endIn('line', delimiter)) return 'settings';
    if (before === ',') return 'list';
    return before === '' ? 'form' : 'words';
  }

  const nextDelimiter = forwardSearch(text, /[=:]/g);
  for (let from = 0, delimiter; (delimiter = nextDelimiter(from)) < text.length;) {
    from = delimiter + 1;
    const key = keyBefore(text, delimiter);
    // A bare `code` before a colon is an error's, as in `exit code: 1`.
    const isErrorCode = text[delimiter] === ':' && /^code$/i.test(key.name);
    if (key.name === '' || !(isNamed(key.name, names) || (!isErrorCode && suggestsSecret(key.name))))
      continue;
    if (text[delimiter] === ':' && !isField(text, delimiter, key)) continue;

    const place = placeOf(key, delimiter);
    const start = place === 'query' ? from : matchEnd(BLANKS, text, from);
    const opening = text.slice(start, Math.max(start, matchEnd(OPENING, text, start)));
    const closed = opening === '' ? start : quotedEnd(text, start, opening);
    const keepsQuotes = place === 'line' && opening.length === 1 && text[closed - 1] === opening;
    if (keepsQuotes && closed > start + 1) {
      yield { delimiter, start: start + 1, end: closed - 1 };
      from = closed;
    } else {
      const scalarEnd = text[delimiter - 1] === '"' ? matchEnd(JSON_SCALAR, text, start) : start;
      from = scalarEnd > start ? scalarEnd : endIn(place, closed);
      yield { delimiter, start, end: from };
    }
  }
}
