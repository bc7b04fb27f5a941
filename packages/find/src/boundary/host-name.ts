// Where the name after `scheme://` ends. A host is matched whole or not at all.
import { matchEnd, MAX_HOST_LENGTH } from '@urikit/uri/internal';
import {
  beyondAscii,
  type CharacterTest,
  CRUFT,
  HARD,
  isAlphanumeric,
  isLabel,
  isOneOf,
  isUnspaced,
} from '../characters.js';

export const NO_LINK = -1;

/** Reports on attacks write a dot like this, so that no one follows the link. */
export const DEFANGED_DOT = '[[({](?:\\.|dot)[\\])}]';
/** An escape, or a defanged dot, which leaves the whole host to `decruft` or `toUri`. */
const SPELT_OUT = new RegExp(`%[\\da-f]{2}|${DEFANGED_DOT}`, 'iy');
const DANGLING = '.-_\xad\u200b\u200c\u200d\u2060·・';
const WIDE_DOTS = '。．｡';
const COMMON_SUFFIX = /(?:com|net|org|cn|jp)(?![\w-])/y;

/** What people put between a link and the next word: punctuation, brackets, long dashes, arrows and bars. */
const isSeparator = beyondAscii(`${HARD}${CRUFT}\\p{Ps}\\p{Pe}—―←-↓⇒＜＞｜`);
const isAnySymbol = beyondAscii('\\p{S}');
const isSymbol: CharacterTest = (text, index) => isAnySymbol(text, index) && !isSeparator(text, index);

/** After these, text with no spaces is prose: `example.com了解`, `example.中国了解`. */
const SURE_ENDING =
  /(?<=\.(?:com|net|org|cn|jp|中[国國]|香港|台[湾灣]|新加坡|公司|网[络址]|在线|한국|ไทย|みんな|コム|テスト))/y;

/** Whether a name could be a whole host as it stands. `www.barnes` and `api` are more likely the start of one. */
function looksWhole(name: string): boolean {
  return /^(?!www\.[^.]*$).*\.(?:[^.]{2,}|\d)$|^localhost$/i.test(name);
}

/** A full-width dot ends a sentence, unless the host plainly goes on: `www．example．com`, `例子。中国`. */
function isWideDot(text: string, start: number, index: number): boolean {
  if (!isOneOf(WIDE_DOTS, text, index) || !isLabel(text, index + 1)) return false;
  const name = text.slice(start, index);
  if (!isAlphanumeric(text.charCodeAt(index + 1))) return !/[\0-\x7f]/.test(name);
  return matchEnd(COMMON_SUFFIX, text, index + 1) > 0 || !looksWhole(name);
}

/** Where the characters that a name can hold end. Symbols are among them for emoji domains, and for `tea×shop.example`. */
function charactersEnd(text: string, start: number): number {
  let index = start;
  while (index <= start + MAX_HOST_LENGTH) {
    const isPlain = isLabel(text, index) || isOneOf(DANGLING, text, index) || isSymbol(text, index);
    const isInnerTilde = text[index] === '~' && index > start && isAlphanumeric(text.charCodeAt(index + 1));
    const next =
      isPlain || isInnerTilde || isWideDot(text, start, index) ? index + 1 : matchEnd(SPELT_OUT, text, index);
    if (next < 0 || isProse(text, index)) break;
    index = next;
  }
  return index;
}

/** An ellipsis; or, after an ending that is all but sure, a symbol or text with no spaces. */
function isProse(text: string, index: number): boolean {
  if (matchEnd(/\.\.(?![\w-]{1,63}[./])/y, text, index) > 0) return true;
  const next = text[index] === '.' ? index + 1 : index;
  return (isUnspaced(text, next) || isSymbol(text, next)) && matchEnd(SURE_ENDING, text, index) > 0;
}

function withoutDangling(text: string, start: number, end: number): number {
  while (end > start && isOneOf(DANGLING, text, end - 1)) end--;
  return end;
}

/** No top-level domain has a symbol, or unspaced text after Latin, so either one ends the last label. */
function lastLabelEnd(text: string, start: number, end: number): number {
  const lastLabel = start + text.slice(start, withoutDangling(text, start, end)).lastIndexOf('.') + 1;
  for (let index = lastLabel; index < end; index++) {
    if (isSymbol(text, index) || (isUnspaced(text, index) && isAlphanumeric(text.charCodeAt(index - 1))))
      return index;
  }
  return end;
}

/** A placeholder or a wildcard where a label should be: `api.{region}`, `app-${env}`, `a.<env>.b`. */
const PLACEHOLDER =
  /(?<=[._-])(?:\{|\$[\w{(]|%[a-z(]|(?:<[\w-]{1,64}>|\[[\w-]{1,64}\]|\*)\.\w)|(?<=\/\w{1,63}\.)[<[*]/y;
/** More of the same name, behind signs or a group: `barnes&noble.com`, `shop.ex***.com`, `web{1,2}.example`. */
const REST_OF_NAME = /(?:[!$&'*+=^~%]{1,3}[\w-]|\*{3,32}|\$?[[({][\w,.:-]{1,64}[\])}])[\w-]{0,63}\.[a-z]/y;
/** After a name that is not whole, even what separates a list is suspect: `a,b.example`, `jo;x@example.com`. */
const REST_OF_AUTHORITY = /[,;!*'(^][\w,;!*'()^.-]{0,64}(?:\.[a-z]|@\w)/y;
/** Signs beyond ASCII and then more of a name, in an alphabet: `my–site.example`, `o’reilly.example`. */
const REST_AFTER_SIGN = /[^\s\0-\x7f]{1,3}[\w\xc0-\u1fff-]{0,63}(?:\.[a-z\xdf-\u1fff]|\/\w)/y;

/** An IPv6 address that lacks its brackets. Its first group is no host, and its second no port. */
const BARE_IPV6 = /[\da-f]{1,4}:(?::|[\da-f]{1,4}:[\da-f:])/iy;

/** Whether a sign at `end` stands within the host. A separator, or prose, may follow a name that looks whole. */
function isCutAtSign(name: string, text: string, end: number): boolean {
  if (matchEnd(REST_AFTER_SIGN, text, end) < 0) return false;
  return !looksWhole(name) || !(isSeparator(text, end) || isUnspaced(text, end));
}

/** Whether the name that ends at `end` is only the start of a host, so that a link to it would go elsewhere. */
export function isCutShort(text: string, end: number): boolean {
  return matchEnd(REST_OF_NAME, text, end) > 0 || text.startsWith('://', end);
}

/** Where the name that starts at `start` ends, or `NO_LINK`. */
export function nameEnd(text: string, start: number): number {
  const runEnd = charactersEnd(text, start);
  if (runEnd - start > MAX_HOST_LENGTH || matchEnd(BARE_IPV6, text, start) > 0) return NO_LINK;
  const end = lastLabelEnd(text, start, runEnd);
  const name = text.slice(start, end);
  if (/^[.-]|\.\./.test(name) || matchEnd(PLACEHOLDER, text, end) > 0) return NO_LINK;
  if (matchEnd(/\/|:\d|:\/(?!\/)|[?#]\w/y, text, end) > 0) return end;
  const bareEnd = withoutDangling(text, start, end);
  if (isCutAtSign(text.slice(start, bareEnd), text, end)) return NO_LINK;
  // After a lone word, this is a password that is a placeholder.
  const hasNoPort = !name.includes('.') && matchEnd(/:[\w${<[*%]/y, text, end) > 0;
  const goesOn = !looksWhole(name) && bareEnd === end && matchEnd(REST_OF_AUTHORITY, text, end) > 0;
  return hasNoPort || goesOn || (text[end - 1] !== '.' && isCutShort(text, end)) ? NO_LINK : bareEnd;
}
