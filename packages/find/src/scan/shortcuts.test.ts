import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { madeOf } from '../../../uri/src/testing/arbitraries.js';
import { Finder, linkify, SchemelessFinder } from '../index.js';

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

test('the shortcuts agree with the general scan on a link that ends the text, also in a stream', async () => {
  const texts = fc
    .tuple(
      madeOf([' ', '\n', '(', '<', '_', '~', '*', '"', '](', 'a', ','], 3),
      madeOf([...'a1/._~-?#&:@'], 8),
    )
    .map(([before, rest]) => `${before}http://a${rest}`);
  await fc.assert(
    fc.asyncProperty(texts, fc.integer({ min: 8, max: 20 }), async (text, maxLength) => {
      const quick = new SchemelessFinder({ maxLength });
      const streamed = [];
      for await (const match of quick.stream(text)) streamed.push(match);
      const expected = new GeneralFinder({ maxLength }).findAll(text);
      expect([quick.findAll(text), streamed]).toEqual([expected, expected]);
    }),
  );
});

test('the end of a chunk does not end a plain link that is too long', async () => {
  const chunks = [`http://a.example/${'a'.repeat(40_000)}`, '?next=http://b.example/ http://c.example/'];
  const found = [];
  for await (const { text } of new Finder({ maxLength: 100 }).stream(chunks)) found.push(text);
  expect(found).toEqual(['http://c.example/']);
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

test("linkify's own finder finds what a SchemelessFinder does", () => {
  const finder = new SchemelessFinder();
  const words = fc.constantFrom('', 'jo@example.com ', 'README.md ', '192.0.2.1 ', 'example.org ');
  fc.assert(
    fc.property(words, madeOf(PIECES, 10), (word, rest) => {
      expect(linkify(word + rest)).toBe(linkify(word + rest, { finder }));
    }),
  );
});
