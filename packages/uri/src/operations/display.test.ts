import { expect, test } from '@jest/globals';
import { Uri, UriFormatter } from '../index.js';

test.each([
  ['https://jo:pw@www.xn--bcher-kva.example/caf%C3%A9/', undefined, 'bücher.example/café'],
  ['http://h:81/a%20b%2F%0A%E2%80%AE%FF?q=%26', undefined, 'h:81/a b%2F%0A%E2%80%AE%FF?q=%26'],
  ['ftp://jo@h/', undefined, 'ftp://h'],
  ['https://пример.рф', undefined, 'пример.рф'],
  ['https://abc東京タワー.example', undefined, 'abc東京タワー.example'],
  ['/', undefined, '/'],
  ['https://h.example/a😀b', 13, 'h.example/a…'],
  ['https://bank.example.other.example/a', 14, '…other.example'],
])('displays %s within %s', (uri, maxLength, want) => {
  expect(UriFormatter.display(uri, { maxLength })).toBe(want);
});

test.each(['pаypal', 'аррӏе', 'ɡoogle', 'paypaı', 'a∕b', 'жα'])('%s stays an A-label', (label) => {
  const uri = new Uri(`https://${label}.example`);
  expect(UriFormatter.display(uri)).toBe(uri.host);
});

test.each([
  'shopーexample.com',
  'ーshop.com',
  '東ー京.jp',
  'shop一example.com',
  'shopㅡexample.com',
  'shopㄧa.com',
  'shop・example.com',
  'shop丶example.com',
  'shopꞏexample.com',
  'aンb.com',
  'ресурс.com',
  'аррӏе.ru',
  'pаypal.рф',
  'ресурс.gr',
])('%s could pass for another name', (host) => {
  expect(UriFormatter.display(`https://${host}`)).toMatch(/^xn--/);
});

test.each([
  'пример.рус',
  'ресурс.рф',
  'ресурс.рф.',
  'ресурс.ru',
  'оса.орг',
  'νοτια.gr',
  'タワーabc.jp',
  'らーめん.jp',
  'ビタミンc.jp',
  'ジョン・スミス.jp',
  '第一.cn',
])('%s is a real name', (host) => {
  expect(UriFormatter.display(`https://${host}`)).toBe(host);
});
