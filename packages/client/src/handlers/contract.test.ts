// What a client does whichever handler reaches the network.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { constants, createGzip, gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { Request, ServerRequest } from '@urikit/http';
import { Client, FetchHandler } from '../index.js';
import { endless, failureOf, scratchFolder, site, until } from '../testing/sites.js';

describe.each([
  ['the default handler', () => undefined],
  ['FetchHandler', () => new FetchHandler()],
])('%s', (_, makeHandler) => {
  const client = (options) => new Client({ handler: makeHandler(), ...options });
  const codeOf = async (promise) => (await failureOf(promise)).code;

  test('sends the method, target, headers and body, and gives the response', async () => {
    const { origin, seen } = await site((response) =>
      response.writeHead(201, 'Made', { 'Set-Cookie': ['a=1', 'b=2'] }).end('{"id":7}'),
    );
    const response = await client().patch(`${origin}/a b?c#d`, {
      headers: { 'X-Id': ['1', '2'] },
      json: 'é',
    });
    expect(seen).toMatchObject([
      { method: 'PATCH', url: '/a%20b?c', body: '"é"', headers: { 'x-id': '1, 2', 'content-length': '4' } },
    ]);
    expect([response.getStatusCode(), response.getReasonPhrase(), response.getHeader('Set-Cookie')]).toEqual([
      201,
      'Made',
      ['a=1', 'b=2'],
    ]);
    expect(await response.json()).toEqual({ id: 7 });
  });

  test('streams an upload, and makes up no Content-Type', async () => {
    const { origin, seen } = await site();
    await client().put(origin, { body: Readable.from(['a', 'b']) });
    await client().put(origin, { body: 'c' });
    expect(seen.map(({ body, headers }) => [body, headers['content-type']])).toEqual([
      ['ab', undefined],
      ['c', undefined],
    ]);
  });

  test('sends multipart with its length, and reports progress', async () => {
    const { origin, seen } = await site();
    const reports = [];
    await client().post(origin, {
      multipart: [{ name: 'a', contents: 'b' }],
      progress: (each) => reports.push(each),
    });
    const { length } = seen[0].body;
    expect(seen[0].headers['content-length']).toBe(String(length));
    expect(reports.at(-1)).toEqual({
      uploaded: length,
      uploadTotal: length,
      downloaded: 2,
      downloadTotal: 2,
    });
  });

  test('follows redirects with cookies, and keeps credentials at home', async () => {
    const other = await site();
    const home = await site((response, { url }) =>
      response.writeHead(307, { 'Set-Cookie': 'a=1', Location: url === '/' ? '/b' : other.origin }).end(),
    );
    const response = await client({ cookies: true, auth: { bearer: 't' } }).post(home.origin, { body: 'x' });
    expect(response.getRedirectHistory()).toHaveLength(2);
    expect(home.seen[1].headers).toMatchObject({ cookie: 'a=1', authorization: 'Bearer t' });
    expect([other.seen[0].body, other.seen[0].headers.authorization]).toEqual(['x', undefined]);
  });

  test('decodes a body once, and within maxDecodedSize', async () => {
    const { origin } = await site((response) =>
      response.writeHead(200, { 'Content-Encoding': 'gzip' }).end(gzipSync('a'.repeat(5000))),
    );
    const response = await client().get(origin);
    expect([(await response.text()).length, response.getHeaderLine('X-Encoded-Content-Encoding')]).toEqual([
      5000,
      'gzip',
    ]);
    expect(await codeOf(client().get(origin, { maxDecodedSize: 4999 }))).toBe('too-large');
    expect((await client().head(origin)).getHeaderLine('Content-Encoding')).toBe('gzip');
  });

  test('never takes half a compressed body for the whole', async () => {
    const text = Array.from({ length: 5000 }, (_, index) => index).join();
    const { origin } = await site((response, { headers }) =>
      /gzip/.test(headers['accept-encoding'])
        ? response.setHeader('Content-Encoding', 'gzip').end(gzipSync(text).subarray(0, 5000))
        : response.end(text),
    );
    const outcome = await client()
      .get(origin)
      .then(
        (response) => response.text(),
        (error) => error.code,
      );
    expect([text, 'invalid-response']).toContain(outcome);
  });

  test.each([{ 'If-None-Match': '"a"' }, { 'If-Modified-Since': 'Mon, 01 Jan 2024 00:00:00 GMT' }])(
    'gets a 304 for %j',
    async (headers) => {
      const { origin } = await site((response, { headers: { pragma, 'cache-control': control } }) =>
        response.writeHead(/no-cache/.test(`${pragma} ${control}`) ? 200 : 304).end(),
      );
      expect((await client().get(origin, { headers })).getStatusCode()).toBe(304);
    },
  );

  test.each([
    [Request, { Connection: 'Upgrade, X-Hop', Upgrade: 'h2c', 'X-Hop': 1, TE: 'gzip' }, {}],
    [Request, { Upgrade: 'websocket', 'Proxy-Connection': 'close', Trailer: 'X-Sum' }, {}],
    [
      Request,
      { Connection: 'X-Hop, close', 'X-Hop': 1, TE: 'trailers' },
      { connection: 'close', te: 'trailers' },
    ],
    [ServerRequest, { Connection: 'close', TE: 'trailers' }, {}],
  ])('send relays no hop-by-hop header of %p with %j', async (Message, headers, kept) => {
    const { origin, seen } = await site();
    await client().send(new Message('GET', origin, { ...headers, 'X-Id': 7 }));
    const sent = Object.entries(seen[0].headers).filter(([name]) =>
      /^(?:x-|te$|trailer|upgrade)|connection/.test(name),
    );
    expect(Object.fromEntries(sent)).toEqual({ connection: 'keep-alive', 'x-id': '7', ...kept });
  });

  test("a message's Connection does not remove the headers of the client or the call", async () => {
    const { origin, seen } = await site();
    const request = new Request('GET', origin, { Connection: 'A, B', A: 0, B: 0 });
    await client({ headers: { A: 1 } }).send(request, { headers: { B: 2, Connection: 'close' } });
    expect(seen[0].headers).toMatchObject({ a: '1', b: '2', connection: 'close' });
  });

  test('retries, and writes to a sink', async () => {
    const { origin } = await site((response, { index }) =>
      response.writeHead(index ? 200 : 503).end(`${index}`),
    );
    const sink = join(scratchFolder(), 'file');
    await client().get(origin, { sink, retry: { delay: 1 } });
    expect(readFileSync(sink, 'utf8')).toBe('1');
  });

  test.each(
    [
      ['bad-response', (response) => response.writeHead(500).end()],
      ['connection-lost', (response) => response.destroy()],
      ['invalid-response', (response) => response.socket.end('nonsense\r\n\r\n')],
      [
        'truncated',
        (response) => response.writeHead(200, { 'Content-Length': 9 }).write('a', () => response.destroy()),
      ],
      ['timeout', () => {}, { timeout: 30 }],
      ['timeout', (response) => response.write('a'), { timeout: 60 }],
      ['read-timeout', (response) => response.write('a'), { readTimeout: 60 }],
      ['headers-timeout', () => {}, { headersTimeout: 30, timeout: 20_000 }],
      ['timeout', () => {}, { headersTimeout: 20_000, timeout: 30 }],
      ['timeout', (response) => response.write('a'), { headersTimeout: 20_000, timeout: 60 }],
      ['aborted', () => {}, { signal: AbortSignal.abort() }],
    ].map(([code, answer, options = {}]) => ({ code, answer, options })),
  )('fails with $code for $options', async ({ code, answer, options }) => {
    const { origin } = await site(answer);
    expect(await codeOf(client().get(origin, options))).toBe(code);
  });

  test('tells a closed port from a bad certificate', async () => {
    const [closed, secure] = [await site(), await site(undefined, 'TLS')];
    await new Promise((resolve) => closed.server.close(resolve));
    expect([await codeOf(client().get(closed.origin)), await codeOf(client().get(secure.origin))]).toEqual([
      'connect',
      'tls',
    ]);
  });

  test('fails with what an upload throws', async () => {
    const { origin } = await site();
    const body = () => Promise.reject(new Error('No disk'));
    expect(await codeOf(client().post(origin, { body }))).toBe('body-failed');
  });

  test.each(['body', 'client'])('closing the %s ends a streamed response', async (closed) => {
    let isOpen = true;
    const { origin } = await site((response) => endless(response.on('close', () => (isOpen = false))));
    const own = client();
    const body = (await own.get(origin, { stream: true })).getBody();
    expect((await body.read()).length).toBeGreaterThan(0);
    await (closed === 'body' ? body : own).close();
    await until(() => !isOpen);
    await expect(body.getContents()).rejects.toThrow(/closed/);
  });

  /** An event stream that the test writes. The server has sent its headers and nothing else. */
  async function feed({ gzip = false, ...options } = {}) {
    const server = { isOpen: true };
    const { origin } = await site((response) => {
      response.on('close', () => (server.isOpen = false));
      response.writeHead(200, gzip ? { 'Content-Encoding': 'gzip' } : {}).flushHeaders();
      server.out = gzip ? createGzip({ flush: constants.Z_SYNC_FLUSH }) : response;
      if (gzip) server.out.pipe(response);
      server.cut = () => response.destroy();
    });
    const response = await client().get(origin, { stream: true, ...options });
    return { response, ...server, closed: () => until(() => !server.isOpen) };
  }

  describe.each([
    ['lines', 'a\r', 'a', {}],
    ['events', 'data: a\r\r', { event: 'message', data: 'a', id: '' }, {}],
    ['events', 'data: a\n\n', { data: 'a' }, { gzip: true }],
    ['lines', 'a\n', 'a', { timeout: 60_000, headersTimeout: 60_000, maxResponseSize: 1e6 }],
  ])('%s() of %j, case %#', (method, text, value, options) => {
    test('gives each item as it arrives, and ends with the body', async () => {
      const { response, out } = await feed(options);
      const items = response[method]();
      for (let round = 0; round < 3; round++) {
        out.write(text);
        expect(await items.next()).toMatchObject({ value });
      }
      out.end();
      expect((await items.next()).done).toBe(true);
    });

    test.each([
      [
        'by break',
        async (items, send) => {
          send();
          for await (const item of items) if (item) break;
        },
      ],
      [
        'by a throw',
        async (items, send) => {
          send();
          const loop = async () => {
            for await (const item of items) if (item) throw new RangeError('mine');
          };
          await expect(loop()).rejects.toThrow('mine');
        },
      ],
      [
        'by an abort',
        async (items, _send, controller) => {
          const waiting = codeOf(items.next());
          controller.abort();
          expect(await waiting).toBe('aborted');
        },
      ],
      ['before the first item', (items) => items.return()],
      [
        'through a Node stream',
        (items) =>
          Readable.from(items)
            .on('error', () => {})
            .destroy(new Error('mine')),
      ],
      [
        'while it waits for the server',
        async (items) => {
          const waiting = items.next();
          await sleep(5);
          await items.return();
          expect((await waiting).done).toBe(true);
        },
      ],
    ])('leaving %s closes the connection', async (_how, leave) => {
      const controller = new AbortController();
      const { response, out, closed } = await feed({ ...options, signal: controller.signal });
      const items = response[method]();
      await leave(items, () => out.write(text), controller);
      await closed();
      expect((await items.next()).done).toBe(true);
    });

    test('a cut stream throws, and gives no half of an item', async () => {
      const { response, out, cut } = await feed(options);
      const items = response[method]();
      out.write(`${text}data: hal`);
      expect(await items.next()).toMatchObject({ value });
      cut();
      expect(await codeOf(items.next())).toBe('truncated');
    });

    test('a line without end fails, and closes the connection', async () => {
      const { response, out, closed } = await feed(options);
      out.write('a'.repeat(101));
      await expect(response[method]({ maxLength: 100 }).next()).rejects.toThrow(
        /line is longer than maxLength/,
      );
      await closed();
    });

    test('maxResponseSize counts the whole of a healthy stream', async () => {
      const { response, out, closed } = await feed({ ...options, maxResponseSize: 2 * text.length });
      const items = response[method]();
      for (const expected of [{ value }, { value }, { code: 'too-large' }]) {
        out.write(text);
        expect(await items.next().catch((error) => error)).toMatchObject(expected);
      }
      await closed();
    });
  });

  test('leaving the plain loop over a body keeps the connection', async () => {
    const { response, out } = await feed();
    out.write('a');
    for await (const chunk of response.getBody()) if (chunk) break;
    out.end('b');
    expect(Buffer.from(await response.getBody().getContents()).toString()).toBe('b');
  });

  test.each([true, false])('headersTimeout spares a slow body, with stream: %s', async (stream) => {
    const { origin } = await site((response) =>
      response.write('a', () => setTimeout(() => response.end('b'), 600)),
    );
    const { signal } = new AbortController();
    const response = await client().get(origin, { headersTimeout: 500, stream, signal });
    expect(await response.text()).toBe('ab');
  });

  test('headersTimeout holds for each redirect, and is retried', async () => {
    const { origin, go, seen } = await site((response, { index }) => index > 1 && response.end('ok'));
    const codes = [];
    const retry = { delay: 1, onRetry: ({ error }) => codes.push([error.code, error.request.getUri().path]) };
    const response = await client({ headersTimeout: 500, retry }).get(go(`${origin}/slow`));
    expect([await response.text(), codes, seen.length]).toEqual(['ok', [['headers-timeout', '/slow']], 4]);
  });

  test('headersTimeout counts the upload, and closes its source', async () => {
    const { origin } = await site();
    const body = new Readable({ read() {} });
    body.push('a');
    expect(await codeOf(client().post(origin, { body, headersTimeout: 50 }))).toBe('headers-timeout');
    await until(() => body.destroyed);
  });
});
