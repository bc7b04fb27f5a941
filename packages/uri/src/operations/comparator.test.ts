import { expect, test } from '@jest/globals';
import { UriComparator } from '../index.js';

test.each([
  ['https://h/a', 'HTTPS://jo@H:443/b', false],
  ['/a', '/b', false],
  ['https://h', 'http://h', true],
  ['https://h', 'https://www.h', true],
  ['https://h', '/a', true],
  ['data:,a', 'data:,b', true],
  ['file:///a', 'file:///b', true],
])('%s and %s are cross-origin: %s', (a, b, want) => {
  expect([UriComparator.isCrossOrigin(a, b), UriComparator.isCrossOrigin(b, a)]).toEqual([want, want]);
});

test('equals and compare go by the parsed value', () => {
  expect(UriComparator.equals('HTTP://h:80/a', new URL('http://h/a'))).toBe(true);
  expect(UriComparator.equals('http://h/a', 'http://h/a?')).toBe(false);
  expect(['s:b', 'S:c', 's:B'].sort(UriComparator.compare)).toEqual(['s:B', 's:b', 'S:c']);
  expect(UriComparator.compare('S:a', 's:a')).toBe(0);
});
