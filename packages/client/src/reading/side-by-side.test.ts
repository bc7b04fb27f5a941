import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import zlib from 'node:zlib';
import { expect, test } from '@jest/globals';
import { InflateStream, PumpStream, TemporaryStream, Utils } from '@urikit/http';
import fc from 'fast-check';
import { Client, ClientResponse } from '../index.js';
import { failureOf, site } from '../testing/sites.js';

async function all(items, list = []) {
  for await (const item of items) list.push(item);
  return list;
}

const TEXT = Array.from({ length: 150 }, (_, index) => `${index} ${'é'.repeat(500)}`).join('\n');
const DIGEST = createHash('md5').update(TEXT).digest('hex');
const isWhole = (...chunks) => Buffer.concat(chunks).toString() === TEXT;

const READERS = {
  bytes: async (response) => isWhole(await response.bytes()),
  text: async (response) => (await response.text()) === TEXT,
  bodyText: async (response) => (await response.getBody().text()) === TEXT,
  lines: async (response) => (await all(response.lines())).join('\n') === TEXT,
  node: async (response) => isWhole(...(await all(response.getBody().toNodeStream()))),
  web: async (response) => isWhole(...(await all(response.getBody().toWebStream()))),
  hash: async (response) => (await Utils.hash(response.getBody(), 'md5')) === DIGEST,
};

test('readers of one stored body each get all of it, whenever they start', async () => {
  const readers = fc.array(fc.tuple(fc.constantFrom(...Object.keys(READERS)), fc.nat(20)), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(readers, fc.constantFrom(0, 1e6), async (plan, maxMemory) => {
      const body = new TemporaryStream('', { maxMemory });
      await body.write(TEXT);
      const response = new ClientResponse(200, {}, body);
      const results = plan.map(async ([name, ticks]) => {
        for (let tick = 0; tick < ticks; tick++) await null;
        return READERS[name](response);
      });
      expect(await Promise.all(results)).not.toContain(false);
      await body.close();
    }),
    { numRuns: 60 },
  );
});

const EVENTS = Array.from({ length: 1000 }, (_, index) => `data: ${index} ${'x'.repeat(50)}\n\n`).join('');
const CUT = {
  gzip: zlib.gzipSync(EVENTS, { finishFlush: zlib.constants.Z_SYNC_FLUSH }),
  br: zlib.brotliCompressSync(EVENTS, { finishFlush: zlib.constants.BROTLI_OPERATION_FLUSH }),
};

test.each(Object.keys(CUT))('a %s stream that is cut gives its whole events, then fails', async (coding) => {
  const { origin } = await site((out) =>
    out.setHeader('Content-Encoding', coding).write(CUT[coding], () => out.socket.end()),
  );
  const response = await new Client().get(origin, { stream: true });
  await sleep(30);
  const events = [];
  const { code } = await failureOf(all(response.events(), events));
  expect([events.length, code]).toEqual([1000, 'truncated']);
});

test('compressed data that ends early gives all that it holds, then fails', async () => {
  const pieces = [CUT.gzip];
  const chunks = [];
  const { code } = await failureOf(all(new InflateStream(new PumpStream(() => pieces.pop())), chunks));
  expect([Buffer.concat(chunks).toString() === EVENTS, code]).toEqual([true, 'invalid-data']);
});

test('headersTimeout ends the wait for the body of a streamed error, and what came is kept', async () => {
  const { origin } = await site((out) => out.writeHead(503).write('data: busy\n\n'));
  const error = await failureOf(new Client().get(origin, { stream: true, headersTimeout: 500 }));
  const events = [];
  const { code } = await failureOf(all(error.response.events(), events));
  expect([error.status, events[0].data, code]).toEqual([503, 'busy', 'truncated']);
});
