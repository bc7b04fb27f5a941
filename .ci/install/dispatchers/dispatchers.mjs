// Gives the client the dispatchers of the undici that the argument names.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { after, describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { Client } from 'urikit/client';

const { Agent, MockAgent, RetryAgent, interceptors } = await import(process.argv[2]);
const LARGE = 'abcdefghij'.repeat(400_000);
const limit = { timeout: 20_000 };

const answers = {
  '/echo': async (response, request) => response.end(Buffer.concat(await request.toArray())),
  '/cookies': (response) => response.writeHead(200, 'Fine', { 'Set-Cookie': ['a=1', 'b=2'] }).end(),
  '/zipped': (response) => response.setHeader('Content-Encoding', 'gzip').end(gzipSync(LARGE)),
  '/large': (response) => response.end(LARGE),
  '/open': (response) => response.write('a'),
  '/silent': () => {},
};
const server = createServer((request, response) => answers[request.url](response, request)).unref();
await once(server.listen(0, '127.0.0.1'), 'listening');
const baseUri = `http://127.0.0.1:${server.address().port}`;

const dispatchers = {
  'an Agent': new Agent(),
  'an Agent with an interceptor': new Agent().compose(interceptors.retry()),
  'a RetryAgent': new RetryAgent(new Agent()),
};
for (const [name, dispatcher] of Object.entries(dispatchers)) {
  describe(name, limit, () => {
    const client = new Client({ baseUri, dispatcher });
    after(() => dispatcher.destroy());

    test('sends a body, and decodes one', async () => {
      assert.deepEqual(await (await client.post('/echo', { json: ['é'] })).json(), ['é']);
      assert.ok((await (await client.get('/zipped')).text()) === LARGE);
    });

    test('keeps the lines of Set-Cookie apart', async () => {
      const response = await client.get('/cookies');
      assert.deepEqual(
        [response.getReasonPhrase(), response.getHeader('Set-Cookie')],
        ['Fine', ['a=1', 'b=2']],
      );
    });

    test('goes on when a late reader comes', async () => {
      const response = await client.get('/large', { stream: true });
      await new Promise((resolve) => setTimeout(resolve, 100));
      assert.ok((await response.text()) === LARGE);
    });

    test('ends the connection of a body that is closed', async () => {
      const [[, served], response] = await Promise.all([
        once(server, 'request'),
        client.get('/open', { stream: true }),
      ]);
      await Promise.all([once(served, 'close'), response.getBody().close()]);
      assert.equal(served.writableEnded, false);
    });

    test('times out', () => assert.rejects(client.get('/silent', { timeout: 50 }), { code: 'timeout' }));
  });
}

test('a MockAgent answers, fails and refuses', limit, async () => {
  const dispatcher = new MockAgent();
  dispatcher.disableNetConnect();
  const [client, mock] = [new Client({ baseUri, dispatcher }), dispatcher.get(baseUri)];
  mock.intercept({ path: '/' }).reply(200, { id: 7 }, { headers: { 'Set-Cookie': ['a=1', 'b=2'] } });
  const response = await client.get('/');
  assert.deepEqual([await response.json(), response.getHeader('Set-Cookie')], [{ id: 7 }, ['a=1', 'b=2']]);
  mock.intercept({ path: '/' }).replyWithError(new Error('down'));
  await assert.rejects(client.get('/'), { code: 'connect', message: /down/ });
  await assert.rejects(client.get('/other'), { code: 'connect', message: /its path/ });
});
