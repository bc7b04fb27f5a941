import { expect, test } from '@jest/globals';
import { UriPath } from '../index.js';
import { codeOf } from '../testing/errors.js';

test.each([
  ['http://h/a.b/my%20cat.tar.gz?x.y', 'my cat.tar.gz', 'gz', 'http://h/a.b/'],
  ['/a/.env', '.env', '', '/a/'],
  ['/a/b/', '', '', '/a/'],
  ['/a/b/c/%2E%2E', '', '', '/a/'],
  ['http://h', '', '', 'http://h/'],
  ['a%2Eb', 'a.b', 'b', './'],
  ['../', '', '', '../../'],
])('reads %s', (uri, ...want) => {
  expect([UriPath.fileName(uri), UriPath.extension(uri), String(UriPath.parent(uri))]).toEqual(want);
});

test.each([
  ['withFileName', 'http://h?q', '50%/a', 'http://h/50%25%2Fa?q'],
  ['withFileName', 'a', 'b:c', 'b%3Ac'],
  ['withExtension', '/a+b%FF.jpeg?w', '.webp', '/a+b%FF.webp?w'],
  ['withExtension', '/.env', 'a/b', '/.env.a%2Fb'],
  ['withExtension', '/a.tar.gz', '', '/a.tar'],
])('%s(%j, %j)', (method, uri, text, want) => {
  expect(String(UriPath[method](uri, text))).toBe(want);
});

test.each([
  ['withFileName', '..', 'invalid-segment'],
  ['withFileName', null, 'invalid-argument'],
  ['withExtension', 'png', 'invalid-path'],
])('%s refuses %j for a directory', (method, text, code) => {
  expect(codeOf(() => UriPath[method]('/a/', text))).toBe(code);
});

test.each(['mailto:jo@example.com', 'data:text/plain,a.b'])('%s has no files', (uri) => {
  expect([UriPath.fileName(uri), UriPath.extension(uri)]).toEqual(['', '']);
  expect(codeOf(() => UriPath.parent(uri))).toBe('invalid-path');
  expect(codeOf(() => UriPath.withFileName(uri, 'a'))).toBe('invalid-path');
});
