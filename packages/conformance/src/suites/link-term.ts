// Compares what the finder does with each character in a path to Unicode's Link_Term and Link_Bracket.
import { Finder } from '@urikit/find';
import { checkAll, differs, type Read, type Suite } from '../suite.js';

/** Where urikit's boundary rules depart from UTS #58. */
const DEPARTURES: readonly [characters: RegExp, term: string][] = [
  [/[\p{Bidi_Control}<>`\\|\ufeff\u2500-\u259f]/u, 'Hard'], // these end a link in pasted text
  [/[*…•‣⁃▪●◦‚„\u200b\u2060]/, 'Soft'], // trailing punctuation, quotes, bullets and `*`
  [/[、。，．：；！？｡､｜]/, 'Hard'], // no space follows these, so nothing else would end the link
];

const PATH = 'http://a.example/x';
const finder = new Finder();
const tailOf = (text: string): string | undefined => finder.findAll(PATH + text)[0]?.text.slice(PATH.length);

function fields(read: Read, file: string): string[][] {
  return read(`unicode/${file}`)
    .split('\n')
    .filter((line) => /^[\dA-F]/.test(line))
    .map((line) => line.split(/\s*[;#]\s*/));
}

/** An opener behaves as any other character until its closer comes, but that it is cut from the very end. */
function observedTerm(character: string, opener: string | undefined): string {
  if (tailOf(`${character}y`) === `${character}y`)
    return tailOf(character) === character ? 'Include' : 'Soft';
  return opener !== undefined && tailOf(`${opener}${character}y`) === `${opener}${character}y`
    ? 'Close'
    : 'Hard';
}

export const linkTermSuite: Suite = {
  name: 'unicode/LinkTerm.txt and LinkBracket.txt, by code point',
  floor: 150_000,
  run(read) {
    const fromHex = (code = ''): string => String.fromCodePoint(parseInt(code, 16));
    const openers = new Map(
      fields(read, 'LinkBracket.txt').map(([closer, opener]) => [fromHex(closer), fromHex(opener)]),
    );
    const listed = new Map<number, string>();
    for (const [range = '', term = ''] of fields(read, 'LinkTerm.txt')) {
      const [first = 0, last = first] = range.split('..').map((code) => parseInt(code, 16));
      for (let code = first; code <= last; code++) listed.set(code, term === 'Open' ? 'Soft' : term);
    }
    // If this engine has another version of Unicode, what only one of the two has assigned is left out.
    const isSameVersion = process.versions.unicode === '17.0';
    const codes = Array.from({ length: 0x110000 }, (_, code) => code).filter(
      (code) => isSameVersion || listed.has(code) !== /\p{Cn}/u.test(String.fromCodePoint(code)),
    );
    return checkAll(codes, (code) => {
      const character = String.fromCodePoint(code);
      const want =
        DEPARTURES.find(([characters]) => characters.test(character))?.[1] ?? listed.get(code) ?? 'Hard';
      return differs(observedTerm(character, openers.get(character)), want);
    });
  },
};
