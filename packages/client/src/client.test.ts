import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import { LazyOpenStream, Request, Response } from '@urikit/http';
import { Query, Uri } from '@urikit/uri';
import {
  BadResponseError,
  Client,
  ClientError,
  HandlerStack,
  Middleware,
  MockHandler,
  ServerError,
  TransferError,
} from './index.js';
import { basic, failureOf, scratchFolder, site } from './testing/sites.js';

/** The request that reaches the handler. */
async function prepared(defaults, uri, options) {
  const handler = new MockHandler([new Response()]);
  await new Client({ ...defaults, handler }).get(uri, options);
  return handler.getLastRequest();
}

describe('the URI', () => {
  test.each([
    ['http://foo.test', '/bar', 'http://foo.test/bar'],
    ['http://foo.test/foo', 'bar', 'http://foo.test/bar'],
    ['http://foo.test/foo/', 'bar', 'http://foo.test/foo/bar'],
    ['http://foo.test', 'http://baz.test', 'http://baz.test'],
    [undefined, 'http://foo.test/a/../b', 'http://foo.test/b'],
    ['http://foo.test/?bar', 'bar', 'http://foo.test/bar'],
    [new URL('http://foo.test/a/'), new Uri('b c'), 'http://foo.test/a/b%20c'],
  ])('%s and %s give %s', async (baseUri, uri, want) => {
    expect(String((await prepared({ baseUri }, uri)).getUri())).toBe(want);
  });

  test.each(['/relative', 'ftp://h.test/', 'localhost:8080', 'http:path'])('%s is refused', async (uri) => {
    await expect(prepared({}, uri)).rejects.toMatchObject({ name: 'InvalidUriError' });
  });

  test.each([
    [undefined, '', { query: { a: 'b &c', d: [1, 2] } }, 'a=b%20%26c&d=1&d=2'],
    [undefined, '?a=1&b=%7e', { query: { a: 2 } }, 'b=%7e&a=2'],
    [undefined, '', { query: '?a=b c' }, 'a=b%20c'],
    [undefined, '', { query: new URLSearchParams('a=1&a=2') }, 'a=1&a=2'],
    [undefined, '', { query: Query.parse('a=1+2') }, 'a=1+2'],
    [undefined, '', { query: { a: { b: 1 } } }, 'a%5Bb%5D=1'],
    [
      undefined,
      '',
      { query: { a: [1], b: ' ' }, queryOptions: { arrays: 'brackets', space: '+', separator: ';' } },
      'a%5B%5D=1;b=+',
    ],
    [{ key: 'k', page: 1 }, '?page=2', { query: { q: 'x' } }, 'page=2&key=k&q=x'],
    [{ key: 'k' }, '', { query: { key: undefined } }, ''],
    [
      { f: { old: 1 }, key: 'k' },
      '?x.y=',
      {
        query: { f: { to: new URL('a:b') }, key: null, q: '' },
        queryOptions: { nested: 'dots', skipNull: true, skipEmpty: true },
      },
      'x.y=&f.to=a%3Ab',
    ],
  ])('the queries %j, %j and %j give %j', async (query, uri, options, want) => {
    expect((await prepared({ query }, `http://h.test/${uri}`, options)).getUri().getQuery()).toBe(want);
  });
});

describe('credentials', () => {
  test.each([
    [{ auth: ['jo', 'pä:ss'] }, 'http://h.test', {}, basic('jo:pä:ss')],
    [{ auth: { username: 'jo', password: '' } }, 'http://h.test', {}, basic('jo:')],
    [{ auth: ['a', 'b'] }, 'http://h.test', { auth: { bearer: 't' } }, 'Bearer t'],
    [{ auth: ['a', 'b'] }, 'http://h.test', { auth: null }, ''],
    [{ auth: ['a', 'b'] }, 'http://h.test', { headers: { authorization: 'Own' } }, 'Own'],
    [{ auth: ['a', 'b'] }, 'http://jo:p%40w@h.test', {}, basic('jo:p@w')],
    [{ baseUri: 'http://jo:pw@h.test' }, '/a', {}, basic('jo:pw')],
    [{ baseUri: 'http://h.test' }, 'http://other.test', { auth: { bearer: 't' } }, 'Bearer t'],
  ])('%j, %s and %j send %j', async (defaults, uri, options, want) => {
    const request = await prepared(defaults, uri, options);
    expect([request.getHeaderLine('Authorization'), request.getUri().userInfo]).toEqual([want, undefined]);
  });

  test.each(['absolute', 'network-path', 'another baseUri'])(
    'defaults stay within the origin of baseUri: %s',
    async (kind) => {
      const [home, other] = [await site(), await site()];
      const client = new Client({
        baseUri: home.origin,
        auth: { bearer: 'secret' },
        query: { key: 'secret' },
        headers: { Cookie: 'a=secret', 'X-Key': 'secret', Accept: 'text/plain' },
        sensitiveHeaders: ['x-key'],
      });
      await client.get(`${home.origin}/`);
      if (kind === 'another baseUri') await client.get('/', { baseUri: other.origin });
      else await client.get(kind === 'absolute' ? other.origin : other.origin.slice(5));
      expect(JSON.stringify(home.seen).match(/secret/g)).toHaveLength(4);
      expect(JSON.stringify(other.seen)).not.toContain('secret');
      expect(other.seen[0].headers.accept).toBe('text/plain');
    },
  );
});

describe('bodies', () => {
  const FORM = 'application/x-www-form-urlencoded';
  test.each([
    [{ body: 'é' }, 'é', undefined, '2'],
    [{ body: new Uint8Array([97]) }, 'a', undefined, '1'],
    [{ body: new Blob(['ab'], { type: 'text/x' }) }, 'ab', 'text/x', '2'],
    [{ body: ['a', 'b'].values() }, 'ab', undefined, undefined],
    [{ body: ['a', 'b'].values(), headers: { 'Content-Length': 2 } }, 'ab', undefined, '2'],
    [{ body: new URLSearchParams({ a: 'b c' }) }, 'a=b+c', FORM, '5'],
    [{ body: Query.parse('a=b+c') }, 'a=b+c', FORM, '5'],
    [{ json: null }, 'null', 'application/json', '4'],
    [{ json: false, headers: { 'content-type': 'application/x+json' } }, 'false', 'application/x+json', '5'],
    [{ formParams: { a: '1 +', n: { k: 'v' } } }, 'a=1+%2B&n%5Bk%5D=v', FORM, '18'],
    [{}, '', undefined, '0'],
  ])('%j', async (options, body, type, length) => {
    const { origin, seen } = await site();
    await new Client().post(origin, options);
    expect([seen[0].body, seen[0].headers['content-type'], seen[0].headers['content-length']]).toEqual([
      body,
      type,
      length,
    ]);
  });

  test.each(['parts', 'FormData'])(
    'multipart from %s, whatever Content-Type the client has',
    async (kind) => {
      const { origin, seen } = await site();
      const path = join(scratchFolder(), 'a.txt');
      writeFileSync(path, 'file');
      const data = new FormData();
      data.set('note', 'é');
      data.set('upload', new Blob(['file']), 'a.txt');
      const parts = () => [
        { name: 'note', contents: 'é' },
        { name: 'upload', contents: createReadStream(path) },
      ];
      await new Client({ headers: { 'Content-Type': 'application/json' } }).post(origin, {
        multipart: kind === 'parts' ? parts() : data,
      });
      const form = await new globalThis.Response(seen[0].body, {
        headers: { 'content-type': seen[0].headers['content-type'] },
      }).formData();
      expect([form.get('note'), form.get('upload').name, await form.get('upload').text()]).toEqual([
        'é',
        'a.txt',
        'file',
      ]);
    },
  );

  test('one request with a file can be sent several times at once', async () => {
    const { origin, seen } = await site();
    const path = join(scratchFolder(), 'numbers');
    const text = Array.from({ length: 60_000 }, (_, index) => index).join();
    writeFileSync(path, text);
    const [client, request] = [new Client(), new Request('PUT', origin, {}, new LazyOpenStream(path))];
    await Promise.all([client.send(request), client.send(request), client.send(request)]);
    expect(seen.map(({ body }) => body === text)).toEqual([true, true, true]);
  });

  test('a spent body is never sent as empty', async () => {
    const { origin, seen } = await site();
    const [client, request] = [new Client(), new Request('PUT', origin, {}, ['a'].values())];
    await client.send(request);
    await expect(client.send(request)).rejects.toMatchObject({ code: 'body-spent' });
    expect(seen).toHaveLength(1);
  });

  test.each([
    ['a wrong length', () => ({ body: 'abc', headers: { 'Content-Length': 2 } })],
    ['a stream short of its length', () => ({ body: ['a'].values(), headers: { 'Content-Length': 2 } })],
    ['a missing file', () => ({ body: new LazyOpenStream('/no/such/file') })],
    ['a Node stream that fails', () => ({ body: createReadStream('/no/such/file') })],
  ])('%s is an error', async (_, options) => {
    const { origin } = await site();
    await expect(new Client().post(origin, options())).rejects.toMatchObject({ code: 'body-failed' });
  });
});

test('headers go in layers: defaults, the message, the options', async () => {
  const { origin, seen } = await site();
  const client = new Client({ baseUri: origin, headers: { A: 1, B: 1, C: 1, D: 1 } });
  await client.send(new Request('MOVE', '/x', { b: 2, c: 2 }), { headers: { C: [3, 4], d: null } });
  expect(seen[0]).toMatchObject({
    method: 'MOVE',
    url: '/x',
    headers: { a: '1', b: '2', c: '3, 4', host: origin.slice(7) },
  });
  expect(seen[0].headers).not.toHaveProperty('d');
  expect(seen[0].headers['user-agent']).toBe('urikit');
});

test.each(['get', 'head', 'post', 'put', 'patch', 'delete', 'options'])('%s', async (method) => {
  const { origin, seen } = await site((response) =>
    response.writeHead(201, 'Made', { 'X-Id': ['1', '2'] }).end('"é"'),
  );
  const response = await new Client()[method](`${origin}/a#b`);
  expect(seen[0]).toMatchObject({ method: method.toUpperCase(), url: '/a' });
  expect([response.getStatusCode(), response.getReasonPhrase(), response.getHeaders()['X-Id']]).toEqual([
    201,
    'Made',
    ['1', '2'],
  ]);
  expect([await response.text(), await response.text()]).toEqual(
    Array(2).fill(method === 'head' ? '' : '"é"'),
  );
});

test.each([
  [{ timeOut: 1 }, /no option "timeOut"/],
  [{ base_uri: 'x' }, /"base_uri"; names are in camel case/],
  [{ allowRedirects: { maxx: 1 } }, /"allowRedirects.maxx"/],
  [{ allowRedirects: { max: -1 } }, /allowRedirects.max is/],
  [{ retry: { limt: 1 } }, /"retry.limt"/],
  [{ proxy: { htps: 'x' } }, /"proxy.htps"/],
  [{ queryOptions: { aray: 1 }, query: {} }, /"aray"/],
  [{ timeout: '5' }, /timeout is not valid/],
  [{ timeout: 2 ** 31 }, /timeout is not valid/],
  [{ auth: ['a:b', 'c'] }, /cannot contain ":"/],
  [{ json: 1, body: '' }, /body and json/],
  [{ headers: ['Accept: a'] }, /name, value/],
  [{ json: 1n }, /json/],
  [{ sink: 'a', stream: true }, /sink and stream/],
  [{ handler: () => null }, /no option "handler"/],
  [null, /options are not valid/],
])('bad options, case %#, are named', async (options, message) => {
  const error = await failureOf(prepared({}, 'http://h.test', options));
  expect([error.code, error.message]).toEqual(['invalid-argument', expect.stringMatching(message)]);
});

test.each([
  ['text/plain; charset="Shift_JIS"', [0x8c, 0xea], '語'],
  ['text/plain; charset=unknown', [0xc3, 0xa9], 'é'],
])('text() reads %s', async (type, bytes, want) => {
  const handler = new MockHandler([new Response(200, { 'Content-Type': type }, new Uint8Array(bytes))]);
  expect(await (await new Client({ handler }).get('http://h.test')).text()).toBe(want);
});

test('what is no message of ours is named', async () => {
  const forgetful = HandlerStack.create(new MockHandler()).push(Middleware.mapRequest(() => {}));
  for (const handler of [forgetful, async () => new globalThis.Response()])
    await expect(new Client({ handler }).get('http://h.test')).rejects.toThrow(
      /must give a Re\w+ from urikit/,
    );
});

describe('errors', () => {
  test.each([
    [404, ClientError],
    [503, ServerError],
  ])('status %i', async (status, kind) => {
    const { origin, go } = await site((response) => response.writeHead(status).end('why'));
    const error = await failureOf(new Client().get(go('/end')));
    for (const each of [kind, BadResponseError, TransferError]) expect(error).toBeInstanceOf(each);
    expect([String(error.request.getUri()), error.status, await error.response.text()]).toEqual([
      `${origin}/end`,
      status,
      'why',
    ]);
    expect((await new Client({ httpErrors: false }).get(origin)).getStatusCode()).toBe(status);
  });

  test.each([
    [
      'a status',
      (response, request) =>
        response.writeHead(401, 'hunter2', { 'Set-Cookie': 'a=hunter2' }).end(JSON.stringify(request)),
    ],
    ['a hang-up', (response) => response.destroy()],
    ['silence', () => {}],
    ['no HTTP', (response) => response.socket.end('HTTP/1.1 200 OK\r\nbad hunter2\r\n\r\n')],
    ['a loop', (response) => response.writeHead(307, { Location: '/?s=hunter2' }).end()],
    ['a bad Location', (response) => response.writeHead(302, { Location: 'http://jo:hunter2@[' }).end()],
  ])('no secret shows after %s', async (_, answer) => {
    const { port } = await site(answer);
    const client = new Client({ timeout: 300, auth: { bearer: 'hunter2' }, headers: { 'X-Own': 'hunter2' } });
    const error = await failureOf(
      client.post(`http://hunter2:hunter2@127.0.0.1:${port}/p?s=hunter2#hunter2`, { json: 'hunter2' }),
    );
    const shown = [error, error.request, error.response, client].flatMap((value) => [
      inspect(value, { depth: null, showHidden: true }),
      JSON.stringify(value),
    ]);
    expect(error.message).toContain(`POST http://127.0.0.1:${port}/`);
    expect(shown.join()).not.toMatch(new RegExp(`hunter2|${basic('hunter2:hunter2')}`));
  });
});

describe('the handler stack', () => {
  const marking = (mark) => Middleware.mapRequest((request) => request.withAddedHeader('Order', mark));

  test('runs its middleware from the outside in', async () => {
    const mock = new MockHandler([new Response()]);
    const handler = HandlerStack.create(mock)
      .push(marking('c'), 'c')
      .unshift(marking('a'))
      .push(marking('x'), 'x');
    handler.before('c', marking('b')).after('c', marking('d')).remove('x');
    await new Client({ handler }).get('http://h.test');
    expect(mock.getLastRequest().getHeaderLine('Order')).toBe('a, b, c, d');
    expect(() => handler.remove('x')).toThrow(/timeout, httpErrors/);
  });

  test('a middleware gets config, and may read a body before the caller does', async () => {
    const { origin } = await site((response) => {
      response.write('a');
      setTimeout(() => response.end('b'), 10);
    });
    const read = [];
    const handler = HandlerStack.create().push((next) => async (request, options) => {
      const response = await next(request, options);
      read.push(options.config, await response.getBody().text());
      return response;
    });
    const response = await new Client({ handler, config: { a: 1 } }).get(origin, { config: { b: 2 } });
    expect([...read, await response.text()]).toEqual([{ a: 1, b: 2 }, 'ab', 'ab']);
  });

  test('a mock answers in order, and the history has every hop', async () => {
    const failure = new Error('down');
    const mock = new MockHandler([
      new Response(302, { Location: '/b' }),
      (request) => new Response(200, {}, request.getRequestTarget()),
      failure,
    ]);
    const history = [];
    const client = new Client({
      handler: HandlerStack.create(mock).push(Middleware.history(history)),
      baseUri: 'http://h.test',
    });
    expect(await (await client.get('/a')).text()).toBe('/b');
    await expect(client.get('/c')).rejects.toBe(failure);
    await expect(client.get('/d')).rejects.toMatchObject({ code: 'queue-empty' });
    expect(history.map(({ response, error }) => response?.getStatusCode() ?? error.name)).toEqual([
      302,
      200,
      'Error',
      'MockError',
    ]);
  });
});
