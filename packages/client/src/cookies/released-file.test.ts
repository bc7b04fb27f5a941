// The fixture is what `CookieJar.save` of release 0.1.0 wrote. Users have such files, so it is never to be edited.
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { CookieJar } from '../index.js';

const FILE = fileURLToPath(new URL('fixtures/release-0.1.0.json', import.meta.url));

const PLAIN = {
  domain: 'example.com',
  hostOnly: true,
  path: '/',
  expires: null,
  secure: false,
  httpOnly: false,
  sameSite: null,
};

test('a file of release 0.1.0 opens with every field of every cookie, in their order', async () => {
  expect((await CookieJar.load(FILE)).toArray()).toMatchObject(
    [
      { name: 'session', value: '1' },
      { name: 'domain', value: '2', hostOnly: false, expires: new Date('2999-01-01T03:04:05Z') },
      { name: 'forever', value: '3', expires: new Date('9999-12-31T00:00:00Z') },
      { name: 'secure', value: '4', secure: true },
      { name: 'httpOnly', value: '5', httpOnly: true },
      { name: 'strict', value: '6', sameSite: 'strict' },
      { name: 'lax', value: '7', sameSite: 'lax' },
      { name: 'none', value: '8', sameSite: 'none', secure: true },
      { name: 'caf\xe9', value: '\x80\xa3\xff' },
      { name: 'empty', value: '' },
      { name: 'quoted', value: '"a b=c"' },
      { name: 'session', value: 'deep', path: '/a%20b' },
      { name: '__Host-id', value: '9', secure: true },
      { name: 'ipv4', value: '10', domain: '192.0.2.1' },
      { name: 'ipv6', value: '11', domain: '2001:db8::1' },
      { name: 'idn', value: '12', domain: 'xn--bcher-kva.example' },
    ].map((cookie) => ({ ...PLAIN, ...cookie })),
  );
});

const ODD = 'caf\xe9=\x80\xa3\xff; empty=; quoted="a b=c"';
const SECURE = `session=1; domain=2; forever=3; secure=4; httpOnly=5; strict=6; lax=7; none=8; ${ODD}; __Host-id=9`;

test.each([
  ['https://example.com/', SECURE],
  ['https://example.com/a%20b/c', `session=deep; ${SECURE}`],
  ['http://example.com/', `session=1; domain=2; forever=3; httpOnly=5; strict=6; lax=7; ${ODD}`],
  ['https://www.example.com/', 'domain=2'],
  ['http://192.0.2.1/', 'ipv4=10'],
  ['http://[2001:db8::1]/', 'ipv6=11'],
  ['http://bücher.example/', 'idn=12'],
  ['https://example.org/', ''],
])('it gives %s the header that the release gave', async (uri, header) => {
  expect((await CookieJar.load(FILE)).getCookieHeader(uri)).toBe(header);
});
