import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { madeOf } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';
import { FileUri } from './index.js';

test.each([
  ['/a b/100%#?\\é', false, 'file:///a%20b/100%25%23%3F%5C%C3%A9'],
  ['C:\\a b\\', true, 'file:///C:/a%20b/'],
  ['\\\\bücher\\share\\a', true, 'file://xn--bcher-kva/share/a'],
])('%s (Windows: %s) and %s stand for each other', (path, windows, text) => {
  expect([String(FileUri.fromPath(path, { windows })), new FileUri(text).toPath({ windows })]).toEqual([
    text,
    path,
  ]);
});

test.each([
  ['\\\\?\\C:\\a', 'file:///C:/a'],
  ['\\\\?\\UNC\\h\\s\\..\\a', 'file://h/s/a'],
])('reads the Windows path %s', (path, text) => {
  expect(String(FileUri.fromPath(path, { windows: true }))).toBe(text);
});

test.each([
  ['file://localhost/c|/../a', 'c:\\a'],
  ['file://C:/a', 'C:\\a'],
  ['file://localhost/c$/a', '\\\\localhost\\c$\\a'],
  ['file:////h/s/a', '\\\\h\\s\\a'],
])('reads the older spelling %s', (text, path) => {
  expect(new FileUri(text).toPath({ windows: true })).toBe(path);
});

test.each([
  ['file:///a%2Fb', false],
  ['file:///a%00', false],
  ['file:///%FF', false],
  ['file://h/a', false],
  ['file:a', false],
  ['file:///C:/a%5Cb', true],
  ['file:///a%2fb', false],
  ['file:///C:/a%2Fb', true],
  ['file:///C:/a%00', true],
  ['file:///a', true],
])('%s has no path (Windows: %s)', (text, windows) => {
  expect(codeOf(() => new FileUri(text).toPath({ windows }))).toBe('invalid-part');
});

test.each([
  ['/', false],
  ['', false],
  ['C:\\', true],
  ['\\\\server\\share\\', true],
])('paths under %j agree with Node', (root, windows) => {
  const rest = madeOf([
    'a',
    'B',
    '/',
    '/',
    '..',
    '.',
    ' ',
    '%',
    '%2e',
    '#',
    '?',
    'é',
    '😀',
    ...(windows ? ['\\'] : ['\n', '\\a']),
  ]);
  fc.assert(
    fc.property(rest, (tail) => {
      const path = `${root}x${tail}`;
      // Node releases differ on dot segments and doubled separators in a UNC path.
      fc.pre(!root.includes('server') || !/[/\\]\.{0,2}(?:[/\\]|$)/.test(tail));
      // Node 20 doubles the slash where a path climbs back to a drive's root.
      const url = new URL(pathToFileURL(path, { windows }).href.replace(/C:\/\/$/, 'C:/'));
      expect(decodeURIComponent(String(FileUri.fromPath(path, { windows })))).toBe(
        decodeURIComponent(url.href),
      );
      expect(new FileUri(url).toPath({ windows })).toBe(fileURLToPath(url, { windows }));
    }),
  );
});

test.each([
  ['/a\0', false],
  ['C:a', true],
  ['\\a', true],
  // The working directory is of no use for the other system's paths.
  ['a', process.platform !== 'win32'],
])('%j has no URI (Windows: %s)', (path, windows) => {
  expect(codeOf(() => FileUri.fromPath(path, { windows }))).toBe('invalid-part');
});

test.each([() => FileUri.fromPath(1), () => FileUri.fromPath('/a', { window: true })])(
  '%s is a bad argument',
  (action) => {
    expect(codeOf(action)).toBe('invalid-argument');
  },
);

test.each([
  [{ host: '', path: '/tmp/50% #1?' }, 'file:///tmp/50%25%20%231%3F'],
  [{ host: '', path: '/C:/a\\b' }, 'file:///C:/a%5Cb'],
  [{ host: '', path: '//h/s' }, 'file:////h/s'],
  [{ host: 'bücher', path: '/é/%2F' }, 'file://xn--bcher-kva/%C3%A9/%252F'],
])('%j builds %s, and is read from it', (parts, text) => {
  expect([String(FileUri.build(parts)), { ...new FileUri(text) }]).toEqual([text, parts]);
});

test.each([
  [{ path: 'a' }, 'invalid-part'],
  [{ path: 'C:\\a' }, 'invalid-part'],
  [{ path: '/a\0' }, 'invalid-part'],
  [{ host: 'a/b', path: '/' }, 'invalid-host'],
  [{ path: '/', windows: true }, 'invalid-argument'],
  [{}, 'invalid-argument'],
])('build refuses %j', (parts, code) => {
  expect(codeOf(() => FileUri.build(parts))).toBe(code);
});

test.each(['file:///a/..%2Fb', 'file:///%00', 'file:///%FF'])('%s has no path in plain text', (text) => {
  expect(Object.entries(new FileUri(text))).toEqual([
    ['host', ''],
    ['path', undefined],
  ]);
});

test.each([
  ['file://wsl%24/Debian/a.txt', true],
  ['file://b%C3%BCcher/s/a', true],
  ['file://%4Eas/s/a', true],
  ['file:///D:\\work\\..\\a.txt?b\\c', true],
  ['file://D:\\a', true],
  ['file://nas\\s\\a', true],
  ['file:\\\\nas\\s\\a', true],
  ['file:///a\\b%5Cc', false],
  ['file://%6Cocalhost/a', false],
])('%s has the path that Node gives (Windows: %s)', (text, windows) => {
  expect(new FileUri(text).toPath({ windows })).toBe(fileURLToPath(text, { windows }));
});

test.each([
  ['a%20b', 'a b'],
  ['a%5Cb', 'a%5Cb'],
  ['a%2Fb', 'a%2Fb'],
  ['%3F', '%3F'],
])('the host %s stays one server, %s', (host, server) => {
  const view = new FileUri(`file://${host}/s`);
  expect(FileUri.build({ ...view }).toPath({ windows: true })).toBe(`\\\\${server}\\s`);
});
