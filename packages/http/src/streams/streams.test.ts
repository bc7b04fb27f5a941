import { once } from 'node:events';
import {
  createReadStream,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import {
  AppendStream,
  BufferStream,
  CachingStream,
  DroppingStream,
  FnStream,
  InflateStream,
  LazyOpenStream,
  LimitStream,
  MultipartStream,
  NoSeekStream,
  PumpStream,
  StreamDecorator,
  TemporaryStream,
  Utils,
} from '../index.js';

const { streamFor } = Utils;
const folder = mkdtempSync(join(tmpdir(), 'streams-'));
afterAll(() => rmSync(folder, { recursive: true }));

const TEXT = '{"é":"0123456789"}';
const BYTES = new TextEncoder().encode(TEXT);
const FILE = join(folder, 'a.json');
writeFileSync(FILE, TEXT);

const pieces = () => [BYTES.slice(0, 3), '', BYTES.slice(3)];
const show = (bytes) => Buffer.from(bytes).toString();
const failsWith = (promise, code) => expect(promise).rejects.toMatchObject({ code });

async function holding(stream) {
  await stream.write(TEXT);
  if (stream.isSeekable()) await stream.rewind();
  return stream;
}

const MULTIPART = `--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n${TEXT}\r\n--b--\r\n`;

describe.each([
  ['text', () => streamFor(TEXT)],
  ['bytes', () => streamFor(BYTES.buffer)],
  ['a Blob', () => streamFor(new Blob(pieces()))],
  ['an iterator', () => streamFor(pieces().values())],
  ['a Node stream', () => streamFor(createReadStream(FILE))],
  ['a web stream', () => streamFor(new Blob(pieces()).stream())],
  ['PumpStream', (rest = pieces()) => new PumpStream(() => rest.shift())],
  ['TemporaryStream on disk', () => holding(new TemporaryStream('', { maxMemory: 4 }))],
  ['AppendStream', () => new AppendStream(pieces().map((piece) => streamFor(piece)))],
  ['AppendStream that cannot seek', () => new AppendStream(pieces().map((piece) => streamFor([piece])))],
  ['BufferStream', () => holding(new BufferStream())],
  ['CachingStream', () => new CachingStream(streamFor(pieces()))],
  ['DroppingStream', () => holding(new DroppingStream(streamFor(), 99))],
  ['FnStream', () => FnStream.decorate(streamFor(TEXT), {})],
  ['InflateStream', () => new InflateStream(streamFor(gzipSync(TEXT)))],
  ['LazyOpenStream', () => new LazyOpenStream(FILE, 'r')],
  ['LimitStream', () => new LimitStream(streamFor(`ab${TEXT}c`), BYTES.length, 2)],
  ['LimitStream that cannot seek', () => new LimitStream(streamFor(['a', `b${TEXT}c`]), BYTES.length, 2)],
  ['MultipartStream', () => new MultipartStream([{ name: 'a', contents: TEXT }], 'b'), MULTIPART],
  ['NoSeekStream', () => new NoSeekStream(streamFor(TEXT))],
  ['StreamDecorator', () => new StreamDecorator(streamFor(TEXT))],
])('the contract, for %s', (_, make, text = TEXT) => {
  const bytes = new TextEncoder().encode(text);

  test('reads in order, and knows its place and its end', async () => {
    const stream = await make();
    expect([null, bytes.length]).toContain(await stream.getSize());
    expect([[...(await stream.read(5))], stream.tell(), stream.eof()]).toEqual([
      [...bytes.slice(0, 5)],
      5,
      false,
    ]);
    expect([...(await stream.getContents())]).toEqual([...bytes.slice(5)]);
    expect([(await stream.read(1)).length, stream.eof()]).toEqual([0, true]);
  });

  test('gives its whole body again, or says that it is spent', async () => {
    const stream = await make();
    const [first, second] = [stream.text(), stream.text()];
    await (stream.isSeekable() ? expect(second).resolves.toBe(text) : failsWith(second, 'spent'));
    expect(await first).toBe(text);
  });

  test('seeks just if it says so', async () => {
    const stream = await make();
    if (!stream.isSeekable()) return failsWith(stream.seek(0), 'not-seekable');
    for (const [offset, whence, at] of [
      [-4, 'end', bytes.length - 4],
      [1, 'start', 1],
      [2, 'current', 6],
      [99, 0, 99],
      [0, 0, 0],
    ]) {
      await stream.seek(offset, whence);
      expect([...(await stream.read(3))]).toEqual([...bytes.slice(at, at + 3)]);
    }
  });

  test('writes just if it says so', async () => {
    const stream = await make();
    await (stream.isWritable()
      ? expect(stream.write('é')).resolves.toBe(2)
      : failsWith(stream.write('é'), 'not-writable'));
  });

  test('becomes a Node stream and a web stream', async () => {
    expect(show(Buffer.concat(await (await make()).toNodeStream().toArray()))).toBe(text);
    expect(await new Response((await make()).toWebStream()).text()).toBe(text);
  });

  test.each(['close', 'detach'])('is of no use after %s', async (method) => {
    const stream = await make();
    await stream[method]();
    await stream.close();
    expect([stream.isReadable(), stream.isWritable(), await stream.getSize()]).toEqual([false, false, null]);
    await failsWith(stream.text(), 'closed');
  });
});

test('a temporary stream holds what was written, in memory or on disk', async () => {
  const writes = fc.array(fc.tuple(fc.nat(20), fc.uint8Array({ minLength: 1, maxLength: 9 })), {
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(writes, fc.nat(30), async (steps, maxMemory) => {
      const stream = new TemporaryStream('', { maxMemory });
      const model = [];
      for (const [at, bytes] of steps) {
        await stream.seek(at);
        await stream.write(bytes);
        bytes.forEach((byte, index) => (model[at + index] = byte));
      }
      expect([...(await stream.bytes())]).toEqual(Array.from(model, (byte = 0) => byte));
      await stream.close();
    }),
    { numRuns: 100 },
  );
});

test('a source that fails, or ends short, never looks whole', async () => {
  const failing = streamFor(createReadStream(join(folder, 'missing')));
  await failsWith(failing.read(), 'ENOENT');
  await failsWith(failing.read(), 'ENOENT');
  await failsWith(streamFor(['ab'], { size: 3 }).text(), 'truncated');
});

test('closing destroys a Node stream, and detaching hands it over', async () => {
  const [closed, detached] = [Readable.from(['a']), Readable.from(['a'])];
  await streamFor(closed).close();
  expect([closed.destroyed, await streamFor(detached).detach(), detached.destroyed]).toEqual([
    true,
    detached,
    false,
  ]);
});

test('what is no body is refused, and a stream is no string', () => {
  expect(() => streamFor({ a: 1 })).toThrow('stringify');
  expect(() => `${streamFor('a')}`).toThrow('text()');
});

test('BufferStream asks to slow down and DroppingStream drops', async () => {
  const [buffer, dropping] = [new BufferStream(4), new DroppingStream(streamFor(), 4)];
  expect([
    await buffer.write('abc'),
    await buffer.write('de'),
    buffer.getMetadata('hwm'),
    await buffer.text(),
  ]).toEqual([3, 0, 4, 'abcde']);
  expect([await dropping.write('abc'), await dropping.write('de'), await dropping.text()]).toEqual([
    3,
    1,
    'abcd',
  ]);
});

test('text() goes through the read and rewind of an FnStream', async () => {
  const [inner, calls] = [streamFor('ab'), []];
  const stream = FnStream.decorate(inner, {
    rewind: () => (calls.push('rewind'), inner.rewind()),
    read: () => (calls.push('read'), inner.read()),
  });
  await inner.read(1);
  expect([await stream.text(), calls]).toEqual(['ab', ['rewind', 'read', 'read']]);
  expect(() => new FnStream({}).tell()).toThrow('no tell()');
});

test('InflateStream reads three formats, and refuses a bomb and a stump', async () => {
  for (const pack of [gzipSync, deflateSync, deflateRawSync])
    expect(await new InflateStream(streamFor(pack(TEXT))).json()).toEqual({ é: '0123456789' });
  await failsWith(
    new InflateStream(streamFor(gzipSync(Buffer.alloc(1e6))), { maxSize: 1000 }).bytes(),
    'too-large',
  );
  await failsWith(new InflateStream(streamFor(gzipSync(TEXT).subarray(0, -6))).bytes(), 'invalid-data');
});

test('a file is opened on first use, and by tryFopen at once', async () => {
  const path = join(folder, 'new');
  const stream = new LazyOpenStream(path, 'a');
  await failsWith(Utils.tryFopen(path, 'r'), 'io');
  writeFileSync(path, 'a');
  await stream.write('b');
  await stream.close();
  expect(readFileSync(path, 'utf8')).toBe('ab');
});

test("the platform's formData() reads a MultipartStream, awkward names included", async () => {
  const name = 'é"; x="\r\ny';
  const stream = new MultipartStream([
    { name, contents: '--\r\n' },
    { name: 'file', contents: new LazyOpenStream(FILE) },
    { name: 'file', contents: pieces(), filename: `${name}.png` },
  ]);
  const form = await new Response(stream.toWebStream(), {
    headers: { 'content-type': stream.getContentType() },
  }).formData();
  const files = await Promise.all(
    form.getAll('file').map(async (file) => [file.name, file.type, await file.text()]),
  );
  expect([form.get(name), ...files]).toEqual([
    '--\r\n',
    ['a.json', 'application/json', TEXT],
    [`${name}.png`, 'image/png', TEXT],
  ]);
});

test('Utils copies, hashes and reads lines', async () => {
  const [source, copy] = [streamFor('ab\ncdef'), streamFor()];
  expect([await Utils.readLine(source), await Utils.readLine(source, 2)]).toEqual(['ab\n', 'c']);
  expect(await Utils.readLine(Utils.streamFor('ab\nc'), null)).toBe('ab\n');
  expect(await Utils.hash(streamFor('abc'), 'md5')).toBe('900150983cd24fb0d6963f7d28e17f72');
  await Utils.hash(source, 'md5');
  await Utils.copyToStream(source, copy, 2);
  expect([await copy.text(), await Utils.copyToString(source)]).toEqual(['de', 'f']);
});

test('destroying its Node stream closes a stream, and a spent Node stream is no empty body', async () => {
  const [waiting, spent] = [new Readable({ read() {} }), Readable.from(['a'])];
  await once(streamFor(waiting).toNodeStream().resume().destroy(), 'close');
  await spent.toArray();
  expect(waiting.destroyed).toBe(true);
  await failsWith(streamFor(spent).text(), 'spent');
});

test('a stream keeps to its bounds', async () => {
  const source = streamFor([new Uint8Array(200_000)]);
  await new LimitStream(source, 70_000).bytes();
  expect(await source.getContents()).toHaveLength(130_000);
  expect(await new CachingStream(streamFor(['abc']), streamFor('0123456')).text()).toBe('abc');
  const dropping = new DroppingStream(streamFor(), 3);
  expect(await Promise.all([dropping.write('abc'), dropping.write('def')])).toEqual([3, 0]);
});

test('toNodeWritable writes at the position, leaves the stream open and passes a failure on', async () => {
  const stream = streamFor();
  await stream.write('>');
  await pipeline(Readable.from(pieces()), stream.toNodeWritable());
  expect(await stream.text()).toBe(`>${TEXT}`);
  await failsWith(pipeline(Readable.from(['a']), streamFor(['b']).toNodeWritable()), 'not-writable');
});

test('a misspelt limit on inflation is refused', () => {
  expect(() => new InflateStream(streamFor(), { maxsize: 1 })).toThrow(/maxsize/);
});

test.each(['', 'a\r\nb', 'a; b', 'a'.repeat(71)])('%j is refused as a boundary', (boundary) => {
  expect(() => new MultipartStream([], boundary)).toThrow(/A boundary is/);
});

(existsSync('/proc/self/fd') ? test : test.skip)(
  "a temporary stream's file is for its owner alone",
  async () => {
    const stream = new TemporaryStream('', { maxMemory: 1 });
    await stream.write('x'.repeat(4321));
    const modes = readdirSync('/proc/self/fd')
      .map((fd) => statSync(`/proc/self/fd/${fd}`, { throwIfNoEntry: false }))
      .filter((stats) => stats?.nlink === 0 && stats.size === 4321)
      .map(({ mode }) => mode & 0o777);
    await stream.close();
    expect(modes).toEqual([0o600]);
  },
);
