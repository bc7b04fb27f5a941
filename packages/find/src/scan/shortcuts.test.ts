import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { madeOf } from '../../../uri/src/testing/arbitraries.js';
import { Finder, SchemelessFinder } from '../index.js';

/** Means the same as its parent, but spells its hooks so that it gets neither the shortcuts for the standard set nor the one for the standard pattern. */
class GeneralFinder extends SchemelessFinder {
  uricSet() {
    return `${super.uricSet()}a`;
  }

  schemelessUriRe() {
    return new RegExp(`(?:${super.schemelessUriRe().source})`);
  }
}

// prettier-ignore
const PIECES = [
  'http://a.b/', 'https://a', 'www.', 'Www.', 'www2.', 'example', '.com', '.COM', '.co.uk', '.рф', '.РФ', '.xn--p1ai', '.vermögensberater',
  '1.2.3.4', 'jo@', '例', '。', '中国', 'a', 'é', '.', '/', '-', '--', '_', '~', '?', '#', ':~:', '&', '=', '(', ')', '](', '[', ']',
  '<', '>', '"', '*', '|', ',', ' ', ' ', '\n',
];

test('the shortcuts find what the general scan finds', () => {
  const [quick, general] = [new SchemelessFinder(), new GeneralFinder()];
  fc.assert(
    fc.property(madeOf(PIECES, 10), (text) => {
      expect(quick.findAll(text)).toEqual(general.findAll(text));
    }),
  );
});

test.each([[undefined], ['any'], [['x', 'my-long.app+scheme2', 'mailto']]])(
  'the search from a colon finds what the pattern finds, with schemes %j',
  (schemes) => {
    class PatternFinder extends Finder {
      uriRe() {
        return new RegExp(`(?:${super.uriRe().source})`, 'i');
      }
    }
    const [quick, general] = [new Finder({ schemes }), new PatternFinder({ schemes })];
    // prettier-ignore
    const pieces = ['http', 'S3', 'x', 'my-long.app+scheme2', 'git+ssh', 'tel:5550100', 'mailto:jo@a.bc', '://a', '://a', ':', '.', '-', ' '];
    fc.assert(
      fc.property(madeOf(pieces), (text) => {
        expect(quick.findAll(text)).toEqual(general.findAll(text));
      }),
    );
  },
);
