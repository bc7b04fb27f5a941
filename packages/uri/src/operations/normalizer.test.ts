import { expect, test } from '@jest/globals';
import fc from 'fast-check';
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
  ['CANONICALIZE_IPV6_HOST', '//[2001:0DB8:0::0001]:1', '//[2001:db8::1]:1'],
])('%s, and no other flag, turns %s into %s', (name, text, want) => {
  expect(String(UriNormalizer.normalize(text, UriNormalizer[name]))).toBe(want);
  expect(String(UriNormalizer.normalize(text, 0))).toBe(String(new Uri(text)));
  expect(String(UriNormalizer.normalize(text, 511 & ~UriNormalizer[name]))).not.toBe(
    String(UriNormalizer.normalize(text, 511)),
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

const canonicalHost = (host) =>
  UriNormalizer.normalize(`//${host}`, UriNormalizer.CANONICALIZE_IPV6_HOST).host;

test.each([
  ['[0:0:0:0:0:0:0:0]', '[::]'],
  ['[1:0:0:2:0:0:3:4]', '[1::2:0:0:3:4]'],
  ['[1::2:3:4:5:6:7]', '[1:0:2:3:4:5:6:7]'],
  ['[::1.2.3.4]', '[::102:304]'],
  ['[0::ffff:c000:2ff]', '[::ffff:192.0.2.255]'],
  ['[::ffff:192.0.2.255]', '[::ffff:192.0.2.255]'],
  ['[v1.0:0]', '[v1.0:0]'],
  ['192.068.001.000', '192.068.001.000'],
])('the canonical spelling of %s is %s', (host, want) => {
  expect(canonicalHost(host)).toBe(want);
});

test('an IPv6 address that is not IPv4-mapped is spelled as URL spells it', () => {
  const groups = fc.array(fc.constantFrom('0', '0000', '10', '0a0b'), { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(groups, (address) => {
      const host = `[${address.join(':')}]`;
      expect(canonicalHost(host)).toBe(new URL(`http://${host}`).host);
    }),
  );
});

test('equivalence follows the flags', () => {
  expect(UriNormalizer.isEquivalent('http://h:80/%7e', 'http://H/./~')).toBe(true);
  expect(UriNormalizer.isEquivalent('?a&b', '?b&a')).toBe(false);
  expect(UriNormalizer.isEquivalent('?a&b', '?b&a', UriNormalizer.SORT_QUERY_PARAMETERS)).toBe(true);
  expect(codeOf(() => UriNormalizer.normalize('a', { sort: true }))).toBe('invalid-argument');
});

test.each([-1, 512, 1.5])('%d is no choice of flags', (flags) => {
  expect(codeOf(() => UriNormalizer.normalize('a', flags))).toBe('invalid-argument');
});
