import { expect, test } from '@jest/globals';
import { Request, Response } from '@urikit/http';
import { Client, Pool } from './index.js';
import { site, until } from './testing/sites.js';

const instant = new Client({ handler: async () => new Response() });

function endlessItems(uri = 'http://h.test') {
  const state = { taken: 0, isClosed: false };
  function* items() {
    try {
      for (;;) yield (state.taken++, new Request('GET', uri));
    } finally {
      state.isClosed = true;
    }
  }
  return Object.assign(state, { items: items() });
}

test('it takes an item only when there is room', async () => {
  const held = [];
  const { origin } = await site((response) => held.push(response));
  const [source, controller] = [endlessItems(origin), new AbortController()];
  const run = new Pool(new Client(), source.items, { concurrency: 3, signal: controller.signal }).promise();
  await until(() => held.length === 3);
  held[0].end();
  await until(() => held.length === 4);
  controller.abort('enough');
  await expect(run).rejects.toBe('enough');
  expect([source.taken, source.isClosed]).toEqual([4, true]);
});

test('each outcome goes to its callback, with its index', async () => {
  const { origin } = await site((response, { url }) => response.writeHead(Number(url.slice(1))).end());
  const client = new Client({ baseUri: origin });
  async function* items() {
    yield new Request('GET', '/200');
    yield (options) => client.get('/404', options);
    yield 'no request';
    yield new Request('GET', '/201');
  }
  const failed = [];
  const results = await Pool.batch(client, items(), { rejected: (_, index) => failed.push(index) });
  expect(results.map((result) => result.code ?? result.getStatusCode())).toEqual([
    200,
    'bad-response',
    'invalid-argument',
    201,
  ]);
  expect(failed.sort()).toEqual([1, 2]);
});

test('a callback that throws stops it, as does a failure that nobody hears of', async () => {
  const source = endlessItems();
  const fulfilled = (_, index) => index < 50 || Promise.reject('stop');
  await expect(new Pool(instant, source.items, { fulfilled, rejected() {} }).promise()).rejects.toBe('stop');
  expect(source.isClosed).toBe(true);
  await expect(new Pool(instant, [() => Promise.reject('lost')]).promise()).rejects.toBe('lost');
});

test('a signal stops items that need no I/O, and items that never come', async () => {
  async function* stalled() {
    yield await new Promise(() => {});
  }
  for (const items of [endlessItems().items, stalled()])
    await expect(
      new Pool(instant, items, { signal: AbortSignal.timeout(20) }).promise(),
    ).rejects.toMatchObject({ name: 'TimeoutError' });
});

test("the signal in the requests' options stops it too", async () => {
  const settings = { signal: new AbortController().signal, options: { signal: AbortSignal.abort('stop') } };
  await expect(new Pool(instant, [new Request('GET', 'http://h.test')], settings).promise()).rejects.toBe(
    'stop',
  );
});

test('bad arguments are named', () => {
  expect(() => new Pool(instant, [], { concurrency: 0 })).toThrow(/concurrency/);
  expect(() => new Pool(instant, [], { options: { timeot: 1 } })).toThrow(/options.timeot/);
  expect(() => new Pool(instant, endlessItems)).toThrow(/iterable/);
});
