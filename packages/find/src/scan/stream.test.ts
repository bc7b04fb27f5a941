import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { madeOf } from '../../../uri/src/testing/arbitraries.js';
import { DelimitedFinder, Finder, SchemelessFinder } from '../index.js';
import { proseWithLinks } from '../testing/arbitraries.js';

async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

function* cut(text, sizes) {
  for (let at = 0, turn = 0; at < text.length; turn++)
    yield text.slice(at, (at += sizes[turn % sizes.length]));
}

class Spanning extends Finder {
  schemelessUriRe() {
    return /(?<=\s|^)a\s+B|example$/;
  }

  schemelessToSchemed(text) {
    return `x:${text}`;
  }
}

class Spaced extends Finder {
  uricSet() {
    return `${super.uricSet()} `;
  }
}

const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });

const nextLine = fc.tuple(
  fc.constantFrom('\n', '\r\n', '\r', ' \n\t'),
  fc.constantFrom('a', '/b', '?c=', 'é.'),
);
// Loose pieces almost never line up as a link that is wrapped inside `<…>`.
const proseWithWrappedLink = fc
  .tuple(
    proseWithLinks,
    fc.constantFrom('<', '<URL:', '<url: ', '<URL:\n'),
    fc.constantFrom('http://a.example/', 'www.example.com/'),
    fc.array(nextLine, { minLength: 1, maxLength: 3 }),
    madeOf(['>', '>', ' ', '\n'], 2),
    proseWithLinks,
  )
  .map((parts) => parts.flat(2).join(''));
const prose = fc.oneof({ weight: 3, arbitrary: proseWithLinks }, proseWithWrappedLink);

test.each([
  ['Finder', new Finder()],
  ['SchemelessFinder', new SchemelessFinder()],
  ['a short maxLength', new SchemelessFinder({ maxLength: 22 })],
  ['ignoreQuoted', new DelimitedFinder({ ignoreQuoted: true })],
  ['a pattern that spans lines', new Spanning()],
  ['links with spaces', new Spaced()],
])('stream equals findAll for any cutting: %s', async (_, finder) => {
  await fc.assert(
    fc.asyncProperty(prose, sizes, async (text, lengths) => {
      expect(await collect(finder.stream(cut(text, lengths)))).toEqual(finder.findAll(text));
    }),
  );
});

test.each([
  ['a wrapped link', 'x <URL: http://a.example/b \r\n  c\n d > y'],
  ['a pair of surrogates', 'http://a.example/𠮷😀 x'],
  ['a subclass pattern over lines', 'x a \n\n B y'],
])('%s survives being cut everywhere', async (_, text) => {
  const finder = new Spanning();
  expect(finder.findAll(text)).toHaveLength(1);
  expect(await collect(finder.stream(cut(text, [1])))).toEqual(finder.findAll(text));
  expect(await collect(new Finder().stream(cut(text, [1])))).toEqual(new Finder().findAll(text));
});

test.each([
  ['links with no white space', '(http://a.example/😀)'.repeat(6000), 6000],
  ['a link far over maxLength', `(http://a/${'(x"é)😀?http://b/'.repeat(9000)})(http://c)`, 1],
])('%s, well past what a stream holds', async (_, text, count) => {
  const finder = new SchemelessFinder({ maxLength: 100 });
  expect(finder.findAll(text)).toHaveLength(count);
  for (const size of [1, 7, 4099]) {
    expect(JSON.stringify(await collect(finder.stream(cut(text, [size]))))).toBe(
      JSON.stringify(finder.findAll(text)),
    );
  }
});

test.each([
  ['at the white space after it', new SchemelessFinder(), ['a < b example.com/a', ' '], 2],
  [
    'without white space, once the buffer is full',
    new Finder({ maxLength: 100 }),
    ['(http://a)', ...Array(99).fill('x'.repeat(1000))],
    34,
  ],
])('a link comes %s', async (_, finder, chunks, wanted) => {
  let pulled = 0;
  async function* source() {
    for (const chunk of [...chunks, 'more', 'more']) yield (pulled++, chunk);
  }
  await finder.stream(source()).next();
  expect(pulled).toBe(wanted);
});

test('bytes are refused', async () => {
  await expect(collect(new Finder().stream([Buffer.from('x')]))).rejects.toThrow('decode bytes first');
});

test('what is not iterable is refused', async () => {
  await expect(collect(new Finder().stream(1))).rejects.toMatchObject({ code: 'invalid-argument' });
});
