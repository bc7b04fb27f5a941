import { ownCopy } from '../patterns.js';
import type { LinkReader } from '../boundary/link-reader.js';
import type { Search } from './search.js';

const WHITE_SPACE = ['\n', '\r', ' ', '\t'];

/** A group's start, a class, an escape, a run of words, or one character. */
const TOKEN =
  /\((?:\?<?[=!])?|\[(?:\\.|[^\]\\])*\]|\\(?:[pPu]\{.*?\}|u[\da-fA-F]{4}|x..|c.|0\d*|.)|[\w|-]+|./gs;
const MAY_BE_WHITE_SPACE = /^[[.\s]|^\\[^bBk1-9]/;

/** The single-character parts of a pattern that can move it forward. What a lookbehind reads is there already. */
function forwardAtoms(pattern: RegExp): Set<string> {
  const atoms = new Set<string>();
  const looksBack = [false];
  for (const token of pattern.source.match(TOKEN) ?? []) {
    if (token === ')') looksBack.pop();
    else if (token === '(') looksBack.push(looksBack.at(-1) === true);
    else if (token.startsWith('(')) looksBack.push(token.includes('<'));
    else if (looksBack.at(-1) !== true && MAY_BE_WHITE_SPACE.test(token)) atoms.add(token);
  }
  return atoms;
}

function whiteSpaceReadBy(given: RegExp): string[] {
  const pattern = ownCopy(given, '');
  // Classes nest under the `v` flag, which the tokens above do not follow.
  if (pattern.flags.includes('v')) return WHITE_SPACE;
  const atoms = [...forwardAtoms(pattern), '(?!)'];
  const any = new RegExp(atoms.join('|'), pattern.flags);
  return WHITE_SPACE.filter((character) => any.test(character));
}

/**
 * The white space that no pattern of a finder can read past. What stands before such a character does not depend
 * on what follows it, so a stream can give its links at once.
 */
export function separatorsOf({
  searches,
  reader,
}: {
  searches: readonly Search[];
  reader: LinkReader;
}): string[] {
  const read = searches.flatMap(({ pattern }) => (pattern ? whiteSpaceReadBy(pattern) : []));
  return WHITE_SPACE.filter((character) => !read.includes(character) && !reader.mayHold(character));
}
