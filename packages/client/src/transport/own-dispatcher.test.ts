import { inspect } from 'node:util';
import { expect, test } from '@jest/globals';
import { Agent, interceptors, MockAgent } from 'undici';
import { serve } from '../../../http/src/testing/servers.js';
import { Client, FetchHandler } from '../index.js';
import { cert, failureOf, site } from '../testing/sites.js';

async function mocked() {
  const { origin, seen } = await site();
  const dispatcher = new MockAgent();
  dispatcher.disableNetConnect();
  return {
    client: new Client({ baseUri: origin, dispatcher }),
    mock: dispatcher.get(origin),
    dispatcher,
    seen,
  };
}

test('a MockAgent answers, under redirects and cookies', async () => {
  const { client, mock, dispatcher, seen } = await mocked();
  mock
    .intercept({
      method: 'POST',
      path: '/a',
      query: { b: 1 },
      body: '{"c":2}',
      headers: { authorization: 'Bearer t' },
    })
    .reply(303, '', { headers: { location: '/d', 'set-cookie': ['e=3', 'f=4'] } });
  mock
    .intercept({ path: '/d' })
    .reply(200, ({ headers }) => ({ cookie: headers.cookie }))
    .delay(5);
  const response = await client.post('/a?b=1', { json: { c: 2 }, auth: { bearer: 't' }, cookies: true });
  expect([await response.json(), seen, dispatcher.pendingInterceptors()]).toEqual([
    { cookie: 'e=3; f=4' },
    [],
    [],
  ]);
});

test('what a MockAgent does not match is an error without secrets', async () => {
  const { client, mock, seen } = await mocked();
  mock.intercept({ path: '/', headers: { a: 'b' } }).reply(200);
  const errors = [
    await failureOf(client.get('/?key=hidden')),
    await failureOf(client.get('/', { auth: { bearer: 'hidden' } })),
  ];
  expect(errors.map(({ reason }) => reason.split(' ').at(-1))).toEqual(['path', 'headers']);
  expect([inspect(errors).includes('hidden'), seen]).toEqual([false, []]);
});

test('its errors and delays are those of a server', async () => {
  const { client, mock } = await mocked();
  mock.intercept({ path: '/' }).replyWithError(new Error('down'));
  await expect(client.get('/')).rejects.toMatchObject({ code: 'connect' });
  mock.intercept({ path: '/' }).reply(200).delay(20_000).times(2);
  await expect(client.get('/', { timeout: 10 })).rejects.toMatchObject({ code: 'timeout' });
  await expect(client.get('/', { readTimeout: 10 })).rejects.toMatchObject({ code: 'read-timeout' });
});

test('an Agent with interceptors is used, and stays open', async () => {
  const { origin } = await site((response, { index }) =>
    response.writeHead(index ? 200 : 503).end('a'.repeat(1e6)),
  );
  const agent = new Agent();
  const client = new Client({ dispatcher: agent.compose(interceptors.retry({ minTimeout: 1 })) });
  expect(await (await client.get(origin)).text()).toHaveLength(1e6);
  await client.close();
  expect([agent.closed, agent.destroyed]).toEqual([false, false]);
  await agent.close();
  await expect(client.get(origin)).rejects.toMatchObject({ code: 'connect' });
});

test('behind an interceptor, headers keep their lines, their bytes and its changes', async () => {
  const { origin } = await site((response) =>
    response.writeHead(200, { 'Set-Cookie': ['a=1', 'b=Ã©'], 'X-Gone': 1 }).end(),
  );
  const edit = (dispatch) => (options, handler) =>
    dispatch(options, {
      onRequestStart: (controller) => handler.onRequestStart(controller),
      onResponseStart: (controller, status, headers) =>
        handler.onResponseStart(controller, status, { 'set-cookie': headers['set-cookie'], 'x-new': '2' }),
      onResponseEnd: (controller, trailers) => handler.onResponseEnd(controller, trailers),
      onResponseError: (controller, error) => handler.onResponseError(controller, error),
    });
  const response = await new Client({ dispatcher: new Agent().compose(edit) }).get(origin);
  expect(response.getHeaders()).toEqual({ 'Set-Cookie': ['a=1', 'b=Ã©'], 'x-new': ['2'] });
});

test('an Agent with allowH2 speaks HTTP/2', async () => {
  const { port } = await serve(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    response.setHeader('Set-Cookie', ['a=1', 'b=2']);
    response.end(`${request.httpVersion} ${body}`);
  }, 'HTTP/2');
  const dispatcher = new Agent({ allowH2: true, connect: { ca: cert } });
  const response = await new Client({ dispatcher }).post(`https://127.0.0.1:${port}/`, { body: 'sent' });
  expect([await response.text(), response.getHeader('Set-Cookie')]).toEqual(['2.0 sent', ['a=1', 'b=2']]);
  await dispatcher.close();
});

test.each(
  Object.entries({
    allowAddress: () => true,
    cert,
    sslKey: cert,
    connectTimeout: 5,
    maxHeaderSize: 5,
    verify: false,
  }),
)('%s is refused beside it', async (name, value) => {
  const { client } = await mocked();
  await expect(client.get('/', { [name]: value })).rejects.toThrow(`${name} and dispatcher cannot`);
});

test('so are a proxy, FetchHandler and what is no dispatcher', async () => {
  const { client, dispatcher } = await mocked();
  const { origin } = await site();
  await expect(client.get('/', { proxy: origin })).rejects.toThrow('proxy and dispatcher cannot');
  await expect(new Client({ dispatcher, handler: new FetchHandler() }).get(origin)).rejects.toThrow(/honour/);
  expect(() => new Client({ dispatcher: {} })).toThrow(/a dispatcher of undici/);
});

test('a body that ends short of its Content-Length is truncated, whatever the dispatcher says', async () => {
  const { client, mock } = await mocked();
  const headers = { 'content-length': '100' };
  mock.intercept({ path: '/' }).reply(200, 'half', { headers });
  mock.intercept({ path: '/', method: 'HEAD' }).reply(200, '', { headers });
  expect((await failureOf(client.get('/'))).code).toBe('truncated');
  expect((await client.head('/')).getStatusCode()).toBe(200);
});
