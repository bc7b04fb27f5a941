import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from '@jest/globals';
import { Client, FetchHandler } from '../index.js';
import { cert, failureOf, proxySite, site, until } from '../testing/sites.js';

test('closed sockets are let go while their client lives', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const { origin, sockets } = await site((response) => response.setHeader('Connection', 'close').end());
  const held = [];
  const note = ({ socket }) => held.push(new WeakRef(socket));
  subscribe('undici:client:connected', note);
  const client = new Client();
  for (let count = 0; count < 30; count++) await client.get(origin);
  unsubscribe('undici:client:connected', note);
  await until(() => sockets.size === 0);
  const countHeld = () => held.filter((socket) => socket.deref()).length;
  for (let round = 0; round < 20 && countHeld() > 5; round++) {
    await sleep(20);
    collect();
  }
  expect([held.length, countHeld() <= 5]).toEqual([30, true]);
  await client.close();
});

test.each([
  ['a length', `Content-Length: 262144\r\n\r\n${'a'.repeat(262_144)}`],
  ['chunks', `Transfer-Encoding: chunked\r\n\r\n40000\r\n${'a'.repeat(262_144)}\r\n0\r\n\r\n`],
  ['neither', `\r\n${'a'.repeat(262_144)}`],
])('a body with %s is whole if the server closes while its reader is away', async (_, rest) => {
  const { origin, sockets } = await site((response) => response.socket.end(`HTTP/1.1 200 OK\r\n${rest}`));
  const response = await new Client().get(origin, { stream: true });
  await Promise.race([until(() => sockets.size === 0), sleep(200)]);
  expect(await response.text()).toHaveLength(262_144);
});

test('spaces around a header value are no part of it, but the byte A0 is', async () => {
  const head = 'HTTP/1.1 200 OK\r\nRetry-After: 120 \t\r\nName: voilà\r\nContent-Length: 0\r\n\r\n';
  const { origin } = await site((response) => response.socket.end(head));
  const response = await new Client().get(origin);
  expect(['Retry-After', 'Name'].map((name) => response.getHeaderLine(name))).toEqual([
    '120',
    'voil\xc3\xa0',
  ]);
});

test('CONNECT is refused before it is sent', async () => {
  const { origin, sockets } = await site();
  await expect(new Client().request('CONNECT', origin, { timeout: 2000 })).rejects.toThrow(/option proxy/);
  expect(sockets.size).toBe(0);
});

describe.each([
  ['undici', () => undefined],
  ['fetch', () => new FetchHandler()],
])('on %s, an upload that waits for data is closed', (_, handler) => {
  test.each([
    ['by a timeout', () => {}, { timeout: 100 }],
    ['by an early answer', (socket) => socket.write('HTTP/1.1 413 No\r\nContent-Length: 0\r\n\r\n'), {}],
    ['by a hang-up', (socket) => socket.destroy(), {}],
  ])('%s', async (_, answer, options) => {
    const server = createServer((socket) =>
      socket
        .unref()
        .on('error', () => {})
        .once('data', () => answer(socket)),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const body = new PassThrough();
    body.write('a');
    const client = new Client({ handler: handler(), ...options });
    await failureOf(client.post(`http://127.0.0.1:${server.address().port}`, { body }));
    server.close();
    expect(body.destroyed).toBe(true);
  });
});

describe('a kept connection that the server has closed', () => {
  /** Answers only the first request of each connection. */
  async function oneShotSite(close, protocol) {
    const used = new WeakSet();
    const made = await site((response) => {
      if (used.has(response.socket)) return close(response.socket);
      used.add(response.socket);
      return response.end('ok');
    }, protocol);
    const warm = async (client) => {
      await Promise.all([1, 2, 3].map(() => client.get(made.origin)));
      await sleep(20);
      made.seen.length = 0;
      return client;
    };
    return { ...made, warm };
  }

  test.each([
    ['an end', (socket) => socket.end()],
    ['a reset', (socket) => socket.resetAndDestroy()],
  ])('after %s, an idempotent request goes again on a new one', async (_, close) => {
    const { origin, seen, warm } = await oneShotSite(close);
    for (const body of ['a', new Blob(['a'])]) {
      const client = await warm(new Client());
      expect(await (await client.put(origin, { body })).text()).toBe('ok');
      expect(seen.map((request) => request.body)).toEqual(['a', 'a']);
    }
  });

  test('the same holds in a tunnel', async () => {
    const { origin, warm } = await oneShotSite((socket) => socket.destroy(), 'TLS');
    const client = await warm(new Client({ verify: cert, proxy: `a:b@${(await proxySite()).address}` }));
    expect(await (await client.get(origin)).text()).toBe('ok');
    await client.close();
  });

  test.each([
    ['a POST', 'POST', () => 'a', ''],
    ['a body that cannot rewind', 'PUT', () => ['a'].values(), ''],
    ['a request that got part of an answer', 'PUT', () => 'a', 'HTTP/1.1 2'],
  ])('%s is not sent again', async (_, method, body, last) => {
    const { origin, seen, warm } = await oneShotSite((socket) => socket.end(last));
    const { code } = await failureOf((await warm(new Client())).request(method, origin, { body: body() }));
    expect([code, seen.length]).toEqual(['connection-lost', 1]);
  });

  test.each(['HTTP/1.1', 'TLS'])('a hang-up on a new %s connection is final', async (protocol) => {
    const { origin, seen } = await site((response) => response.destroy(), protocol);
    const { code } = await failureOf(new Client({ verify: cert }).get(origin));
    expect([code, seen.length]).toEqual(['connection-lost', 1]);
  });
});

describe.each(['HTTP/1.1', 'TLS'])('the proxy is to blame, for a site on %s,', (protocol) => {
  test('if it is down, and is tried again', async () => {
    const [{ origin }, proxy] = [await site(undefined, protocol), await site()];
    proxy.server.close();
    let retries = 0;
    const retry = { delay: 0, onRetry: () => retries++ };
    const { name, code, cause } = await failureOf(new Client({ proxy: proxy.origin, retry }).get(origin));
    expect([name, code, cause.code, retries]).toEqual(['ConnectError', 'proxy', 'ECONNREFUSED', 2]);
  });

  test('if its certificate is not trusted', async () => {
    const [{ origin }, proxy] = [await site(undefined, protocol), await site(undefined, 'TLS')];
    await expect(new Client({ proxy: proxy.origin }).get(origin)).rejects.toMatchObject({ code: 'proxy' });
  });
});

describe('maxHeaderSize', () => {
  const sized = (response, { url }) =>
    response.socket.end(`HTTP/1.1 200 OK\r\nA: ${'a'.repeat(Number(url.slice(1)) - 1)}\r\n\r\n`);

  test.each([100, 100_000])('%i bytes pass, and one more does not', async (maxHeaderSize) => {
    const client = new Client({ baseUri: (await site(sized)).origin, maxHeaderSize });
    expect((await client.get(`/${maxHeaderSize}`)).getStatusCode()).toBe(200);
    await expect(client.get(`/${maxHeaderSize + 1}`)).rejects.toMatchObject({ code: 'too-large' });
  });

  test('it has a default, and holds in a tunnel', async () => {
    const proxy = `a:b@${(await proxySite()).address}`;
    const client = new Client({ baseUri: (await site(sized, 'TLS')).origin, verify: cert, proxy });
    await expect(client.get('/20000')).rejects.toMatchObject({ code: 'too-large' });
    expect((await client.get('/20000', { maxHeaderSize: 20_000 })).getStatusCode()).toBe(200);
  });
});
