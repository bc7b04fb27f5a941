// The URLs in a style sheet or a `style` attribute, by the tokens of CSS Syntax Level 3.
import { matchAt } from './html-tokenizer.js';

export interface CssUrl {
  readonly url: string;
  readonly index: number;
  readonly kind: 'image' | 'resource';
}

const STRING = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?/;
const NAME = /@?(?:[-\w\x80-\uffff]+|\\[\da-f]{1,6}\s?|\\.)+\(?/;
const TOKEN = new RegExp(`/\\*[^]*?(?:\\*/|$)|${STRING.source}|${NAME.source}|[(){};]`, 'gi');
/** What follows `url(` up to its `)`, unless that is a string. */
const BARE_URL = /(\s*)(?![\s"'])([^\\)]*(?:\\[^][^\\)]*)*)\)?/y;
const ESCAPE = /\\(?:([\da-f]{1,6})(?:\r\n|\s)?|\r\n?|[\n\f]|([^]))/gi;
/** A string straight inside one of these is a URL. */
const URL_FUNCTION = /^(?:url|src|(?:-\w+-)?image-set)\($/;

function unescape(written: string): string {
  return written.replace(ESCAPE, (_, hex?: string, character?: string) => {
    if (hex === undefined) return character ?? '';
    const codePoint = parseInt(hex, 16);
    return codePoint === 0 || codePoint > 0x10ffff ? '\ufffd' : String.fromCodePoint(codePoint);
  });
}

/** A browser drops a `url(…)` with a space, a quote or a parenthesis that is not escaped. */
function isBadUrl(written: string): boolean {
  return /[\s"'(]/.test(written.replace(ESCAPE, ''));
}

/** The URLs of `url()`, `@import` and `image-set()`. */
export function cssUrls(css: string): CssUrl[] {
  const urls: CssUrl[] = [];
  const functions: string[] = [];
  /** The property or the at-rule that the current statement starts with. */
  let subject: string | undefined;
  let previous = '';
  const add = (written: string, index: number): void => {
    const url = unescape(written);
    // A namespace is only a name, and `url(#a)` names a filter or a gradient of the page itself.
    if (subject === '@namespace' || url.startsWith('#')) return;
    urls.push({ url, index, kind: subject === '@import' || subject === 'src' ? 'resource' : 'image' });
  };
  for (let index = 0, found; (found = matchAt(TOKEN, css, index));) {
    const [token] = found;
    index = found.index + token.length;
    if (token.startsWith('/*')) continue;
    const name = unescape(token).toLowerCase();
    const bare = name === 'url(' ? matchAt(BARE_URL, css, index) : null;
    if (bare !== null) {
      const [whole, space = '', written = ''] = bare;
      if (!isBadUrl(written.trimEnd())) add(written.trimEnd(), index + space.length);
      index += whole.length;
    } else if (/^["']/.test(token)) {
      const isUrl = previous === '@import' || URL_FUNCTION.test(functions.at(-1) ?? '');
      if (isUrl && token.endsWith(token.charAt(0))) add(token.slice(1, -1), found.index + 1);
    } else if (/^[{};]/.test(token)) {
      subject = undefined;
      functions.length = 0;
    } else if (token === ')') functions.pop();
    else if (token.endsWith('(')) functions.push(name);
    else subject ??= name;
    previous = name;
  }
  return urls;
}
