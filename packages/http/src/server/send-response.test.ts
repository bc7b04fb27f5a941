import { describe, expect, test } from '@jest/globals';
import { createListener, Response, sendResponse } from '../index.js';
import { PROTOCOLS, serve } from '../testing/servers.js';

const RELAYED = {
  Connection: 'keep-alive, X-Hop',
  'X-Hop': 1,
  'Keep-Alive': 'timeout=99',
  'Proxy-Connection': 'keep-alive',
  'Transfer-Encoding': 'chunked',
  Trailer: 'X-Sum',
  TE: 'gzip',
  Upgrade: 'h2',
  'X-Kept': 1,
};

describe.each(PROTOCOLS)('over %s', (protocol) => {
  /** `earlier` holds the headers that middleware has set. */
  async function answer(handler, earlier = {}, request = {}) {
    const listener = createListener(handler, { onError: () => {} });
    const { send } = await serve((incoming, outgoing) => {
      for (const [name, value] of Object.entries(earlier)) outgoing.setHeader(name, value);
      listener(incoming, outgoing);
    }, protocol);
    return send(request);
  }

  test('hop-by-hop headers are not sent', async () => {
    const { headers, text } = await answer(() => new Response(200, RELAYED, 'a'));
    const sent = Object.keys(RELAYED).filter((name) => headers[name.toLowerCase()] === String(RELAYED[name]));
    expect([sent, text]).toEqual([['X-Kept'], 'a']);
  });

  test.each([
    ['Origin', 'Cookie', 'Origin, Cookie'],
    [['Origin', 'Accept'], ['origin, Cookie'], 'Origin, Accept, Cookie'],
    ['Origin', '*', '*'],
  ])('Vary %j and %j are joined', async (earlier, own, want) => {
    const { headers } = await answer(() => new Response(200, { vary: own }), { Vary: earlier });
    expect(headers.vary).toBe(want);
  });

  test.each([
    () => Promise.reject(new Error()),
    () => new Response(200, { Vary: 'Cookie', 'X-Own': 1, 'X-Id': 2, 'Content-Length': 9 }, 'a'),
    () => new Response(200, { Vary: 'Cookie', 'X-Own': 1, 'X-Id': 2 }, () => Promise.reject(new Error())),
  ])("an error keeps the middleware's headers, but for those about a body: %#", async (handler) => {
    const kept = { vary: 'Origin', 'x-id': '1', 'content-security-policy': 'sandbox' };
    const dropped = { 'content-encoding': 'gzip', etag: '"a"', 'cache-control': 'max-age=60' };
    const { status, headers } = await answer(handler, { ...kept, ...dropped });
    expect({ status, ...headers }).toMatchObject({ status: 500, ...kept });
    expect(['x-own', ...Object.keys(dropped)].filter((name) => name in headers)).toEqual([]);
  });

  test("middleware's Content-Length does not cut a body short", async () => {
    expect((await answer(() => new Response(200, {}, ['a', 'b']), { 'Content-Length': 1 })).text).toBe('ab');
  });

  test.each([
    [{}, '', undefined],
    [{}, 'hello', '5'],
    [{ 'Content-Length': 7 }, '', '7'],
    [{ 'Content-Length': 0 }, '', '0'],
  ])('HEAD with %j and %j claims the length %s', async (own, body, want) => {
    const { headers } = await answer(() => new Response(200, own, body), {}, { method: 'HEAD' });
    expect(headers['content-length']).toBe(want);
  });

  test('the lines of Cookie are joined with semicolons', async () => {
    const handler = (request) => new Response(200, {}, request.getHeaderLine('Cookie'));
    expect((await answer(handler, {}, { headers: { cookie: ['a=1', 'b=2'] } })).text).toBe('a=1; b=2');
  });
});

test('an HTTP/1.0 client gets no chunks', async () => {
  const { sendRaw } = await serve(createListener(() => new Response(200, RELAYED, ['he', 'llo'])));
  expect(await sendRaw('GET / HTTP/1.0\nHost: h')).toEqual({ status: 200, text: 'hello' });
});

test('a handler can close the connection, and ask for an upgrade', async () => {
  const upstream = await serve((_, outgoing) => outgoing.setHeader('Connection', 'close').end());
  const responses = [
    new Response(200, { Connection: 'Close' }),
    new Response(426, { Connection: 'Upgrade', Upgrade: 'websocket' }),
    fetch(`http://127.0.0.1:${upstream.port}`),
  ];
  const { send } = await serve(createListener(() => responses.shift()));
  for (const want of [
    { connection: 'close' },
    { connection: 'upgrade', upgrade: 'websocket' },
    { connection: 'keep-alive' },
  ])
    expect((await send({ headers: { connection: 'keep-alive' } })).headers).toMatchObject(want);
});

test("sendResponse takes fetch's Response, and leaves no trace of one that fails", async () => {
  const { send } = await serve(async (_, outgoing) => {
    const failing = new Response(201, { 'X-A': 1, 'Content-Length': 9 }, 'a');
    await sendResponse(outgoing, failing).catch(() => sendResponse(outgoing, new globalThis.Response('b')));
  });
  const { status, headers, text } = await send();
  expect([status, headers['x-a'], text]).toEqual([200, undefined, 'b']);
}, 5000);
