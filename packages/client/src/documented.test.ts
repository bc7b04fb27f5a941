// What the manual says of the client, where no test of a feature holds it already.
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { afterAll, expect, test } from '@jest/globals';
import { Response } from '@urikit/http';
import { Client, CookieJar, MockHandler } from './index.js';
import { basic, failureOf, scratchFolder, site } from './testing/sites.js';

const URI = 'https://h.test/';
const client = new Client();
afterAll(() => client.close());

const own = new RangeError('mine');
const fail = () => {
  throw own;
};

test.each([
  ['aborted', () => ({ signal: AbortSignal.abort(own) })],
  ['aborted', () => ({ progress: fail })],
  ['body-failed', () => ({ body: new Readable({ read: fail }) })],
  ['sink-failed', () => ({ sink: new Writable({ write: (_chunk, _encoding, done) => done(own) }) })],
])("the caller's error is the cause of %s, case %#", async (code, options) => {
  const error = await failureOf(client.post((await site()).origin, options()));
  expect([error.code, error.cause]).toEqual([code, own]);
});

test.each([
  ['InvalidUriError', (origin) => client.get(origin.replace('http', 'ftp'))],
  ['QueryError', (origin) => client.get(origin, { query: { a: Symbol() } })],
  ['MessageError', (origin) => client.get(origin, { headers: { A: 'b\nc' } })],
  ['MessageError', (origin) => client.request('a b', origin)],
  ['InvalidArgumentError', (origin) => client.get(origin, { stream: true, sink: new Writable() })],
  ['StreamError', async (origin) => (await client.get(origin)).json()],
  [
    'StreamError',
    async () => {
      // A small body arrives with its headers, and so can be read again.
      const large = await site((response) => response.end(Buffer.alloc(1_000_000)));
      const response = await client.get(large.origin, { stream: true });
      await response.text();
      await response.text();
    },
  ],
  ['CookieFileError', () => new CookieJar().save(join(scratchFolder(), 'missing', 'jar'))],
])('%s, case %#', async (name, call) => {
  expect((await failureOf(call((await site()).origin))).name).toBe(name);
});

test('a 100 that nobody asked for is an invalid response', async () => {
  const { origin } = await site((response) => {
    response.writeContinue();
    response.end();
  });
  expect((await failureOf(client.get(origin))).code).toBe('invalid-response');
});

test('the protocol version reads 1.1, whatever the server says', async () => {
  const { origin } = await site(({ socket }) => socket.end('HTTP/1.0 200 OK\r\n\r\n'));
  expect((await client.get(origin)).getProtocolVersion()).toBe('1.1');
});

test('a mock ignores the options about connecting, and reports no progress', async () => {
  const handler = new MockHandler([new Response(200, {}, 'ok')]);
  const response = await new Client({ handler }).get(URI, { allowAddress: fail, progress: fail });
  expect(await response.text()).toBe('ok');
});

test('without a baseUri, default credentials go to any URI that is asked for', async () => {
  const handler = new MockHandler([new Response()]);
  await new Client({ handler, auth: ['ü', 'é'] }).get(URI);
  expect(handler.getLastRequest().getHeaderLine('Authorization')).toBe(basic('ü:é'));
});

test('a cookie is sent whatever its HttpOnly and SameSite, and clear spares subdomains', () => {
  const jar = new CookieJar();
  jar.setCookie('a=%31; HttpOnly; SameSite=Strict; Domain=.WWW.example.com', 'https://www.example.com/');
  jar.clear('example.com');
  expect(jar.getCookieHeader('https://www.example.com/')).toBe('a=%31');
  expect(jar.getCookieByName('a')).toMatchObject({ domain: 'www.example.com', sameSite: 'strict' });
});
