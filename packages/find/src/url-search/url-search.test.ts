import { expect, test } from '@jest/globals';
import { extractUrls, partitionUrls, URL_SEARCH_RE } from '../index.js';

test.each([
  [
    '(https://a.example/Salt, https://a.example/Salt_(film))',
    ['https://a.example/Salt', 'https://a.example/Salt_(film)'],
  ],
  ['click herehttp://foo. FTPS://jo:pw@[::1]:21/a?b#c!', ['http://foo', 'FTPS://jo:pw@[::1]:21/a?b#c']],
  [
    '"http://пример.example/crème?ok=✓" http://10.0.0.1?',
    ['http://пример.example/crème?ok=✓', 'http://10.0.0.1'],
  ],
  [
    'http://a.example/x。次 http://a.example,http://b.example/',
    ['http://a.example/x', 'http://a.example', 'http://b.example/'],
  ],
  ['gopher://a.example mailto:jo@a.example www.example.com http://', []],
])('the function and the pattern agree on %j', (text, want) => {
  expect(extractUrls(text)).toEqual(want);
  for (const flags of ['g', 'giu'])
    expect(text.match(new RegExp(URL_SEARCH_RE.source, flags)) ?? []).toEqual(want);
});

test('partitionUrls names each piece', () => {
  expect(partitionUrls('At http://a.example. Or http://b')).toEqual([
    ['TEXT', 'At '],
    ['URL', 'http://a.example'],
    ['TEXT', '. Or '],
    ['URL', 'http://b'],
  ]);
});
