import { expect, test } from '@jest/globals';
import { Uri, UriNormalizer } from '../index.js';
import { codeOf } from '../testing/errors.js';

test.each([
  ['CAPITALIZE_PERCENT_ENCODING', '//%c2@h/%c2?%7e#%b1', '//%C2@h/%C2?%7E#%B1'],
  ['DECODE_UNRESERVED_CHARACTERS', 's://%6a@%48/%7E%2f?%61#%2D', 's://j@h/~%2f?a#-'],
  ['CONVERT_EMPTY_PATH', 'http://h?q', 'http://h/?q'],
  ['REMOVE_DEFAULT_HOST', 'file://localhost/a', 'file:///a'],
  ['REMOVE_DEFAULT_HOST', 'file:/a', 'file:///a'],
  ['REMOVE_DOT_SEGMENTS', 'http://h/../a/b/../c/./d', 'http://h/a/c/d'],
  ['REMOVE_DUPLICATE_SLASHES', 'http://h//a///%2F', 'http://h/a/%2F'],
  ['SORT_QUERY_PARAMETERS', '?b=1&a=2&a=1', '?a=1&a=2&b=1'],
])('%s, and no other flag, turns %s into %s', (name, text, want) => {
  expect(String(UriNormalizer.normalize(text, UriNormalizer[name]))).toBe(want);
  expect(String(UriNormalizer.normalize(text, 0))).toBe(String(new Uri(text)));
  expect(String(UriNormalizer.normalize(text, 255 & ~UriNormalizer[name]))).not.toBe(
    String(UriNormalizer.normalize(text, 255)),
  );
});

test.each(['../a/./b', 'data:,a/../b', 's://h', 'http:', 'http://localhost/', 'http://h//a?b&a', 's:/.//h'])(
  'by default %s stays',
  (text) => {
    const uri = new Uri(text);
    expect(UriNormalizer.normalize(uri)).toBe(uri);
  },
);

test('an encoded dot segment goes in one round', () => {
  expect(String(UriNormalizer.normalize('http://h/a/%2e%2E/b'))).toBe('http://h/b');
});

test('equivalence follows the flags', () => {
  expect(UriNormalizer.isEquivalent('http://h:80/%7e', 'http://H/./~')).toBe(true);
  expect(UriNormalizer.isEquivalent('?a&b', '?b&a')).toBe(false);
  expect(UriNormalizer.isEquivalent('?a&b', '?b&a', UriNormalizer.SORT_QUERY_PARAMETERS)).toBe(true);
  expect(codeOf(() => UriNormalizer.normalize('a', { sort: true }))).toBe('invalid-argument');
});
