// Paired brackets as UTS #58 has them (Link_Bracket), but for `<` and `>`, which always end a link.
import { matchEnd } from '@urikit/uri/internal';
import { USUAL } from '../characters.js';

const OPENER = /(?=\p{Ps})\p{Bidi_Mirrored}/u;
const CLOSER = /(?=\p{Pe})\p{Bidi_Mirrored}/u;

// Every other closer comes right after its opener in Unicode.
const DISTANT_PAIRS: Readonly<Record<string, string>> = {
  ']': '[',
  '}': '{',
  '］': '［',
  '｝': '｛',
  '⦐': '⦍',
  '⦎': '⦏',
};

/** The brackets beyond ASCII lie in two stretches of Unicode, so the letters of most scripts need no pattern. */
const mayBeBracket = (character: string): boolean =>
  (character >= '\u0f3a' && character <= '\u301b') || character >= '\ufe59';

export function isOpener(character: string): boolean {
  return character < '\x80'
    ? character === '(' || character === '[' || character === '{'
    : mayBeBracket(character) && OPENER.test(character);
}

/** The opener that `character` closes, if it is a closer. */
export function openerOf(character: string): string | undefined {
  if (character === ')') return '(';
  if (character < '\x80') return DISTANT_PAIRS[character];
  if (!mayBeBracket(character) || !CLOSER.test(character)) return undefined;
  return DISTANT_PAIRS[character] ?? String.fromCharCode(character.charCodeAt(0) - 1);
}

const USUAL_RUN = new RegExp(`[:${USUAL}]*`, 'y');

/** `text` up to its first closer that has no opener. */
export function beforeUnmatchedCloser(text: string): string {
  const usualEnd = matchEnd(USUAL_RUN, text, 0);
  if (usualEnd === text.length) return text;
  const open: string[] = [];
  const brackets = /[\p{Ps}\p{Pe}]/gu;
  brackets.lastIndex = usualEnd;
  while (brackets.test(text)) {
    const index = brackets.lastIndex - 1;
    const bracket = text.charAt(index);
    const opener = openerOf(bracket);
    if (isOpener(bracket)) open.push(bracket);
    else if (opener !== undefined && open.pop() !== opener) return text.slice(0, index);
  }
  return text;
}
