import { expect, test } from '@jest/globals';
import { sanitizeUri } from '../index.js';
import { codeOf } from '../testing/errors.js';

test.each([
  [' <URL: http://a.example/long\r\n   /path > ', 'http://a.example/long/path'],
  ['“(www.example.com)”', 'https://www.example.com'],
  ['\ufeff\u202aht\u200btps://exam\xadple.com/a b\u200d\u202c', 'https://example.com/a%20b'],
  ['example.com/ی\u200cه', 'https://example.com/%DB%8C%E2%80%8C%D9%87'],
  ['example.com:8080/x', 'https://example.com:8080/x'],
  ['localhost:3000', 'https://localhost:3000'],
  ['[::1]', 'https://[::1]'],
  ['//example.com', 'https://example.com'],
  ['http:/example.com', 'http://example.com'],
  ['HTTPS//example.com', 'https://example.com'],
  ['jo@example.com', 'mailto:jo@example.com'],
  ['jo@example.com?subject=a', 'mailto:jo@example.com?subject=a'],
  ['jo:pw@example.com:81/x', 'https://jo:pw@example.com:81/x'],
  ['<https://https://example.com>.', 'https://example.com'],
  ['git@example.com:123/app.git', 'ssh://git@example.com/123/app.git'],
  ['git@example.com:123/app', 'ssh://git@example.com/123/app'],
  ['jo@example.com:123/app.git', 'ssh://jo@example.com/123/app.git'],
  ['jö@example.com:123/app.git#main', 'ssh://j%C3%B6@example.com/123/app.git#main'],
  ['jo@example.com:/srv/app', 'ssh://jo@example.com/srv/app'],
  ['git@[::1]:~jo/app', 'ssh://git@[::1]/~jo/app'],
  ['jo@example.com:8080/x', 'https://jo@example.com:8080/x'],
  ['jo@example.com:pw@h.example/x', 'https://jo%40example.com:pw@h.example/x'],
  ['tel:911', 'tel:911'],
  ['/a?b', '/a?b'],
])('%j', (text, want) => {
  expect(String(sanitizeUri(text))).toBe(want);
});

test('the default scheme can be named, and serves a host that looks like one', () => {
  expect(String(sanitizeUri('example.com', { defaultScheme: 'ftp' }))).toBe('ftp://example.com');
  expect(String(sanitizeUri('ftp:2121/a'))).toBe('https://ftp:2121/a');
});

test.each([
  ['<>', 'missing-host'],
  ['two words', 'invalid-host'],
  ['java\nscript:alert(1)', 'invalid-scheme'],
])('%j is refused', (text, code) => {
  expect(codeOf(() => sanitizeUri(text))).toBe(code);
});

test.each([
  () => sanitizeUri(1),
  () => sanitizeUri('a', { scheme: 'http' }),
  () => sanitizeUri('a', { defaultScheme: 1 }),
])('%s is a bad argument', (action) => {
  expect(codeOf(action)).toBe('invalid-argument');
});

test('defaultScheme cannot bring a host of its own', () => {
  expect(codeOf(() => sanitizeUri('a.example', { defaultScheme: 'http://b.example/' }))).toBe(
    'invalid-scheme',
  );
});
