import { expect, test } from '@jest/globals';
import { Iri } from '../index.js';
import { codeOf } from '../testing/errors.js';
import { isSameSite, publicSuffix, registrableDomain, subdomain } from './index.js';

const partsOf = (input, options) =>
  [subdomain, registrableDomain, publicSuffix].map((part) => part(input, options));

test.each([
  ['https://jo@a.b.example.co.uk:8443/x', 'a.b', 'example.co.uk', 'co.uk'],
  ['EXAMPLE.com.', '', 'example.com', 'com'],
  ['www.example.com:8080/a?b', 'www', 'example.com', 'com'],
  ['example.com/a@other.example', '', 'example.com', 'com'],
  ['//_dmarc.example.com', '_dmarc', 'example.com', 'com'],
  ['jo.github.io', '', 'jo.github.io', 'github.io'],
  ['a.b.ck', '', 'a.b.ck', 'b.ck'],
  ['www.ck', '', 'www.ck', 'ck'],
  ['db.corp.internal', 'db', 'corp.internal', 'internal'],
  [new Iri('https://www.bücher.de'), 'www', 'xn--bcher-kva.de', 'de'],
  [new URL('https://a.example.com'), 'a', 'example.com', 'com'],
  ['co.uk', null, null, 'co.uk'],
  ['localhost:3000/a', null, null, 'localhost'],
])('%s', (input, ...want) => {
  expect(partsOf(input)).toEqual(want);
});

test.each([
  ...[
    '127.0.0.1',
    'http://0x7f.1/',
    '::1',
    '[::1]:80',
    '.example.com',
    'a..example.com',
    'db://%2Frun%2Fa.sock',
  ],
  ...['', '/a.b', '../a.b', 'docs/a.html', 'mailto:jo@example.com'],
])('%j has no domain', (input) => {
  expect(partsOf(input)).toEqual([null, null, null]);
});

test('private suffixes can be left out', () => {
  expect(partsOf('jo.github.io', { privateSuffixes: false })).toEqual(['jo', 'github.io', 'io']);
});

test('a function can be given to map', () => {
  expect(['a.example.com', 'b.example.org'].map(registrableDomain)).toEqual(['example.com', 'example.org']);
});

test.each([
  ['https://a.example.com', 'https://b.example.com:8443', true],
  ['wss://a.example.com', 'https://example.com', true],
  ['example.com', 'http://www.example.com', true],
  ['http://localhost:1', 'http://localhost:2', true],
  ['http://[0:0::1]', 'http://[::1]', true],
  ['http://example.com', 'https://example.com', false],
  ['https://jo.github.io', 'https://al.github.io', false],
  ['https://example.com', 'https://example.com@other.example', false],
  ['http://10.0.0.1', 'http://10.1.0.1', false],
  ['file:///a', 'file:///a', false],
])('isSameSite(%s, %s) is %s', (first, second, want) => {
  expect([isSameSite(first, second), isSameSite(second, first)]).toEqual([want, want]);
});

test.each([
  [[null], 'invalid-type'],
  [['a b.com'], 'invalid-host'],
  [['https://a.example\\@b.example'], 'invalid-authority'],
  [['a.com', { private: false }], 'invalid-argument'],
  [['a.com', { privateSuffixes: 'no' }], 'invalid-argument'],
])('refuses %j', (given, code) => {
  expect(codeOf(() => registrableDomain(...given))).toBe(code);
});
