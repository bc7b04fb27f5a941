import { Readable } from 'node:stream';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { createListener, MultipartStream, requestUri, Response, ServerRequest, toFetch } from '../index.js';
import { serve } from '../testing/servers.js';

const load = globalThis.requireOutsideSandbox;
const ORIGIN = 'https://app.example';
const LINE = `${'a'.repeat(65535)}\n`;

/** Each makes a Node listener that runs `handler` behind the framework's body, CORS and compression middleware. */
const FRAMEWORKS = {
  Express(handler) {
    const express = load('express');
    return express().use(
      load('cors')({ origin: [ORIGIN] }),
      load('compression')(),
      express.json(),
      express.urlencoded(),
      createListener(handler, { onError: () => {} }),
    );
  },

  async Fastify(handler) {
    const app = load('fastify')();
    await app.register(load('@fastify/cors'), { origin: [ORIGIN] });
    await app.register(load('@fastify/compress'));
    await app.register(load('@fastify/formbody'));
    app.addContentTypeParser('*', (_request, _payload, done) => done(null));
    app.all('/a', async (given, reply) => {
      const request = await ServerRequest.fromNode(given);
      reply.raw.once('close', () => void request.close());
      const response = toFetch(await handler(request));
      for (const [name, value] of response.headers)
        reply.header(name, name === 'vary' ? [reply.getHeader(name) ?? [], value].flat().join(', ') : value);
      return reply.code(response.status).send(response.body ? Readable.from(response.body) : undefined);
    });
    await app.ready();
    return app.routing;
  },

  Koa(handler) {
    const app = new (load('koa'))();
    app.silent = true;
    app.use(load('@koa/cors')({ origin: ORIGIN }));
    app.use(load('koa-compress')());
    app.use(load('@koa/bodyparser').bodyParser());
    app.use(async (context) => {
      const request = await ServerRequest.fromNode(context);
      context.res.once('close', () => void request.close());
      const response = toFetch(await handler(request));
      context.body = response.body && Readable.from(response.body);
      context.status = response.status;
      for (const [name, value] of response.headers) {
        if (name === 'vary' || name === 'set-cookie') context.append(name, value);
        else context.set(name, value);
      }
    });
    return app.callback();
  },

  Hono(handler) {
    const app = new (load('hono').Hono)();
    app.use(load('hono/cors').cors({ origin: [ORIGIN] }), load('hono/compress').compress());
    app.onError((_error, context) => context.text('Failed', 500));
    app.all('/a', async (context) => toFetch(await handler(await ServerRequest.fromFetch(context.req.raw))));
    // Otherwise it replaces Request and Response for every test in this process.
    return load('@hono/node-server').getRequestListener(app.fetch, { overrideGlobalObjects: false });
  },
};

describe.each(Object.keys(FRAMEWORKS))('in %s', (name) => {
  async function start(handler) {
    const { open, port } = await serve(await FRAMEWORKS[name](handler));
    const ask = ({ headers, ...rest } = {}) =>
      fetch(`http://127.0.0.1:${port}/a?b=1`, { ...rest, headers: { origin: ORIGIN, ...headers } });
    return { ask, open };
  }
  const post = (type, body) => ({ method: 'POST', headers: { 'content-type': type }, body });

  test('a body arrives, whoever parses it', async () => {
    const { ask } = await start(async (request) => {
      const upload = await request.getUploadedFiles().f?.getStream().text();
      const isBinary = request.getHeaderLine('content-type') === 'image/png';
      const body = isBinary ? await request.getBody().text() : request.getParsedBody();
      return new Response(200, {}, JSON.stringify([request.getRequestTarget(), body, upload]));
    });
    const form = new MultipartStream([
      { name: 'a', contents: 'é' },
      { name: 'f', filename: 'f.txt', contents: 'file' },
    ]);
    const cases = [
      [post('application/json', '{"a":1}'), { a: 1 }, null],
      [post('application/x-www-form-urlencoded', 'a=1+2'), { a: '1 2' }, null],
      [post('application/x-www-form-urlencoded', ''), {}, null],
      [post(form.getContentType(), await form.bytes()), { a: 'é' }, 'file'],
      [post('image/png', 'bytes'), 'bytes', null],
    ];
    for (const [request, ...want] of cases)
      expect(await (await ask(request)).json()).toEqual(['/a?b=1', ...want]);
  });

  test('an empty JSON body is no server error', async () => {
    const { ask } = await start(async (request) => new Response(200, {}, await request.getBody().text()));
    // Fastify refuses it before any route runs.
    expect((await ask(post('application/json', ''))).status).toBe(name === 'Fastify' ? 400 : 200);
  });

  test("the middleware's headers and the response's are both sent", async () => {
    const headers = { Vary: 'Cookie', 'Set-Cookie': ['a=1', 'b=2'], 'Content-Type': 'text/plain' };
    const { ask } = await start(() => new Response(201, headers, Array(20).fill(LINE)));
    const reply = await ask({ headers: { 'accept-encoding': 'gzip' } });
    expect(reply.status).toBe(201);
    expect(reply.headers.get('access-control-allow-origin')).toBe(ORIGIN);
    expect(reply.headers.get('vary').toLowerCase().split(', ')).toEqual(
      expect.arrayContaining(['origin', 'cookie']),
    );
    expect(reply.headers.getSetCookie()).toEqual(['a=1', 'b=2']);
    expect(reply.headers.get('content-encoding')).toBe('gzip');
    expect((await reply.text()) === LINE.repeat(20)).toBe(true);
  });

  test.each([200, 204, 304])('a %d without a body is sent', async (status) => {
    const reply = await (await start(() => new Response(status))).ask();
    expect([reply.status, await reply.text()]).toEqual([status, '']);
  });

  test('an error keeps the CORS headers', async () => {
    // Hono knows an error by `instanceof`, which an `Error` from inside Jest's sandbox fails.
    const { ask } = await start(() => Promise.reject(new DOMException('failed')));
    const { status, headers } = await ask();
    expect([status, headers.get('access-control-allow-origin')]).toEqual([500, ORIGIN]);
  });

  test('a response from another server is relayed', async () => {
    const { port } = await serve((_, outgoing) => {
      outgoing.setHeader('Connection', 'X-Hop').setHeader('X-Hop', '1').write('he');
      outgoing.end('llo');
    });
    const { ask } = await start(async () => Response.fromFetch(await fetch(`http://127.0.0.1:${port}`)));
    const reply = await ask();
    expect([await reply.text(), reply.headers.get('x-hop')]).toEqual(['hello', null]);
  });

  test('the handler hears that its client has gone', async () => {
    let client;
    const reached = new Promise((resolve) => {
      void start(async (request) => {
        request.getSignal().addEventListener('abort', () => resolve('aborted'));
        client.request.destroy();
        return new Promise(() => {});
      }).then(({ open }) => {
        client = open({ method: 'POST', path: '/a', headers: { 'content-type': 'application/json' } });
        client.reply.then(resolve, () => {});
        client.request.end('{}');
      });
    });
    expect(await reached).toBe('aborted');
  }, 5000);
});

describe("behind Express's compression", () => {
  const start = (body, spy = (_incoming, _outgoing, next) => next()) =>
    serve(
      load('express')().use(
        load('compression')(),
        spy,
        createListener(() => new Response(200, { 'Content-Type': 'text/plain' }, body)),
      ),
    );
  const headers = { 'accept-encoding': 'gzip' };

  test('a long body adds one drain listener', async () => {
    let count = 0;
    const { send } = await start(Array(20).fill(LINE), (_, outgoing, next) => {
      const { on } = outgoing;
      outgoing.on = (event, listener) => ((count += event === 'drain'), on.call(outgoing, event, listener));
      next();
    });
    await send({ headers });
    expect(count).toBe(1);
  });

  test('a live body is sent as it comes', async () => {
    const chunks = ['first'];
    const { request, reply } = (await start(() => chunks.shift() ?? new Promise(() => {}))).open({ headers });
    request.end();
    let [bytes, text] = [Buffer.alloc(0), ''];
    for await (const chunk of (await reply).body) {
      bytes = Buffer.concat([bytes, chunk]);
      text = String(gunzipSync(bytes, { finishFlush: 2 }));
      if (text !== '') break;
    }
    expect(text).toBe('first');
  }, 5000);
});

test.each([
  ['application/json', ['spent', {}]],
  ['multipart/form-data; boundary=b', ['spent', 'spent']],
  ['text/plain', [null, {}]],
])('a body of %s that other code has parsed is not silently missing', async (type, want) => {
  const { send } = await serve(async (incoming, outgoing) => {
    await incoming.toArray();
    const request = await ServerRequest.fromNode(incoming);
    const attempts = ['getParsedBody', 'getUploadedFiles'].map(async (method) => request[method]());
    await request.close();
    outgoing.end(JSON.stringify(await Promise.all(attempts.map((each) => each.catch(({ code }) => code)))));
  });
  expect(JSON.parse((await send({ body: '1', headers: { 'content-type': type } })).text)).toEqual(want);
});

test("Koa's context and its request keep the URI from before a mount", async () => {
  const app = new (load('koa'))().use((context) => {
    context.path = '/b';
    context.body = `${requestUri(context)} ${requestUri(context.request)}`;
  });
  const { send } = await serve(app.callback());
  expect((await send({ path: '/a/b' })).text).toBe('http://h.example/a/b http://h.example/a/b');
});

describe("requestUri of fetch's Request", () => {
  const FORWARDED = { 'x-forwarded-host': 'other.example, example.com', 'x-forwarded-proto': 'https' };

  test.each([
    [{}, FORWARDED, 'OWN/a?b=1'],
    [{ trustProxy: 0 }, FORWARDED, 'OWN/a?b=1'],
    [{ trustProxy: 1, allowedHosts: ['example.com'] }, FORWARDED, 'https://example.com/a?b=1'],
    [
      { trustProxy: 1, proxyHeaders: 'forwarded' },
      { forwarded: 'host=other.example, host=example.com' },
      'http://example.com/a?b=1',
    ],
    [
      { trustProxy: 2, proxyHeaders: 'forwarded' },
      { forwarded: 'host=example.com, host=inner.example' },
      'http://example.com/a?b=1',
    ],
    [{ allowedHosts: ['example.com'] }, FORWARDED, 'host-not-allowed'],
    [{ trustProxy: 'loopback' }, {}, 'invalid-argument'],
  ])('under Hono, %j and %j give %s', async (options, headers, want) => {
    const app = new (load('hono').Hono)().get('/a', (context) => {
      try {
        return context.text(String(requestUri(context.req.raw, options)));
      } catch (error) {
        return context.text(error.code);
      }
    });
    const { port } = await serve(
      load('@hono/node-server').getRequestListener(app.fetch, { overrideGlobalObjects: false }),
    );
    const own = `http://127.0.0.1:${port}`;
    expect(await (await fetch(`${own}/a?b=1`, { headers })).text()).toBe(want.replace('OWN', own));
  });

  const uriOf = (headers) =>
    String(requestUri(new globalThis.Request('https://localhost:3000//a?b#c', { headers })));

  test.each([
    [{}, 'https://localhost:3000//a?b'],
    [{ host: 'Example.com' }, 'https://example.com//a?b'],
    [{ host: '[::1]:81' }, 'https://[::1]:81//a?b'],
  ])('with %j it is %s', (headers, want) => {
    expect(uriOf(headers)).toBe(want);
  });

  test.each(['', 'a/b', 'jo@a', 'a, b'])('the Host %j is refused', (host) => {
    expect(() => uriOf({ host })).toThrow('Host is not a valid host');
  });
});
