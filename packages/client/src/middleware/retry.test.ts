import { expect, test } from '@jest/globals';
import { NoSeekStream, TemporaryStream } from '@urikit/http';
import { Client } from '../index.js';
import { site } from '../testing/sites.js';

const busy = (response) => response.writeHead(503).end();
const cut = (response) =>
  response.writeHead(200, { 'Content-Length': 9 }).write('a', () => response.destroy());
const failingOnce = (fail) =>
  site((response, { index }) => (index === 0 ? fail(response) : response.end('ok')));
const retry = { delay: 1 };

test.each([
  ['a 503', busy],
  ['a hang-up', (response) => response.destroy()],
  ['a truncated body', cut],
])('%s is tried again, with the whole body', async (_, fail) => {
  const { origin, seen } = await failingOnce(fail);
  const response = await new Client({ retry }).put(origin, { body: new Blob(['data']) });
  expect([await response.text(), ...seen.map(({ body }) => body)]).toEqual(['ok', 'data', 'data']);
});

test.each([
  ['by default', 'GET', busy, () => ({})],
  ['for a POST', 'POST', busy, () => ({ retry })],
  ['for a PATCH that was cut off', 'PATCH', (response) => response.destroy(), () => ({ retry })],
  ['for a 404', 'GET', (response) => response.writeHead(404).end(), () => ({ retry })],
  ['for a reply that is no HTTP', 'GET', (response) => response.socket.end('SSH-2.0\r\n'), () => ({ retry })],
  ['for a body that cannot rewind', 'PUT', busy, () => ({ retry, body: ['a'].values() })],
  ['once a stream has part of the body', 'GET', cut, () => ({ retry, sink: new TemporaryStream() })],
  [
    'if Retry-After is too far off',
    'GET',
    (response) => response.writeHead(429, { 'Retry-After': 31 }).end(),
    () => ({ retry }),
  ],
])('there is no retry %s', async (_, method, fail, options) => {
  const { origin, seen } = await failingOnce(fail);
  await expect(new Client().request(method, origin, options())).rejects.toHaveProperty('request');
  expect(seen).toHaveLength(1);
});

test('a POST is tried again when asked, with waits that double, up to the limit', async () => {
  const { origin, seen } = await site(busy);
  const delays = [];
  const settings = { limit: 3, delay: 4, methods: ['post'], onRetry: ({ delay }) => delays.push(delay) };
  await expect(new Client().post(origin, { retry: settings })).rejects.toMatchObject({ status: 503 });
  expect(seen).toHaveLength(4);
  expect(delays.map((delay) => Math.ceil(Math.log2(delay)))).toEqual([2, 3, 4]);
});

test('a body that cannot rewind gets the first answer, and cannot be sent again', async () => {
  const { origin, seen } = await site(busy);
  const options = { retry, body: new NoSeekStream(new TemporaryStream('a')) };
  await expect(new Client().put(origin, options)).rejects.toMatchObject({ status: 503 });
  await expect(new Client().put(origin, options)).rejects.toMatchObject({ code: 'body-spent' });
  expect(seen).toHaveLength(1);
});

test('a body that cannot rewind is not sent with its start missing', async () => {
  const { origin, seen } = await site();
  const body = new NoSeekStream(new TemporaryStream('ab'));
  await body.read(1);
  await expect(new Client().put(origin, { body })).rejects.toMatchObject({ code: 'body-spent' });
  expect(seen).toEqual([]);
});

test('waits stop growing at maxDelay, and the retries go on', async () => {
  const { origin } = await site(busy);
  const delays = [];
  const settings = { limit: 4, delay: 2, maxDelay: 2, onRetry: ({ delay }) => delays.push(delay) };
  await expect(new Client().get(origin, { retry: settings })).rejects.toMatchObject({ status: 503 });
  expect(delays.map((delay) => delay <= 2)).toEqual([true, true, true, true]);
});

test('timeout covers the waits', async () => {
  const { origin } = await site((response) => response.writeHead(503, { 'Retry-After': 29 }).end());
  await expect(new Client({ retry: true, timeout: 100 }).get(origin)).rejects.toMatchObject({
    code: 'timeout',
  });
});
