// One source for several patterns. A pattern has one set of flags, so what a part's own flags mean is spelt out in it.
import { charactersIn } from '../boundary/standard-sets.js';
import { lazy, withoutIdleEscapes } from '../patterns.js';

const ESCAPE = '\\\\(?:[pPu]\\{.*?\\}|u[\\da-fA-F]{4}|x[\\da-fA-F]{2}|c.|\\d+|k<.+?>|.)';
/** A group's start, a class, a count, an escape, or one character. */
const TOKEN = new RegExp(
  `\\((?:\\?(?:<[^=!>]+>|<?.))?|\\[(?:\\\\.|[^\\]\\\\])*\\]|\\{\\d[\\d,]*\\}|${ESCAPE}|.`,
  'gsu',
);
const IS_SYNTAX = /^(?:[()|*+?^$.]|\{\d|\\[bBk\d])/;
/** What a token means under a flag. */
const MEANINGS: Readonly<Record<string, string>> = {
  's.': '[^]',
  'm^': '(?<![^\\n\\r\\u2028\\u2029])',
  m$: '(?![^\\n\\r\\u2028\\u2029])',
};
const ASCII_LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const casedLetters = lazy(() => charactersIn('\\p{Cased}').join(''));

/** What matches just the characters that `atom` matches under the `i` flag. */
function inEitherCase(atom: string, unicode: string): string {
  if (/^[a-z]$/i.test(atom)) return `[${atom.toLowerCase()}${atom.toUpperCase()}]`;
  if (IS_SYNTAX.test(atom) || /^\\?[!-@_]$/.test(atom)) return atom;
  const without = (text: string, source: string, flags: string): string =>
    text.replace(new RegExp(source, `g${flags}`), '');
  const letters = /[^\0-\x7f]|\\[pPu]|\\x[^0-7]/.test(atom) ? casedLetters() : ASCII_LETTERS;
  const strict = without(letters, atom, unicode);
  const loose = without(letters, atom, `i${unicode}`);
  // A negated class matches less under the flag, and any other atom more.
  if (loose.length > strict.length) return `(?:(?![${without(loose, `[${strict}]`, 'u')}])${atom})`;
  return strict === loose ? atom : `(?:${atom}|[${without(strict, `[${loose}]`, 'u')}])`;
}

/** The `u` flag refuses a bare bracket, an escape that means nothing, and the `-` in `[\w-.]`. */
function validInUnicode(token: string): string {
  return /^[\]{}]$/.test(token)
    ? `\\${token}`
    : withoutIdleEscapes(token).replace(/(?<=\\[dsw])-|-(?=\\[dsw])/gi, '\\x2d');
}

/** A pattern that matches what any of the parts does. */
export function joinPatterns(parts: readonly RegExp[]): RegExp {
  const shared = ['d', 'i', 'm', 's']
    .filter((flag) => parts.every(({ flags }) => flags.includes(flag)))
    .join('');
  const unicode = ['v', 'u'].find((flag) => parts.some(({ flags }) => flags.includes(flag))) ?? '';
  const names = new Set<string>();
  let groups = 0;

  const sources = parts.map(({ source, flags }) => {
    const ownFlags = Array.from(flags).filter((flag) => !shared.includes(flag));
    const ownUnicode = /[uv]/.exec(flags)?.[0] ?? '';
    const [groupsBefore, namesBefore] = [groups, new Set(names)];
    return source.replace(TOKEN, (token) => {
      const [, opening, name] = /^(\(\?<|\\k<)(.+)>$/.exec(token) ?? [];
      if (token === '(' || opening === '(?<') groups++;
      if (name !== undefined) {
        names.add(name);
        // Digits at the end keep the meaning of `readOn`.
        return namesBefore.has(name) ? `${opening}${name}0${groupsBefore}>` : token;
      }
      if (/^\\[1-9]/.test(token)) return `\\${Number(token.slice(1)) + groupsBefore}`;
      const meaning = ownFlags.map((flag) => MEANINGS[flag + token]).find(Boolean);
      const valid = unicode === '' || ownUnicode !== '' ? token : validInUnicode(token);
      return meaning ?? (ownFlags.includes('i') ? inEitherCase(valid, ownUnicode) : valid);
    });
  });
  return new RegExp(sources.join('|') || '(?!)', parts.length === 0 ? '' : shared + unicode);
}
