import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Iri, UriTemplate } from '../index.js';
import { plainText } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';

test.each([
  ['/users/{id}{?page}', '/users/a%2Fb?page=2', { id: 'a/b', page: '2' }],
  ['/users/{id}{?page}', '/users/jo@x.example', { id: 'jo@x.example' }],
  ['/users/{id}', '/users/', {}],
  ['/{__proto__}', '/a,b', { ['__proto__']: ['a', 'b'] }],
  ['/users/{id}', '/users/a,b%2Cc', { id: ['a', 'b,c'] }],
  ['/é/{id}', new Iri('/é/ü'), { id: 'ü' }],
  ['/é', '/%c3%a9', {}],
  ['/{id}{?a,b}', '/x&a=1', { id: 'x&a=1' }],
  ['/s{?a}{&b}', '/s&b=1', { b: '1' }],
  ['/s{?a}{&b}', '/s?b=1+2&a=', { a: '', b: '1 2' }],
  ['/{a}?q={b}#{c}', '/1+1?q=2+2#3+3', { a: '1+1', b: '2 2', c: '3+3' }],
  ['/s{?q,rest*}', '/s?a=1&q=2&__proto__=3', { q: '2', rest: { a: '1', ['__proto__']: '3' } }],
  ['/s{?tags*}', '/s?tags=a&tags=b', { tags: ['a', 'b'] }],
  ['/map{;x,y}', '/map;y=1;x', { x: '', y: '1' }],
  ['/files{/path*}', '/files/a,b/c', { path: ['a,b', 'c'] }],
  ['/files/{+path}{?v}', '/files/a/b%20c%2F?v=1', { path: 'a/b c%2F', v: '1' }],
  ['/{name}{.type}', '/a.tar.gz', { name: 'a', type: 'tar.gz' }],
  ['{/a:1,a}', '/v/value', { a: 'value' }],
  ['https://{x}.example.com/A', 'HTTPS://Eu.EXAMPLE.com:443/A', { x: 'eu' }],
  ['https://{x}.Example.com/A', 'https://eu.example.com/A', { x: 'eu' }],
  ['https://Bücher.example:443{/a}', new URL('https://bücher.example/X'), { a: 'X' }],
])('%s matches %s', (template, uri, want) => {
  expect(new UriTemplate(template).match(uri)).toStrictEqual(want);
});

test.each([
  ...['/users/7/', '/users/7?x=1', '/users/7#a', '/Users/7', '/users/%FF', 'https://h/users/7'].map((uri) => [
    '/users/{id}',
    uri,
  ]),
  ['/s{?a,b}', '/s?a=1&a=2'],
  ['/s{?a,b}', '/s?c=1'],
  ['/s{?a,b}', '/s&a=1'],
  ['{/a:1,a}', '/x/value'],
  ['/{a:2}', '/abc'],
  ['/{+a:2}', '/%2F'],
  ['/{+a}{?b}', '/x?c=1'],
  ['https://example.com/a', 'https://example.com:8443/a'],
  ...['/', '?', '#', '\\', ':1@'].map((cut) => [
    'https://{x}.example.com/',
    `https://other.example${cut}.example.com/`,
  ]),
])('%s does not match %s', (template, uri) => {
  expect(new UriTemplate(template).match(uri)).toBeNull();
});

test('match takes only a URI', () => {
  expect(codeOf(() => new UriTemplate('{a}').match(7))).toBe('invalid-type');
});

test('adjacent variables do not multiply the work', () => {
  expect(new UriTemplate('/{a}{b}{c}{d}{e}{.f*}/end').match(`/${'a.'.repeat(10_000)}`)).toBeNull();
});

const word = plainText.filter((text) => text !== '');
const list = fc.array(word, { minLength: 2, maxLength: 3 });
const record = fc.dictionary(
  word.map((text) => `k${text}`),
  plainText,
  { minKeys: 1, maxKeys: 3 },
);

test.each([
  ['/x/{a}/{b}{?c,d}', { a: word, b: list, c: plainText, d: list }],
  ['{/a*}{?b*}{&c}', { a: list, b: record, c: plainText }],
  ['/x{/a*}{;b,c*}', { a: record, b: plainText, c: list }],
  ['/x{.a}/{b*}?k=v{&c*}', { a: plainText, b: record, c: list }],
  ['https://example.com/{a}?q={b}#{c}', { a: word, b: word, c: word }],
])('match undoes the expansion of %s', (text, variables) => {
  const template = new UriTemplate(text);
  fc.assert(
    fc.property(fc.record(variables, { requiredKeys: [] }), (values) => {
      expect(template.match(template.expand(values))).toEqual(values);
    }),
  );
});

test('where an expansion is ambiguous, the values that match finds expand to it too', () => {
  const expression = (name) =>
    fc
      .tuple(
        fc.constantFrom('', '/', '-', '.'),
        fc.constantFrom('', '+', '#', '.', '/', ';', '?', '&'),
        fc.constantFrom('', '*'),
      )
      .map(([literal, sign, modifier]) => `${literal}{${sign}${name}${modifier}}`);
  // No `?` or `#`: in `{+a}{?b}`, they are never read as part of `a`.
  const plain = fc.stringMatching(/^[x-z/ é&]{1,3}$/);
  const value = fc.oneof(plain, fc.array(plain, { maxLength: 2 }));
  fc.assert(
    fc.property(expression('a'), expression('b'), fc.record({ a: value, b: value }), (a, b, values) => {
      const template = new UriTemplate(a + b);
      const text = template.expand(values);
      expect(template.expand(template.match(text))).toBe(text);
    }),
    { numRuns: 1000 },
  );
});
