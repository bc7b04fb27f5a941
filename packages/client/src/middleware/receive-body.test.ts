import {
  chmodSync,
  createWriteStream,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, jest, test } from '@jest/globals';
import { Response, TemporaryStream } from '@urikit/http';
import { Client, MockHandler, TimeoutError } from '../index.js';
import { endless, failureOf, scratchFolder, site, until } from '../testing/sites.js';

const encoded = (coding, bytes) => (response) =>
  response.writeHead(200, { 'Content-Encoding': coding }).end(bytes);
const trickle = (response) =>
  response.destroyed || response.write('.', () => setTimeout(trickle, 10, response));

describe('decoding', () => {
  test.each([
    ['gzip', gzipSync('text')],
    ['deflate', deflateSync('text')],
    ['deflate', deflateRawSync('text')],
    ['BR', brotliCompressSync('text')],
    ['gzip, br', brotliCompressSync(gzipSync('text'))],
  ])('%s', async (coding, bytes) => {
    const { origin } = await site(encoded(coding, bytes));
    const response = await new Client().get(origin);
    expect([await response.text(), response.hasHeader('Content-Encoding')]).toEqual(['text', false]);
    expect([...(await (await new Client().get(origin, { decodeContent: false })).bytes())]).toEqual([
      ...bytes,
    ]);
  });

  test('a range is neither asked for compressed nor inflated', async () => {
    const part = gzipSync('text').subarray(0, 5);
    const { origin, seen } = await site((response) =>
      response.writeHead(206, { 'Content-Encoding': 'gzip' }).end(part),
    );
    const response = await new Client().get(origin, { headers: { Range: 'bytes=0-4' } });
    expect([[...(await response.bytes())], seen[0].headers['accept-encoding']]).toEqual([
      [...part],
      undefined,
    ]);
  });

  test('an unknown coding keeps its bytes and its header', async () => {
    const response = await new Client().get((await site(encoded('zz', 'raw'))).origin);
    expect([await response.text(), response.getHeaderLine('Content-Encoding')]).toEqual(['raw', 'zz']);
  });
});

const FAULTS = [
  [
    'a body short of its length',
    (response) => response.writeHead(200, { 'Content-Length': 9 }).write('a', () => response.socket.end()),
    'truncated',
  ],
  ['chunks without their end', (response) => response.write('a', () => response.socket.end()), 'truncated'],
  [
    'a short body on a closing connection',
    (response) => response.socket.end('HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: 9\r\n\r\na'),
    'truncated',
  ],
  [
    'unended chunks on a closing connection',
    (response) =>
      response.socket.end(
        'HTTP/1.1 200 OK\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n',
      ),
    'truncated',
  ],
  [
    'a reset of a body without a length',
    (response) =>
      response.socket.write('HTTP/1.1 200 OK\r\n\r\na', () =>
        setTimeout(setImmediate, 50, () => response.socket.resetAndDestroy()),
      ),
    'truncated',
  ],
  ['gzip that is cut', encoded('gzip', gzipSync('text').subarray(0, -4)), 'invalid-response'],
  ['Brotli that is cut', encoded('br', brotliCompressSync('text').subarray(0, -2)), 'invalid-response'],
  ['Brotli that is none', encoded('br', Buffer.alloc(40, 0xff)), 'invalid-response'],
  ['too much inflation', encoded('gzip', gzipSync(Buffer.alloc(2000))), 'too-large'],
  ['a body that never ends', trickle, 'timeout'],
];

describe.each(FAULTS)('%s', (_, answer, code) => {
  const client = new Client({ maxDecodedSize: 1000, timeout: code === 'timeout' ? 300 : 0 });

  test('fails the request', async () => {
    await expect(client.get((await site(answer)).origin)).rejects.toMatchObject({ code });
  });

  test('fails the read of a stream', async () => {
    const reading = client
      .get((await site(answer)).origin, { stream: true })
      .then((response) => response.text());
    await expect(reading).rejects.toMatchObject({ code });
  });

  test('leaves the file at sink as it was', async () => {
    const folder = scratchFolder();
    const sink = join(folder, 'file');
    writeFileSync(sink, 'old');
    await expect(client.get((await site(answer)).origin, { sink })).rejects.toMatchObject({ code });
    expect([readdirSync(folder), readFileSync(sink, 'utf8')]).toEqual([['file'], 'old']);
  });
});

describe('sink', () => {
  test('a file is replaced through its link, keeps its mode, and gets only the last body', async () => {
    const folder = scratchFolder();
    const [file, sink] = [join(folder, 'file'), join(folder, 'link')];
    writeFileSync(file, 'the old content');
    chmodSync(file, 0o750);
    symlinkSync(file, sink);
    const response = await new Client().get((await site()).go('/'), { sink });
    expect([readFileSync(file, 'utf8'), await response.text()]).toEqual(['ok', 'ok']);
    expect([lstatSync(sink).isSymbolicLink(), statSync(file).mode & 0o777]).toEqual([true, 0o750]);
  });

  test.each([204, 304, 404, 500])('status %i leaves the file', async (status) => {
    const sink = join(scratchFolder(), 'file');
    writeFileSync(sink, 'old');
    const { origin } = await site((response) => response.writeHead(status).end('page'));
    await new Client().get(origin, { sink, httpErrors: false });
    expect(readFileSync(sink, 'utf8')).toBe('old');
  });

  test('each kind of stream gets the body', async () => {
    const [{ origin }, client] = [await site(), new Client()];
    const [path, ours, chunks] = [join(scratchFolder(), 'file'), new TemporaryStream(), []];
    const response = await client.get(origin, { sink: createWriteStream(path) });
    await client.get(origin, { sink: ours });
    await client.get(origin, { sink: new WritableStream({ write: (chunk) => void chunks.push(chunk) }) });
    expect([readFileSync(path, 'utf8'), await ours.text(), String(Buffer.concat(chunks))]).toEqual([
      'ok',
      'ok',
      'ok',
    ]);
    await expect(response.text()).rejects.toMatchObject({ code: 'spent' });
  });

  test('a stream is ended even with nothing for it, and destroyed by any failure', async () => {
    const { origin } = await site((response, { url }) => response.writeHead(Number(url.slice(1))).end('a'));
    const [client, empty, failed] = [new Client({ baseUri: origin }), new PassThrough(), new PassThrough()];
    await client.get('/204', { sink: empty });
    await failureOf(client.get('/404', { sink: failed }));
    expect([await empty.toArray(), failed.errored.status]).toEqual([[], 404]);
    const sink = createWriteStream(join(scratchFolder(), 'no/folder'));
    await expect(client.get('/200', { sink })).rejects.toMatchObject({
      code: 'sink-failed',
      cause: { code: 'ENOENT' },
    });
  });

  test('one whose reader leaves ends the transfer', async () => {
    const sink = new PassThrough().once('readable', () => setTimeout(() => sink.destroy(), 20));
    await expect(new Client().get((await site(endless)).origin, { sink })).rejects.toMatchObject({
      code: 'sink-failed',
    });
  });

  test('one that fails or stalls ends the transfer and its connection', async () => {
    const { origin, sockets } = await site(endless);
    const client = new Client();
    await expect(client.get(origin, { sink: join(scratchFolder(), 'no/folder') })).rejects.toMatchObject({
      code: 'sink-failed',
    });
    expect(
      await failureOf(client.get(origin, { sink: new Writable({ write() {} }), timeout: 200 })),
    ).toBeInstanceOf(TimeoutError);
    await client.close();
    await until(() => sockets.size === 0);
  });
});

test('a stream that is not read holds the server back, and closing it hangs up', async () => {
  let served;
  const { origin } = await site((response) => endless((served = response)));
  const body = (await new Client().get(origin, { stream: true })).getBody();
  expect(await body.read(10)).toHaveLength(10);
  await new Promise((resolve) => setTimeout(resolve, 300));
  expect(served.socket.bytesWritten).toBeLessThan(40e6);
  await body.close();
  await until(() => served.destroyed);
});

test('progress counts both ways, and what it throws ends the transfer', async () => {
  const { origin } = await site((response) => response.end(Buffer.alloc(300_000)));
  const steps = [];
  await new Client().post(origin, { body: 'a'.repeat(200_000), progress: (step) => steps.push(step) });
  expect(steps[0]).toEqual({ uploaded: 65536, uploadTotal: 200_000, downloaded: 0, downloadTotal: null });
  expect(steps.at(-1)).toEqual({
    uploaded: 200_000,
    uploadTotal: 200_000,
    downloaded: 300_000,
    downloadTotal: 300_000,
  });
  const enough = new Error('enough');
  const progress = () => {
    throw enough;
  };
  await expect(new Client().get(origin, { progress })).rejects.toMatchObject({
    code: 'aborted',
    cause: enough,
  });
});

test('a streamed error of more than 1 MiB is not taken for whole', async () => {
  const { origin } = await site((response) => endless(response.writeHead(500)));
  const { response } = await failureOf(new Client().get(origin, { stream: true }));
  await expect(response.getBody().text()).rejects.toMatchObject({ code: 'too-large' });
});

test.each([
  ['an answer', new Response(200)],
  ['a failure', new Error('failed')],
])('after %s, timeout leaves no timer to keep the process alive', async (_, outcome) => {
  const client = new Client({ handler: new MockHandler([outcome]), timeout: 60_000 });
  jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask', 'setImmediate'] });
  try {
    await Promise.allSettled([client.get('http://h.test')]);
    expect(jest.getTimerCount()).toBe(0);
  } finally {
    jest.useRealTimers();
  }
});
