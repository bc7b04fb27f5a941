import { execFile } from 'node:child_process';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { deflateSync, gzipSync } from 'node:zlib';
import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { Request } from '@urikit/http';
import { Client, FetchHandler } from '../index.js';
import { failureOf, site } from '../testing/sites.js';

const URI = 'http://127.0.0.1/';

test.each([
  [/allowAddress/, { allowAddress: () => true }],
  [/verify/, { verify: false }],
  [/cert/, { cert: 'client.pem' }],
  [/proxy/, { proxy: URI }],
  [/connectTimeout/, { connectTimeout: 1 }],
  [/decodeContent/, { decodeContent: false }],
  [/Host/, { headers: { Host: 'other.example' } }],
  [/body with GET/, { body: 'a' }],
])('refuses %s, and sends nothing', async (message, options) => {
  const fetch = jest.fn();
  await expect(new Client({ handler: new FetchHandler(fetch) }).get(URI, options)).rejects.toThrow(message);
  expect(fetch).not.toHaveBeenCalled();
});

test('refuses a request target of its own', async () => {
  const client = new Client({ handler: new FetchHandler(jest.fn()) });
  await expect(client.send(new Request('OPTIONS', URI).withRequestTarget('*'))).rejects.toThrow(/target/);
});

test('decodes a response that was made and not fetched', async () => {
  const fetch = async () => new Response(gzipSync('made'), { headers: { 'Content-Encoding': 'gzip' } });
  expect(await (await new Client({ handler: new FetchHandler(fetch) }).get(URI)).text()).toBe('made');
});

test('times out even if fetch ignores its signal', async () => {
  const handler = new FetchHandler(() => new Promise(() => {}));
  expect((await failureOf(new Client({ handler, timeout: 10 }).get(URI))).code).toBe('timeout');
});

test.each([
  new TypeError('fetch failed', { cause: Object.assign(new Error(), { code: 'UND_ERR_HEADERS_TIMEOUT' }) }),
  new TypeError('terminated', { cause: Object.assign(new Error(), { code: 'UND_ERR_BODY_TIMEOUT' }) }),
  new DOMException('The operation timed out.', 'TimeoutError'),
])("reports fetch's own time limit as a timeout: %s", async (thrown) => {
  const handler = new FetchHandler(() => Promise.reject(thrown));
  const { code, message } = await failureOf(new Client({ handler, readTimeout: 0 }).get(URI));
  expect([code, message]).toEqual(['read-timeout', expect.stringContaining('fetch itself')]);
});

test('sends an Accept-Encoding of your own', async () => {
  const { origin, seen } = await site();
  await new Client({ handler: new FetchHandler() }).get(origin, { headers: { 'Accept-Encoding': 'gzip' } });
  expect(seen[0].headers['accept-encoding']).toBe('gzip');
});

describe('with the fetch of another runtime', () => {
  const undo = [];
  afterEach(() => undo.splice(0).forEach((each) => each()));

  function pretend(object, name, value) {
    const before = Object.getOwnPropertyDescriptor(object, name);
    undo.push(() =>
      before ? Object.defineProperty(object, name, before) : Reflect.deleteProperty(object, name),
    );
    Object.defineProperty(object, name, { value, configurable: true });
  }

  const onWorkerd = () => pretend(globalThis, 'navigator', { userAgent: 'Cloudflare-Workers' });
  const onDeno = () => pretend(process.versions, 'deno', '2.9.6');
  const fetched = (content, headers) => ({
    status: 200,
    statusText: '',
    url: URI,
    headers: new Map(Object.entries(headers)),
    body: new Response(content).body,
  });

  test.each([
    ['workerd', onWorkerd, 'deflate', deflateSync('a'), {}],
    ['workerd', onWorkerd, 'gzip', 'a', {}],
    ['Deno', onDeno, 'deflate', deflateSync('a'), {}],
    ['Deno', onDeno, 'gzip', 'a', {}],
    ['Deno', onDeno, 'gzip', gzipSync('a'), { 'Accept-Encoding': 'identity' }],
  ])('a body is decoded once on %s (%#)', async (_, enter, coding, content, headers) => {
    enter();
    const handler = new FetchHandler(async () => fetched(content, { 'Content-Encoding': coding }));
    expect(await (await new Client({ handler }).get(URI, { headers })).text()).toBe('a');
  });

  test('it is the default on workerd, where header values are UTF-8', async () => {
    onWorkerd();
    pretend(globalThis, 'fetch', async (_, { headers }) => fetched('', { A: `${headers.get('A')}日` }));
    const bytes = (text) => Buffer.from(text).toString('latin1');
    const response = await new Client().get(URI, { headers: { A: bytes('é') } });
    expect(response.getHeaderLine('A')).toBe(bytes('é日'));
  });

  test('Bun leaves decoding to the client, which notices half a body', async () => {
    pretend(process.versions, 'bun', '1.5.0');
    const fetch = async (_, { decompress }) =>
      fetched(decompress === false ? gzipSync('whole').subarray(0, 14) : 'wh', {
        'Content-Encoding': 'gzip',
      });
    pretend(globalThis, 'fetch', Object.assign(fetch, { preconnect() {} }));
    expect((await failureOf(new Client().get(URI))).code).toBe('invalid-response');
  });
});

// Each library patches globals, so it gets a process of its own.
test.each(['msw', 'nock'])('%s answers in place of the server', async (library) => {
  const { origin, seen } = await site();
  const program = fileURLToPath(new URL('../../../urikit/src/testing/mocked-client.js', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [program, library, origin]);
  expect(JSON.parse(stdout)).toEqual({ echoed: { a: 1 }, zipped: 'zipped', unmocked: 'failed' });
  expect(seen).toEqual([]);
});

test('streams both ways where a timer is a number, as on workerd', async () => {
  const realSetTimeout = setTimeout;
  const timers = jest.spyOn(globalThis, 'setTimeout');
  timers.mockImplementation((...given) => Number(realSetTimeout(...given)));
  try {
    const handler = new FetchHandler(async (_, { body }) => new Response(await new Response(body).text()));
    const body = Readable.from(['a', 'b']);
    const response = await new Client({ handler }).post(URI, { body, stream: true, timeout: 60_000 });
    expect(await response.text()).toBe('ab');
  } finally {
    timers.mockRestore();
  }
});
