import { randomBytes } from 'node:crypto';
import zlib from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { Response } from '@urikit/http';
import { Client, FetchHandler, MockHandler } from '../index.js';
import { site } from '../testing/sites.js';

const MIB = 2 ** 20;
/** A zstd frame with one block, which holds `text` as it is. */
const frame = (text) =>
  Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, text.length, text.length * 8 + 1, 0, 0, ...Buffer.from(text)]);
const SKIPPABLE = Buffer.from('5a2a4d1802000000ffff', 'hex');
const withZstd = zlib.createZstdDecompress ? test : test.skip;

const encoded = async (coding, bytes) =>
  (await site((response) => response.writeHead(200, { 'Content-Encoding': coding }).end(bytes))).origin;

describe.each([
  ['undici', () => undefined],
  ['fetch', () => new FetchHandler()],
])('on %s', (_, handler) => {
  const get = (origin, options) => new Client({ handler: handler() }).get(origin, options);

  test('a larger maxResponseSize raises the limit on decoding, unless that is given', async () => {
    const origin = await encoded('gzip', Buffer.concat(Array(129).fill(zlib.gzipSync(Buffer.alloc(MIB)))));
    const outcome = async (options) => {
      let size = 0;
      const sink = new WritableStream({ write: (chunk) => void (size += chunk.length) });
      return get(origin, { ...options, sink }).then(
        () => size / MIB,
        (error) => error.code,
      );
    };
    expect(await outcome({ maxResponseSize: 129 * MIB })).toBe(129);
    expect(await outcome({ maxResponseSize: 129 * MIB, maxDecodedSize: MIB })).toBe('too-large');
    expect(await outcome({})).toBe('too-large');
  }, 30_000);

  test('zstd is decoded once where Node can, and else left as it is', async () => {
    const response = await get(await encoded('zstd', frame('text')));
    expect([
      Buffer.from(await response.bytes()).toString('latin1'),
      response.getHeaderLine('Content-Encoding'),
    ]).toEqual(zlib.createZstdDecompress ? ['text', ''] : [frame('text').toString('latin1'), 'zstd']);
  });

  withZstd.each(['maxDecodedSize', 'maxResponseSize'])('zstd is held to %s', async (limit) => {
    const origin = await encoded('gzip, zstd', zlib.zstdCompressSync(zlib.gzipSync('a'.repeat(5000))));
    expect(await (await get(origin, { [limit]: 5000 })).text()).toHaveLength(5000);
    await expect(get(origin, { [limit]: 4999 })).rejects.toMatchObject({ code: 'too-large' });
  });
});

async function unzstd(bytes) {
  const handler = new MockHandler([new Response(200, { 'Content-Encoding': 'zstd' }, bytes)]);
  return new Client({ handler }).get('http://h.example/').then(
    (response) => response.text(),
    (error) => error.code,
  );
}

withZstd('every frame of zstd is decoded', async () => {
  const texts = [randomBytes(200_000).toString('hex'), 'a'.repeat(400_000), '', 'b'.repeat(300)];
  const params = { [zlib.constants.ZSTD_c_checksumFlag]: 1 };
  const frames = texts.flatMap((text) => [SKIPPABLE, zlib.zstdCompressSync(text, { params }), frame('-')]);
  expect((await unzstd(Buffer.concat(frames))) === `${texts.join('-')}-`).toBe(true);
});

withZstd('zstd that is damaged, or cut anywhere within a frame, is refused', async () => {
  const first = frame('one');
  const whole = Buffer.concat([first, zlib.zstdCompressSync('two'.repeat(99))]);
  for (let size = 1; size < whole.length; size++)
    expect(await unzstd(whole.subarray(0, size))).toBe(size === first.length ? 'one' : 'invalid-response');
  expect(await unzstd(Buffer.from('plain text'))).toBe('invalid-response');
  expect(await unzstd(first.fill(0x1f, 6, 7))).toBe('invalid-response');
});
