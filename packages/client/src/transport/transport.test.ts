import { createPrivateKey } from 'node:crypto';
import { getEventListeners, once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { createServer as createTcpServer } from 'node:net';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { afterEach, describe, expect, test } from '@jest/globals';
import { Uri } from '@urikit/uri';
import { Client, ConnectError, isPublicAddress } from '../index.js';
import {
  basic,
  cert,
  endless,
  failureOf,
  key,
  proxySite,
  scratchFolder,
  site,
  until,
} from '../testing/sites.js';
import { environmentProxy, proxyFor } from './proxy.js';

afterEach(() => delete process.env.HTTP_PROXY);

describe('failures', () => {
  test.each([
    ['a hang-up', (response) => response.destroy(), {}, 'TransferError', 'connection-lost'],
    ['no HTTP', (response) => response.socket.end('SSH-2.0\r\n'), {}, 'TransferError', 'invalid-response'],
    ['status 999', (response) => response.writeHead(999).end(), {}, 'TransferError', 'invalid-response'],
    ['silence', () => {}, { timeout: 50 }, 'TimeoutError', 'timeout'],
    [
      'silence in the body',
      (response) => response.write('a'),
      { readTimeout: 50 },
      'TimeoutError',
      'read-timeout',
    ],
    ['a signal that timed out', () => {}, { signal: AbortSignal.timeout(1) }, 'TimeoutError', 'timeout'],
    ['an aborted signal', () => {}, { signal: AbortSignal.abort(), timeout: 9000 }, 'AbortError', 'aborted'],
  ])('%s', async (_, answer, options, name, code) => {
    await expect(new Client().get((await site(answer)).origin, options)).rejects.toMatchObject({
      name,
      code,
    });
  });

  test('a server that has stopped', async () => {
    const { origin, server } = await site();
    server.close();
    const body = new PassThrough();
    const error = await failureOf(new Client().put(origin, { body }));
    expect(body.destroyed).toBe(true);
    expect([error instanceof ConnectError, error.code, error.cause.code]).toEqual([
      true,
      'connect',
      'ECONNREFUSED',
    ]);
  });

  test.each([
    ['connectTimeout', 'connect-timeout'],
    ['timeout', 'timeout'],
  ])(
    '%s ends a handshake that stalls',
    async (option, code) => {
      const sockets = [];
      const server = createTcpServer((socket) => sockets.push(socket.resume())).listen(0, '127.0.0.1');
      await once(server, 'listening');
      const client = new Client({ [option]: 100 });
      await expect(client.get(`https://127.0.0.1:${server.address().port}`)).rejects.toMatchObject({ code });
      await until(() => sockets.every((socket) => socket.destroyed));
      server.close();
    },
    5000,
  );
});

test('requests share a connection and one listener on their signal, and close() frees it', async () => {
  const { origin, sockets } = await site();
  const { signal } = new AbortController();
  const client = new Client({ signal });
  for (let count = 0; count < 20; count++) await client.get(origin);
  expect(sockets.size).toBeLessThan(5);
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  await client.close();
  await until(() => sockets.size === 0);
});

test('a client keeps connections for no more than 16 kinds of settings', async () => {
  const { origin, sockets, server } = await site();
  server.keepAliveTimeout = 60_000;
  const client = new Client();
  for (let count = 0; count < 20; count++) await client.get(origin, { connectTimeout: 9000 + count });
  await until(() => sockets.size <= 16);
  expect(sockets.size).toBe(16);
});

test.each([204, 304])('a %i may have a Content-Length', async (status) => {
  const { origin } = await site((response) =>
    response.socket.write(`HTTP/1.1 ${status} X\r\nContent-Length: 20\r\n\r\n`),
  );
  expect(await (await new Client().get(origin)).text()).toBe('');
});

test('close() waits for a retry', async () => {
  const { origin, seen } = await site((response, { index }) =>
    response.writeHead(index === 0 ? 503 : 200).end(),
  );
  const client = new Client();
  await new Promise((resolve) => void client.get(origin, { retry: { delay: 100, onRetry: resolve } }));
  await client.close();
  expect(seen).toHaveLength(2);
});

test('close() waits for a request, and aborts a stream', async () => {
  const { origin } = await site((response, { url }) =>
    url === '/' ? setTimeout(() => response.end('late'), 50) : endless(response),
  );
  const client = new Client({ baseUri: origin });
  const streamed = await client.get('/endless', { stream: true });
  const pending = client.get('/');
  await client.close();
  expect(await (await pending).text()).toBe('late');
  await expect(streamed.text()).rejects.toMatchObject({ code: 'aborted' });
});

describe('TLS', () => {
  test('a certificate is checked, even after a request that checked none', async () => {
    const { origin } = await site(undefined, 'TLS');
    const path = join(scratchFolder(), 'ca.pem');
    writeFileSync(path, cert);
    const client = new Client();
    for (const verify of [false, cert, Buffer.from(cert), path])
      expect(await (await client.get(origin, { verify })).text()).toBe('ok');
    await expect(client.get(origin)).rejects.toMatchObject({ name: 'ConnectError', code: 'tls' });
    await expect(client.get(origin, { verify: `${path}.missing` })).rejects.toThrow(
      /verify cannot be read \(ENOENT\)/,
    );
  });

  test('a certificate is checked against the server that is dialled, whatever Host says', async () => {
    const { origin, seen } = await site(undefined, 'TLS');
    const client = new Client({ verify: cert });
    await client.get(origin, { headers: { Host: 'site.test' } });
    // The same server stands in for an https proxy.
    await client.get('http://site.test/', { proxy: origin });
    expect(seen.map(({ url, headers }) => [url, headers.host])).toEqual([
      ['/', 'site.test'],
      ['http://site.test/', 'site.test'],
    ]);
  });

  test('a key with a passphrase needs the right one', async () => {
    const { origin } = await site(undefined, 'TLS');
    const locked = createPrivateKey(key).export({
      type: 'pkcs8',
      format: 'pem',
      cipher: 'aes-128-cbc',
      passphrase: 'right',
    });
    const client = new Client({ verify: cert, cert });
    expect(await (await client.get(origin, { sslKey: [locked, 'right'] })).text()).toBe('ok');
    await expect(client.get(origin, { sslKey: [locked, 'wrong'] })).rejects.toMatchObject({
      code: 'invalid-argument',
    });
  });

  test('a client certificate is presented', async () => {
    const server = createServer(
      { key, cert, requestCert: true, rejectUnauthorized: false },
      (request, response) => response.end(request.socket.getPeerCertificate().subject?.CN ?? 'none'),
    ).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const client = new Client({ baseUri: `https://127.0.0.1:${server.address().port}`, verify: cert });
    const names = [];
    for (const options of [{ cert, sslKey: key }, { cert: `${cert}\n${key}` }, {}])
      names.push(await (await client.get('/', options)).text());
    names.push(
      await (
        await client.get('http://site.test/', { proxy: client.getConfig('baseUri'), cert, sslKey: key })
      ).text(),
    );
    await expect(client.get('/', { sslKey: key })).rejects.toThrow(/sslKey needs cert/);
    await client.close();
    server.close();
    expect(names).toEqual(['localhost', 'localhost', 'none', 'none']);
  });
});

describe('proxies', () => {
  test.each(['HTTP/1.1', 'TLS'])('the credentials reach the proxy alone, for %s', async (protocol) => {
    const [proxy, target] = [await proxySite(), await site(undefined, protocol)];
    const client = new Client({ verify: cert });
    await client.get(`${target.origin}/a?b`, { proxy: `http://jo:p%40w@${proxy.address}` });
    await client.get(target.origin, { proxy: proxy.address, headers: { 'Proxy-Authorization': 'Own' } });
    expect(proxy.seen.map(({ login }) => login)).toEqual([basic('jo:p@w'), 'Own']);
    expect(proxy.seen[0].url).toBe(protocol === 'TLS' ? `127.0.0.1:${target.port}` : `${target.origin}/a?b`);
    expect(target.seen.map(({ headers }) => [headers.host, headers['proxy-authorization']])).toEqual(
      Array(2).fill([`127.0.0.1:${target.port}`, undefined]),
    );
  });

  test('a tunnel that is refused, and a certificate behind one', async () => {
    const [proxy, { origin }] = [await proxySite(), await site(undefined, 'TLS')];
    await expect(new Client({ proxy: proxy.address }).get(origin)).rejects.toMatchObject({ code: 'proxy' });
    await expect(new Client({ proxy: `a:b@${proxy.address}` }).get(origin)).rejects.toMatchObject({
      code: 'tls',
    });
  });

  test('one of another scheme is refused', async () => {
    const [proxy, { origin }] = [await proxySite(), await site()];
    await expect(new Client({ proxy: `socks5://${proxy.address}` }).get(origin)).rejects.toThrow(
      /must be an http or https URI/,
    );
  });

  test('one that is asked for a tunnel is shown no client certificate', async () => {
    const { origin } = await site(undefined, 'TLS');
    const shown = [];
    const proxy = createServer({ key, cert, requestCert: true, rejectUnauthorized: false }).on(
      'connect',
      (_, socket) => {
        shown.push(socket.getPeerCertificate().subject?.CN);
        socket.end('HTTP/1.1 403 No\r\n\r\n');
      },
    );
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    const options = { proxy: `https://127.0.0.1:${proxy.address().port}`, verify: cert, cert, sslKey: key };
    const { code } = await failureOf(new Client(options).get(origin)).finally(() => proxy.close());
    expect([code, shown]).toEqual(['proxy', [undefined]]);
  });

  test('connectTimeout covers the wait for a tunnel', async () => {
    const [silent, { origin }] = [await site(), await site(undefined, 'TLS')];
    silent.server.on('connect', () => {});
    await expect(new Client({ proxy: silent.origin, connectTimeout: 50 }).get(origin)).rejects.toMatchObject({
      code: 'connect-timeout',
    });
  });

  test('the environment names one, and each redirect chooses anew', async () => {
    const [proxy, far, near] = [await proxySite(), await site(), await site()];
    process.env.HTTP_PROXY = proxy.address;
    await new Client().get(far.origin);
    await new Client().get(far.origin, { proxy: false });
    await new Client().get(far.go(near.origin), {
      proxy: { http: `a:b@${proxy.address}`, no: [`127.0.0.1:${near.port}`] },
    });
    expect([proxy.seen.length, near.seen[0].headers['proxy-authorization']]).toEqual([2, undefined]);
  });

  test.each([
    ['example.com', 'http://a.example.com', true],
    ['example.com', 'http://notexample.com', false],
    ['a.test, .EXAMPLE.com', 'http://example.com.', true],
    ['*.example.com:80', 'http://a.example.com', true],
    ['example.com:81', 'http://example.com', false],
    ['*', 'http://example.com', true],
    ['', 'http://example.com', false],
    ['192.0.2.0/24', 'http://192.0.2.7', true],
    ['192.0.2.0/24', 'http://[2001:db8::1]', false],
    ['2.7', 'http://192.0.2.7', false],
    ['2001:db8::1', 'http://[2001:db8::1]:81', true],
    ['2001:db8:0::1', 'http://[2001:db8::0:01]', true],
  ])('NO_PROXY=%j exempts %s: %s', (NO_PROXY, uri, isExempt) => {
    expect(
      proxyFor(new Uri(uri), {}, environmentProxy({ HTTP_PROXY: 'proxy.test', NO_PROXY })) === undefined,
    ).toBe(isExempt);
  });

  test('each scheme has its own variable, and the lower-case one wins', () => {
    const environment = environmentProxy({
      HTTP_PROXY: 'a.test',
      HTTPS_PROXY: 'b.test',
      http_proxy: 'c.test',
    });
    expect(
      ['http://h.test', 'https://h.test'].map((uri) => proxyFor(new Uri(uri), {}, environment).host),
    ).toEqual(['c.test', 'b.test']);
  });

  test('under CGI, HTTP_PROXY is not believed', () => {
    expect(environmentProxy({ HTTP_PROXY: 'proxy.test', REQUEST_METHOD: 'GET' }).http).toBeUndefined();
  });
});

describe('allowAddress', () => {
  test.each(['127.0.0.1', 'localhost', '0x7f.1', '2130706433', '[::ffff:127.0.0.1]'])(
    '%s is judged before it is dialled',
    async (host) => {
      const { port, sockets } = await site();
      const request = new Client({ allowAddress: isPublicAddress }).get(`http://${host}:${port}`);
      await expect(request).rejects.toMatchObject({ code: 'address-refused' });
      expect(sockets.size).toBe(0);
    },
  );

  test.each([
    ['a promise', () => Promise.resolve(false)],
    [
      'an error',
      () => {
        throw new Error('failed');
      },
    ],
  ])('%s from it is a refusal, even with a connection open', async (_, allowAddress) => {
    const { origin, seen } = await site();
    const client = new Client();
    await client.get(origin);
    await expect(client.get(origin, { allowAddress })).rejects.toMatchObject({ code: 'address-refused' });
    expect(seen).toHaveLength(1);
  });

  test('it cannot be used with a proxy, and passes by that of the environment', async () => {
    const [proxy, { origin, seen }] = [await proxySite(), await site()];
    const allowAddress = () => true;
    await expect(new Client({ proxy: proxy.address }).get(origin, { allowAddress })).rejects.toThrow(
      /cannot be used together/,
    );
    process.env.HTTP_PROXY = proxy.address;
    await new Client({ allowAddress }).get(origin);
    expect([proxy.seen.length, seen.length]).toEqual([0, 1]);
  });

  test('the target of a redirect is judged too', async () => {
    const [first, second] = [await site(), await site()];
    const allowAddress = (address) => address === '127.0.0.1' && first.seen.length === 0;
    const request = new Client({ allowAddress }).get(
      first.go(second.origin).replace('127.0.0.1', 'localhost'),
    );
    await expect(request).rejects.toMatchObject({ code: 'address-refused' });
    expect([first.seen.length, second.sockets.size]).toEqual([1, 0]);
  });

  const list = (text) => text.trim().split(/\s+/);
  test.each(
    list(`0.0.0.0 0.1.2.3 10.1.2.3 100.64.0.1 127.9.9.9 169.254.1.1 172.16.0.1 172.31.255.255 192.0.0.8 192.168.0.1
    198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::ffff:10.0.0.1 ::ffff:a00:1 ::a00:1 64:ff9b::a00:1 64:ff9b:1::1
    2002:a00:1:: 2001::1 fc00::1 fd12::1 fe80::1 fe80::1%eth0 fec0::1 ff02::1 example.com 8.8 010.0.0.1`),
  )('%s is not public', (address) => {
    expect(isPublicAddress(address)).toBe(false);
  });

  test.each(
    list('1.1.1.1 172.15.255.255 172.32.0.0 100.128.0.0 2606:4700::1 ::ffff:1.1.1.1 64:ff9b::101:101'),
  )('%s is public', (address) => {
    expect(isPublicAddress(address)).toBe(true);
  });
});
