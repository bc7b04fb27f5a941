import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { madeOf } from '../../../uri/src/testing/arbitraries.js';
import { SchemelessFinder } from '../index.js';

/** Means the same as its parent, but spells its hooks so that it gets neither the plain path's shortcut nor the trigger. */
class GeneralFinder extends SchemelessFinder {
  uricSet() {
    return `${super.uricSet()}a`;
  }

  schemelessUriRe() {
    return new RegExp(super.schemelessUriRe());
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
