import { CJK_PUNCTUATION, HARD } from '../characters.js';
import { lazy } from '../patterns.js';
import { CharacterSet } from './character-set.js';
import { uriCharacters } from './standard-sets.js';

/** Every ASCII character that some boundary rule judges. An `h` may start a second link. */
const NEEDS_A_LOOK = /["'|?#*()[\]{}&,;hH]/;

/** What a link may hold: a finder's `uricSet()`. */
export class Alphabet {
  readonly skipPlain: (text: string, from: number) => number;

  /** `named` has the characters that a subclass asked for by name. No rule ends a link at one of those. */
  constructor(
    readonly set: CharacterSet,
    readonly named?: CharacterSet,
  ) {
    this.skipPlain = set.asciiSkipper(NEEDS_A_LOOK);
  }
}

export const standardAlphabet = lazy(() => new Alphabet(new CharacterSet(/(?![<>`\\|])[!-~]/, `^${HARD}`)));

export function alphabetOf(uricSet: string): Alphabet {
  const set = CharacterSet.from('uricSet', uricSet);
  if (uricSet === uriCharacters()) return standardAlphabet();
  // Of a set that was written from nothing, only the unusual characters say something. The others keep their rules.
  const added = uricSet.includes(uriCharacters())
    ? uricSet.replace(uriCharacters(), '').replace(/^\^/, '\\^')
    : `"${CJK_PUNCTUATION}`;
  return new Alphabet(set, CharacterSet.from('uricSet', added));
}
