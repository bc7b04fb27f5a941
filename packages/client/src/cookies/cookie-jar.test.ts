import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, jest, test } from '@jest/globals';
import { Client, CookieJar } from '../index.js';
import { scratchFolder, site } from '../testing/sites.js';

afterEach(() => jest.useRealTimers());

test('cookies are kept across redirects, errors and requests, beside a header of the caller', async () => {
  const { origin, seen } = await site((response, { index }) =>
    response.writeHead([302, 404, 200][index], { Location: '/', 'Set-Cookie': `c${index}=1` }).end(),
  );
  const client = new Client({ cookies: true });
  await expect(client.get(origin)).rejects.toMatchObject({ status: 404 });
  await client.get(origin, { headers: { Cookie: 'own=1' } });
  expect(seen.map(({ headers }) => headers.cookie)).toEqual([undefined, 'c0=1', 'own=1; c0=1; c1=1']);
  expect(client.getConfig('cookies').getCookieByName('c2').value).toBe('1');
});

test.each([
  ['a=1', 'http://example.com/', 'http://sub.example.com/', ''],
  ['a=1; Domain=example.com', 'http://example.com/', 'http://sub.example.com/', 'a=1'],
  ['a=1; Domain=API', 'http://api/', 'http://api/', 'a=1'],
  ['a=1; Domain=.github.io', 'http://github.io/', 'http://github.io/', 'a=1'],
  ['a=1; Domain=github.io', 'http://github.io/', 'http://a.github.io/', ''],
  ['a=voil\xc3\xa0', 'http://example.com/', 'http://example.com/', 'a=voil\xc3\xa0'],
  ['\xc3\xa0 = \xc3\xa0 ; Path=/', 'http://example.com/', 'http://example.com/', '\xc3\xa0=\xc3\xa0'],
  ['a=\ue000', 'http://example.com/', 'http://example.com/', ''],
  ['a=1; Domain=co.uk', 'http://example.co.uk/', 'http://other.co.uk/', ''],
  ['a=1; Domain=example.org', 'http://example.com/', 'http://example.org/', ''],
  ['a=1; Secure', 'https://localhost/', 'http://localhost/', ''],
  ['a=1; Path=/a%20b', 'http://example.com/', 'http://example.com/a%20b/c', 'a=1'],
  ['a=1; Path=/a', 'http://example.com/', 'http://example.com/ab', ''],
  ['a=1', 'http://example.com./', 'http://example.com./', 'a=1'],
  ['a=1; Max-Age=0', 'http://example.com/', 'http://example.com/', ''],
  ['a=1; Max-Age=99999999999999999999', 'http://[::1]/', 'http://[::1]/', 'a=1'],
])('%s from %s, for %s, is %j', async (header, from, to, want) => {
  const [jar, path] = [new CookieJar(), join(scratchFolder(), 'jar')];
  jar.setCookie(header, from);
  await jar.save(path);
  expect([jar.getCookieHeader(to), (await CookieJar.load(path)).getCookieHeader(to)]).toEqual([want, want]);
});

test('a cookie is kept though its body is cut short', async () => {
  const { origin } = await site((response) =>
    response.writeHead(200, { 'Set-Cookie': 'a=1' }).write('a', () => response.destroy()),
  );
  const cookies = new CookieJar();
  await expect(new Client({ cookies }).get(origin)).rejects.toMatchObject({ code: 'truncated' });
  expect(cookies.getCookieHeader(origin)).toBe('a=1');
});

test('using a cookie does not put off its Max-Age', () => {
  jest.useFakeTimers();
  const jar = new CookieJar();
  jar.setCookie('a=1; Max-Age=10', 'http://example.com');
  const later = () => (jest.advanceTimersByTime(6000), jar.getCookieHeader('http://example.com'));
  expect([later(), later()]).toEqual(['a=1', '']);
});

test('cookies can be given and cleared', () => {
  const jar = CookieJar.fromArray({ a: '1', b: '2' }, 'example.com');
  jar.setCookie('c=3; Max-Age=60', 'http://example.com');
  jar.clear('example.com', '/', 'a');
  expect(jar.getCookieHeader('http://example.com')).toBe('b=2; c=3');
  jar.clearSessionCookies();
  expect([...jar].map(({ name }) => name)).toEqual(['c']);
  expect(() => CookieJar.fromArray({ a: '1; Domain=com' }, 'example.com')).toThrow(/"a"/);
});

// What users have on disk. This text must load in every later release.
const VERSION_1 = `{"format":"urikit-cookies","version":1,"cookies":[
  {"name":"b","value":"é","domain":"example.com","hostOnly":false,"path":"/","expires":"2999-01-01T00:00:00.000Z","secure":true,"httpOnly":true,"sameSite":"lax"},
  {"name":"a","value":"","domain":"example.com","hostOnly":true,"path":"/","expires":null,"secure":false,"httpOnly":false,"sameSite":null}]}`;

test.each([
  ['UTF-8', Buffer.from(VERSION_1)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${VERSION_1}`)],
  ['UTF-16', Buffer.from(`\ufeff${VERSION_1}`, 'utf16le')],
])('version 1 in %s loads whole, and is saved for its owner alone', async (_, bytes) => {
  const folder = scratchFolder();
  const path = join(folder, 'jar');
  writeFileSync(path, bytes);
  const jar = await CookieJar.load(path);
  expect(jar.getCookieHeader('https://example.com')).toBe('b=é; a=');
  await Promise.all([jar.save(path, { sessionCookies: false }), jar.save(path)]);
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(JSON.parse(VERSION_1));
  expect([readdirSync(folder), statSync(path).mode & 0o777]).toEqual([['jar'], 0o600]);
});

test.each([
  [VERSION_1.slice(0, 90), 'invalid-file'],
  ['[]', 'invalid-file'],
  [VERSION_1.replace('"é"', '"a\\r\\nb"'), 'invalid-file'],
  [VERSION_1.replace(':1,', ':2,'), 'unknown-version'],
])('bad file %# is refused', async (text, code) => {
  const path = join(scratchFolder(), 'jar');
  writeFileSync(path, text);
  await expect(CookieJar.load(path)).rejects.toMatchObject({ name: 'CookieFileError', code });
});

test('a file that is not there yet is an empty jar', async () => {
  expect((await CookieJar.load(join(scratchFolder(), 'jar'))).toArray()).toEqual([]);
});

test.each([{ 'a=b': 'c' }, { 'a=1; b': 'c' }, { a: '1; Domain=example.com' }, { a: '語' }])(
  'fromArray refuses %j',
  (cookies) => {
    expect(() => CookieJar.fromArray(cookies, 'example.com')).toThrow(
      expect.objectContaining({ code: 'invalid-argument' }),
    );
  },
);
