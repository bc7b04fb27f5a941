import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { InvalidUriError, splitUri, Uri } from '../index.js';
import { madeOf, uriText } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';
import { UNICODE } from './unicode-repertoire.js';
import { parseUsual } from './parse-usual.js';
import { parseAndRepair } from './parse.js';
import { ASCII } from './repertoire.js';

test.each([
  '',
  '?',
  '#',
  '//',
  '///a',
  'a/b:c',
  'http:g',
  'https:',
  'file:///etc',
  'file:/etc',
  's://@:1',
  'mailto:jo@example.com',
  'http://@h',
  'http://:@h',
  'http://h:0',
  'http://h//a',
  'http://a_b/',
  'http://[v1.x]/',
  'http://[::ffff:1.2.3.4]/',
  'postgres://db:5432/app',
  'http+unix://%2Fvar%2Frun/x',
  'http://h/%7e%2f?%5b',
])('keeps %j as it is', (text) => {
  expect(new Uri(text).toString()).toBe(text);
});

test.each([
  [' \n http://h/a \t', 'http://h/a'],
  ['HTTP://EXAMPLE.com:80/A', 'http://example.com/A'],
  ['wss://h:443', 'wss://h'],
  ['http://h:/', 'http://h/'],
  ['http://h/a b\n\\"<>^`{|}', 'http://h/a%20b%0A%5C%22%3C%3E%5E%60%7B%7C%7D'],
  ['/100%/%4/%41', '/100%25/%254/%41'],
  ['#a#b', '#a%23b'],
  ['/😀\ud83d', '/%F0%9F%98%80%EF%BF%BD'],
  ['http://me@corp:p ss@h', 'http://me%40corp:p%20ss@h'],
  ['http://Bücher.example', 'http://xn--bcher-kva.example'],
  ['http://ｅｘａｍｐｌｅ。com', 'http://example.com'],
  ['http://%65xample.com', 'http://example.com'],
  ['http://b%C3%BCcher.example', 'http://xn--bcher-kva.example'],
  ['s://A%2cB', 's://a%2Cb'],
  ['postgres://%2fUsers%2FJo%2Frun/app', 'postgres://%2FUsers%2FJo%2Frun/app'],
  ['http+unix://Docker.sock/info', 'http+unix://Docker.sock/info'],
  ['IPFS://QmYwAPJzv5CZsnA/a', 'ipfs://QmYwAPJzv5CZsnA/a'],
  ['ipns://Docs.Example.org/', 'ipns://docs.example.org/'],
])('repairs %j', (text, want) => {
  expect(new Uri(text).toString()).toBe(want);
});

test.each([
  ['1a:b', 'invalid-scheme'],
  ['ht tp://h', 'invalid-scheme'],
  ['java\nscript:x', 'invalid-scheme'],
  ['://h', 'invalid-path'],
  ['http:///path', 'missing-host'],
  ['https://user@:1/', 'missing-host'],
  ['http://a b/', 'invalid-host'],
  ['http://a%2Fb/', 'invalid-host'],
  ['http://a%2541/', 'invalid-host'],
  ['http://%5B%3A%3A1%5D/', 'invalid-host'],
  ['http://a／b/', 'invalid-host'],
  ['http://a％41/', 'invalid-host'],
  ['s://\xad/', 'invalid-host'],
  ['http://[::1', 'invalid-host'],
  ['http://[::1]x/', 'invalid-host'],
  ['http://[1::2::3]/', 'invalid-host'],
  ['http://[1:2:3:4:5:6:7]/', 'invalid-host'],
  ['http://[1:2:3:4::5:6:7:8]/', 'invalid-host'],
  ['http://[::1.2.3.04]/', 'invalid-host'],
  ['http://[1.2.3.4]/', 'invalid-host'],
  ['http://a\\b/', 'invalid-authority'],
  ['http://h:65536', 'invalid-port'],
  ['http://h:-1', 'invalid-port'],
  ['http://h:1:2', 'invalid-port'],
  [42, 'invalid-type'],
  [null, 'invalid-type'],
  [{}, 'invalid-type'],
])('refuses %j with %s', (text, code) => {
  expect(codeOf(() => new Uri(text))).toBe(code);
  expect(Uri.parse(text)).toBeNull();
});

test.each(['http://jo:hunter2@a b/', 'http://jo:hunter2/x@h', 'jo hunter2:x@h', 'http://jo:x@hunter2^/@h'])(
  'no error shows the password in %s',
  (text) => {
    expect(() => new Uri(text)).toThrow(InvalidUriError);
    expect(() => new Uri(text)).not.toThrow(/hunter2/);
  },
);

test('a host may have 2,048 characters and a URI 64 Mi, as encoded', () => {
  expect(new Uri(`//${'a'.repeat(2048)}`).host).toHaveLength(2048);
  expect(codeOf(() => new Uri(`http://${'a'.repeat(2049)}`))).toBe('too-long');
  const longest = new Uri('a'.repeat(2 ** 26));
  expect(codeOf(() => longest.withFragment('b'))).toBe('too-long');
  expect(codeOf(() => new Uri('語'.repeat(2 ** 23)))).toBe('too-long');
});

test('a 10 MB data URI parses, escapes and all', () => {
  const text = `data:text/plain,${'ab%20'.repeat(2_000_000)}`;
  expect(new Uri(text).toString() === text).toBe(true);
});

test.each([ASCII, UNICODE])('the shortcut for usual text agrees with general parser %#', (repertoire) => {
  const site = madeOf(['h', 'H', '.', '_', ':', '@', '80', '443', '0', '!', '%41', 'ſ', 'K'], 5);
  const web = fc
    .tuple(
      fc.constantFrom(
        'http://',
        'https://',
        'HTTPS://',
        'hTTp://',
        'WSS://',
        'h+s://',
        'file://',
        'httpſ://',
      ),
      site,
      fc.constantFrom('', '/', '?', '#'),
      uriText,
    )
    .map((parts) => parts.join(''));
  // Any `%` keeps text from `encodeURI`, which throws on a lone surrogate, so these tails have few.
  const tail = madeOf(['a', '/', '?', '#', ' ', 'é', '😀', '\ud83d', '\ude00', '%41'], 5);
  const withTail = fc
    .tuple(fc.constantFrom('', '/', 'http://h/', 'http://h:1989'), tail)
    .map((parts) => parts.join(''));
  const outcome = (parser, text) => {
    try {
      return parser(text, repertoire);
    } catch (error) {
      if (!(error instanceof InvalidUriError)) throw error;
      return error.code;
    }
  };
  fc.assert(
    fc.property(fc.oneof(uriText, web, withTail), (text) => {
      const usual = outcome(parseUsual, text);
      fc.pre(usual !== undefined);
      expect(usual).toStrictEqual(outcome(parseAndRepair, text));
    }),
  );
});

test('the shortcut escapes each ASCII character as the general parser does', () => {
  for (let code = 0; code < 0x80; code++) {
    const text = `http://h/ ${String.fromCharCode(code)}a?${String.fromCharCode(code)}a`;
    expect(parseUsual(text, ASCII)).toStrictEqual(parseAndRepair(text, ASCII));
  }
});

test('splitUri repairs nothing', () => {
  expect(splitUri('HTTP://a b:x/c\n?')).toEqual({
    scheme: 'HTTP',
    authority: 'a b:x',
    path: '/c\n',
    query: '',
  });
});

test('the limit on a host holds for its ASCII form', () => {
  expect(codeOf(() => new Uri(`//${'é.'.repeat(300)}a`))).toBe('too-long');
});

test('Uri.parse hides no error but a bad URI', () => {
  const input = new URL('http://h/');
  const fail = () => {
    throw new RangeError('broken');
  };
  Object.defineProperties(input, { href: { get: fail }, toString: { value: fail } });
  expect(() => Uri.parse(input)).toThrow('broken');
});

test.each([() => splitUri(1)])('%s is a bad argument', (action) => {
  expect(codeOf(action)).toBe('invalid-argument');
});
