import { expect, test } from '@jest/globals';
import { UriFormatter } from '../index.js';

test.each([
  [{}, 'http://jo:***@h:81/a?q#f'],
  [{ revealPassword: true }, 'http://jo:pw@h:81/a?q#f'],
  [{ omitPassword: true }, 'http://jo@h:81/a?q#f'],
  [{ omitUser: true }, 'http://:***@h:81/a?q#f'],
  [{ omitUser: true, omitPassword: true }, 'http://h:81/a?q#f'],
  [{ omitUserInfo: true, omitQuery: true }, 'http://h:81/a#f'],
  [{ omitPathInfo: true }, 'http://jo:***@h:81'],
  [{ omitSite: true, omitFragment: true }, '/a?q'],
])('formats with %j', (options, want) => {
  expect(UriFormatter.format('http://jo:pw@h:81/a?q#f', options)).toBe(want);
});

test.each([
  ['http://h//evil.example', '/.//evil.example'],
  ['s:javascript:x', './javascript:x'],
])('without its site, %s stays a path', (text, want) => {
  expect(UriFormatter.format(text, { omitSite: true })).toBe(want);
});

test('redact masks the password and what looks secret', () => {
  expect(UriFormatter.redact('https://jo:pw@h/?X-Amz-Signature=a&monkey=b&api%5Fkey=c#access_token=d')).toBe(
    'https://jo:***@h/?X-Amz-Signature=***&monkey=b&api%5Fkey=***#access_token=***',
  );
});

test.each([
  ['jdbc:postgresql://jo:pw@db/app', 'jdbc:postgresql://jo:***@db/app'],
  ['jdbc:sqlserver://db;user=jo;password=pw', 'jdbc:sqlserver://db;user=jo;password=***'],
  ['/go?next=https://jo:pw@h/', '/go?next=https://jo:***@h/'],
])('redact looks inside %s', (text, want) => {
  expect(UriFormatter.redact(text)).toBe(want);
});
