import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import express from 'express';
import fastify from 'fastify';
import { createListener, requestUri, Response, sendResponse, ServerRequest } from '../index.js';
import { PROTOCOLS, serve } from '../testing/servers.js';

const echo = (options) =>
  createListener(
    (request) => new Response(200, {}, `${request.getUri()} ${request.getServerParams().clientAddress}`),
    options,
  );

async function answer(options, head) {
  const listener = echo(options);
  const { server, sendRaw } = await serve(listener);
  server.on('connect', (incoming, socket) => socket.end(`HTTP/1.1 200 OK\r\n\r\n${requestUri(incoming)}`));
  const { status, text } = await sendRaw(head);
  return status === 200 ? text.replace(' 127.0.0.1', '') : status;
}

test.each([
  ['GET // HTTP/1.1\nHost: H.example:80', 'http://h.example//'],
  ['GET //x/y?a#b HTTP/1.1\nHost: h', 'http://h//x/y?a%23b'],
  ['GET /\\x/../%zz HTTP/1.1\nHost: [::1]:81', 'http://[::1]:81/%5Cx/../%25zz'],
  ['GET http://h:80/a HTTP/1.1\nHost: h', 'http://h/a'],
  ['OPTIONS * HTTP/1.1\nHost: h', 'http://h'],
  ['CONNECT h:443 HTTP/1.1\nHost: h', 'http://h:443'],
  ['GET / HTTP/1.1\nHost: h\nX-Forwarded-Host: evil\nForwarded: host=evil', 'http://h/'],
  ['GET * HTTP/1.1\nHost: h', 400],
  ['GET http://g/ HTTP/1.1\nHost: h', 400],
  ['GET http://jo@h/ HTTP/1.1\nHost: h', 400],
  ['GET ftp://h/ HTTP/1.1\nHost: h', 400],
  ['GET / HTTP/1.1\nHost: h\nHost: h', 400],
  ['GET / HTTP/1.0', 400],
  [`GET / HTTP/1.1\nHost: ${'abc.'.repeat(64)}d`, 400],
  ...['', 'a@b', 'a/b', 'a,b', 'a b', '%61', 'h:99999', 'h:8o', '[::g]', '[1]', 'a..b'].map((host) => [
    `GET / HTTP/1.1\nHost: ${host}`,
    400,
  ]),
])('%j', async (head, want) => {
  expect(await answer({}, head)).toBe(want);
});

const TRUSTED = { trustProxy: ['loopback', '10.0.0.0/8'] };
const FORWARDED = { ...TRUSTED, proxyHeaders: 'forwarded' };

test.each([
  [TRUSTED, 'X-Forwarded-Proto: HTTPS\nX-Forwarded-Host: evil, g\nForwarded: host=evil', 'https://g/'],
  [TRUSTED, 'X-Forwarded-Proto: https\nX-Forwarded-Port: 443', 'https://h/'],
  [
    TRUSTED,
    'X-Forwarded-Host: g:82\nX-Forwarded-For: 192.0.2.9, 192.0.2.1:5, 10.0.0.1',
    'http://g:82/ 192.0.2.1',
  ],
  [TRUSTED, 'X-Forwarded-Proto: javascript', 400],
  [TRUSTED, 'X-Forwarded-Host: g/x', 400],
  [TRUSTED, 'X-Forwarded-Port: x', 400],
  [TRUSTED, 'X-Forwarded-Port: 65536', 400],
  [TRUSTED, 'X-Forwarded-Proto: https, http\nX-Forwarded-Port: 1, 2', 'http://h:2/'],
  [FORWARDED, 'Forwarded: for=192.0.2.9;host=evil, for=unknown;host=g', 'http://g/ undefined'],
  [{ ...TRUSTED, allowedHosts: ['g'] }, 'X-Forwarded-Host: g.', 'http://g./'],
  [{ trustProxy: 0 }, 'X-Forwarded-Host: g\nX-Forwarded-For: 192.0.2.1', 'http://h:81/'],
  [{ trustProxy: 1 }, 'X-Forwarded-Host: g\nX-Forwarded-For: 192.0.2.2, 192.0.2.1', 'http://g/ 192.0.2.1'],
  [{ trustProxy: 2 }, 'X-Forwarded-For: 192.0.2.3, 192.0.2.2, unknown', 'http://h:81/ 192.0.2.2'],
  [{ trustProxy: 3 }, 'X-Forwarded-For: 192.0.2.1', 'http://h:81/ 192.0.2.1'],
  [
    { ...FORWARDED, trustProxy: 2 },
    'Forwarded: host=evil, for=192.0.2.2;host=g, for=_inner;host=inner',
    'http://g/ 192.0.2.2',
  ],
  [{ trustProxy: 'unix' }, 'X-Forwarded-Host: g', 'http://h:81/'],
  [{ trustProxy: '10.0.0.1' }, 'X-Forwarded-Host: g', 'http://h:81/'],
  [
    FORWARDED,
    'Forwarded: host=evil, For="[2001:db8::1]:5";Host="g:82";proto=https, for=10.0.0.1;host=inner\nX-Forwarded-Host: evil',
    'https://g:82/ 2001:db8::1',
  ],
  [FORWARDED, 'Forwarded: host=evil;x=", for=192.0.2.1', 400],
  [{ allowedHosts: ['g', 'H:81'] }, 'A: b', 'http://h:81/'],
  [{ allowedHosts: ['h:82', '*.h', /^g$/] }, 'A: b', 400],
  [{ ...TRUSTED, allowedHosts: ['h'] }, 'X-Forwarded-Host: g', 400],
])('with %j: %j', async (options, headers, want) => {
  expect(await answer(options, `GET / HTTP/1.1\nHost: h:81\n${headers}`)).toBe(want);
});

test("a query with too many pairs is the client's fault", async () => {
  const listener = createListener(
    (request) => new Response(200, {}, JSON.stringify(request.getQueryParams())),
    { query: { maxPairs: 2 } },
  );
  const { send } = await serve(listener);
  expect([(await send({ path: '/?a&b' })).status, (await send({ path: '/?a&b&c' })).status]).toEqual([
    200, 400,
  ]);
});

test('of two cookies with one name, the first counts', async () => {
  const { send } = await serve(
    createListener((request) => new Response(200, {}, request.getCookieParams().a)),
  );
  expect((await send({ headers: { cookie: 'a=1; a=2' } })).text).toBe('1');
});

test('defaultHost serves a request that names none', async () => {
  expect(await answer({ defaultHost: 'h' }, 'GET / HTTP/1.0')).toBe('http://h/');
});

test.each(PROTOCOLS)('over %s', async (protocol) => {
  const { send } = await serve(echo(), protocol);
  expect((await send({ path: '//a?b' })).text).toBe(
    `${protocol === 'HTTP/1.1' ? 'http' : 'https'}://h.example//a?b 127.0.0.1`,
  );
});

test('Host must not contradict :authority', async () => {
  const { send } = await serve(echo(), 'HTTP/2');
  expect([
    (await send({ headers: { host: 'h.example:443' } })).status,
    (await send({ headers: { host: 'g' } })).status,
  ]).toEqual([200, 400]);
});

test("Express's request, in a mounted router and after its own parser", async () => {
  const router = express.Router().post('/b', async (incoming, outgoing) => {
    const request = await ServerRequest.fromNode(incoming);
    await sendResponse(
      outgoing.cookie('a', '1'),
      new Response(200, { 'Set-Cookie': 'b=2' }, `${request.getUri()} ${request.getParsedBody()}`),
    );
  });
  const { send } = await serve(express().use(express.json()).use('/a', router));
  expect(
    await send({ path: '/a/b?c', body: '[7]', headers: { 'content-type': 'application/json' } }),
  ).toMatchObject({
    text: 'http://h.example/a/b?c 7',
    headers: { 'set-cookie': ['a=1; Path=/', 'b=2'] },
  });
});

test("Fastify's raw request", async () => {
  const app = fastify({ rewriteUrl: () => '/b' }).get('/b', async ({ raw }) => String(requestUri(raw)));
  await app.ready();
  expect((await (await serve(app.routing)).send({ path: '/a' })).text).toBe('http://h.example/a');
});

test.each([
  { trustProxy: true },
  { trustProxy: -1 },
  { trustProxy: 1.5 },
  { trustProxy: '2' },
  { trustProxy: ['proxy'] },
  { allowedHosts: 'h' },
  { maxBodySize: '1mb' },
  { trustproxy: [] },
])('%j is refused', (options) => {
  expect(() => echo(options)).toThrow(expect.objectContaining({ code: 'invalid-argument' }));
});

(process.platform === 'win32' ? test.skip : test).each([
  ['unix', 'http://g/ 10.0.0.1'],
  [['unix', '10.0.0.0/8'], 'http://g/ 192.0.2.1'],
  [1, 'http://g/ 10.0.0.1'],
  ['loopback', 'http://h/ undefined'],
])('on a Unix socket, with trustProxy %j', async (trustProxy, want) => {
  const folder = mkdtempSync(join(tmpdir(), 'urikit-'));
  const socketPath = join(folder, 's');
  const server = createServer(echo({ trustProxy })).listen(socketPath);
  try {
    await once(server, 'listening');
    const headers = { host: 'h', 'x-forwarded-host': 'g', 'x-forwarded-for': '192.0.2.1, 10.0.0.1' };
    const [reply] = await once(get({ socketPath, headers, agent: false }), 'response');
    expect((await reply.toArray()).join('')).toBe(want);
  } finally {
    server.close();
    rmSync(folder, { recursive: true });
  }
});

test('a TCP socket that has closed, and so has no address, is no Unix socket', async () => {
  let uri;
  const { send } = await serve((incoming) => {
    incoming.socket.destroy();
    uri = requestUri(incoming, { trustProxy: 'unix' });
  });
  await expect(send({ headers: { 'x-forwarded-host': 'g' } })).rejects.toThrow();
  expect(String(uri)).toBe('http://h.example/');
});
