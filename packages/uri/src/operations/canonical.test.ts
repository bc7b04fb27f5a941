import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { UriNormalizer } from '../index.js';
import { codeOf } from '../testing/errors.js';

const ALL = { removeWww: true, removeTrailingSlash: true, removeIndexPage: true };

test.each([
  ['HTTP://H:80/a/../b?utm_source=x&s=z&a=1&s=b#top', {}, 'http://h/b?a=1&s=z&s=b'],
  ['http://www.a.example/index.html?%66bclid=1&', {}, 'http://www.a.example/index.html'],
  ['/?gclid=1&a#f', { removeFragment: false, removeTracking: false, sortQuery: false }, '/?gclid=1&a#f'],
  ['http://www.a.example/a/index.php/', ALL, 'http://a.example/a'],
  ['http://www.example/', ALL, 'http://www.example/'],
  ['https://h/a+b?a+b=c+d%2B&a!=1&a%20b=2', {}, 'https://h/a+b?a!=1&a%20b=c%20d%2B&a%20b=2'],
  ['/?a$=1&a+=2&a(=3', {}, '/?a$=1&a%20=2&a(=3'],
  ['mailto:a@h?subject=1+1', {}, 'mailto:a@h?subject=1+1'],
  ['data:,a/', ALL, 'data:,a/'],
  ['data:,a?c&&b', {}, 'data:,a?c&&b'],
])('canonicalizes %s with %j', (text, options, want) => {
  expect(String(UriNormalizer.canonicalize(text, options))).toBe(want);
});

test.each([{ www: true }, { sortQuery: 'no' }, null])('refuses the options %j', (options) => {
  expect(codeOf(() => UriNormalizer.canonicalize('/', options))).toBe('invalid-argument');
});

test('canonicalize is idempotent', () => {
  const start = fc.constantFrom('http://www.www.a.example/', 's:/a', '/a', './', 'file://www.localhost/');
  const unit = fc.constantFrom(...'/ / . .. %2e % 41 + %20 index.html ? & = utm_a a b #'.split(' '));
  const options = fc.dictionary(
    fc.constantFrom(...Object.keys(ALL), 'sortQuery', 'removeFragment'),
    fc.boolean(),
  );
  fc.assert(
    fc.property(start, fc.string({ unit }), options, (head, tail, chosen) => {
      const once = String(UriNormalizer.canonicalize(head + tail, chosen));
      expect(String(UriNormalizer.canonicalize(once, chosen))).toBe(once);
    }),
    { numRuns: 2000 },
  );
});
