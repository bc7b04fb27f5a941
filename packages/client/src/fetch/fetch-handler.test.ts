import { execFile } from 'node:child_process';
import { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { expect, jest, test } from '@jest/globals';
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
