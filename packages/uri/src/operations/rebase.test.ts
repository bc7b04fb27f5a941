import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Iri, Uri, UriResolver } from '../index.js';
import { madeOf } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';

const { join, rebase } = UriResolver;
const tricky = madeOf(
  ['/', '/', '\\', '.', '..', '%2e', '%2F', ';', ':', '@', 'evil.example', '?', '#', '\t', 'a'],
  6,
);
const originOf = (uri) => new URL(String(uri), 'https://here.example').origin;

describe('join', () => {
  test.each([
    [['https://h/v2/', '/users/', '7'], 'https://h/v2/users/7'],
    [['https://h', './a:b', 'c d/'], 'https://h/a:b/c%20d/'],
    [['https://h/a?k=1#x', 'b?p=2', '?k=3#y', ''], 'https://h/a/b?k=1&p=2&k=3#y'],
    [['/a?#x', 'b%2Fc?'], '/a/b%2Fc?#x'],
    [['', 'a', 'b'], 'a/b'],
    [[new Iri('/é'), 'ü?ö'], '/é/ü?ö'],
  ])('%j gives %s', (parts, want) => expect(String(join(...parts))).toBe(want));

  test.each([
    ['/a', 'https://h', 'invalid-scheme'],
    ['/a', '//h/b', 'invalid-authority'],
    ['/a', '../b', 'invalid-segment'],
    ['/a', 'b/%2e%2e', 'invalid-segment'],
    ['/a', undefined, 'invalid-type'],
    ['https:', 'evil.example', 'missing-host'],
  ])('%s and %s throw', (base, part, code) => expect(codeOf(() => join(base, part))).toBe(code));

  test('it never changes the origin', () => {
    fc.assert(
      fc.property(
        fc.constantFrom('', '/', '/a', 'https://h', 'https://jo@h:8/a/'),
        fc.array(tricky, { maxLength: 3 }),
        (base, parts) => {
          fc.pre(codeOf(() => join(base, ...parts)) === 'nothing thrown');
          expect(originOf(join(base, ...parts))).toBe(originOf(base));
        },
      ),
    );
  });
});

describe('rebase', () => {
  test.each([
    ['/api/a%2fb//%7E/?x=%7e+#f', '/api/', 'http://b:81/v2/', 'http://b:81/v2/a%2fb//%7E/?x=%7e+#f'],
    ['/%61pi', '/api', '/', '/'],
    ['/api?x', '/api', 'http://b', 'http://b?x'],
    ['/api/', '/api', '/v2', '/v2/'],
    ['/a', '/', '/app', '/app/a'],
    ['/api/a/../b', '/api', '/v2', '/v2/a/../b'],
    ['https://jo@h/api/a', '/api', '/', 'https://jo@h/a'],
    ['https://jo@h/api/a', 'https://h/api', '/', '/a'],
    ['https://jo@h/api/a', '/api', 'http://b', 'http://b/a'],
    ['/api//a', '/api', 'http://b', 'http://b//a'],
    [new Iri('/é/ü'), '/%C3%A9', '/ö', '/ö/ü'],
  ])('%s from %s to %s', (uri, from, to, want) => expect(String(rebase(uri, from, to))).toBe(want));

  // prettier-ignore
  test.each([
    '/apis', '/', 'api/a', '//x/api/a', 'http://h/api', 'https://other/api', '/api/..', '/api/a/%2e%2E/../b', '/api//..', '/api/..%2fa',
    '/api/..;x/a', '/api/a%2Fb/../..', '/api/..\\a', '/api//evil.example', 'https://a b/api',
  ])('%s gives null', (uri) => expect(rebase(uri, 'https://h/api', '/')).toBeNull());

  test.each([
    ['api', '/'],
    ['/', '/a?b'],
    ['/', 'localhost:81'],
  ])('the bases %s and %s are refused', (from, to) => {
    expect(codeOf(() => rebase('/a', from, to))).toBe('invalid-argument');
  });

  test('it never leaves the origin or the path of the new base, and can be undone', () => {
    fc.assert(
      fc.property(tricky, fc.constantFrom('/', '/v2', 'http://b:81', 'http://b/v2'), (rest, to) => {
        const moved = rebase(`/api/${rest}`, '/api', to);
        fc.pre(moved !== null);
        const [url, home] = [moved, to].map((each) => new URL(String(each), 'https://here.example'));
        expect([url.origin, url.pathname.slice(0, home.pathname.length)]).toEqual([
          home.origin,
          home.pathname,
        ]);
        expect(rebase(moved, to, '/api')).toEqual(new Uri(`/api/${rest}`));
      }),
    );
  });
});
