import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { defaultPort, percentDecode, percentEncode } from '../index.js';
import { plainText } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';

test.each([
  ["a-._~ !*'()", '', 'a-._~%20%21%2A%27%28%29'],
  ['%41+é', '', '%2541%2B%C3%A9'],
  ['a/]^\\é😀?', '/]^\\😀', 'a/]^\\%C3%A9😀%3F'],
  ['\udc00!', '', '%EF%BF%BD%21'],
])('percentEncode(%j, %j)', (text, keep, want) => {
  expect(percentEncode(text, keep)).toBe(want);
});

test.each([
  ['a+b%20c', 'a+b c'],
  ['%2541', '%41'],
  ['100% %c3%a9 %4', '100% é %4'],
  ['%EF%BB%BF%FF%41', '\ufeff\ufffdA'],
])('percentDecode(%j)', (text, want) => {
  expect(percentDecode(text)).toBe(want);
});

test('decoding undoes encoding', () => {
  fc.assert(fc.property(plainText, (text) => percentDecode(percentEncode(text)) === text));
});

test('defaultPort knows servers, but no database', () => {
  expect(['HTTPS', 'ssh', 'postgres', 'constructor'].map(defaultPort)).toEqual([443, 22, null, null]);
});

test.each([() => percentEncode(1), () => percentDecode(1), () => defaultPort(1)])(
  '%s is a bad argument',
  (action) => {
    expect(codeOf(action)).toBe('invalid-argument');
  },
);
