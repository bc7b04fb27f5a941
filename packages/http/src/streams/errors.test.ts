import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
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
  UploadedFile,
  Utils,
} from '../index.js';
import { foreignErrors } from '../testing/wrong-types.js';

const MISSING = join(tmpdir(), 'urikit-no-such-folder', 'file');
const STREAM = Symbol('a new stream');
const fresh = (args) => args.map((arg) => (arg === STREAM ? Utils.streamFor('abc') : arg));

/** A wrong argument may show only later, so the stream is put to use. */
async function use(stream) {
  stream.getMetadata('a');
  await stream.getSize();
  await stream.read(1);
  await stream.close();
}

const making = (Class, args) => [`new ${Class.name}`, (...given) => use(new Class(...fresh(given))), args];

test.each([
  making(AppendStream, [[]]),
  making(BufferStream, [1]),
  making(CachingStream, [STREAM, undefined]),
  making(DroppingStream, [STREAM, 1]),
  making(FnStream, [{}, STREAM]),
  making(InflateStream, [STREAM, {}]),
  making(LazyOpenStream, [MISSING, 'r']),
  making(LimitStream, [STREAM, 1, 1]),
  making(MultipartStream, [[], 'a']),
  making(NoSeekStream, [STREAM]),
  making(PumpStream, [() => false, {}]),
  making(StreamDecorator, [STREAM]),
  making(TemporaryStream, ['a', {}]),
  ...['size', 'metadata', 'onClose'].map((key) => [
    `the option ${key}`,
    (value) => use(new PumpStream(() => false, { [key]: value })),
    [1],
  ]),
  ...['name', 'contents', 'filename', 'headers'].map((key) => [
    `a part's ${key}`,
    (value) => use(new MultipartStream([{ name: 'a', contents: 'b', [key]: value }])),
    ['a'],
  ]),
  ['a part with only a name', (name) => new MultipartStream([{ name }]), ['a']],
  ['a method of FnStream', (close) => use(FnStream.decorate(Utils.streamFor(), { close })), [1]],
  ...['read', 'write', 'seek', 'getMetadata'].map((name) => [
    name,
    (...args) => Utils.streamFor('abc')[name](...args),
    [0, 0],
  ]),
  ...['a', [], new Blob([])].map((source) => [
    `streamFor of ${source.constructor.name}`,
    (...args) => use(Utils.streamFor(...args)),
    [source, {}],
  ]),
  ...Object.entries({
    copyToStream: [STREAM, STREAM, 1],
    copyToString: [STREAM, 1],
    hash: [STREAM, 'sha256', false],
    readLine: [STREAM, 2],
    tryFopen: [MISSING, 'r'],
  }).map(([name, args]) => [name, (...given) => Utils[name](...fresh(given)), args]),
])('%s throws only its own errors for an argument of the wrong type', async (_, call, args) => {
  expect(await foreignErrors(call, args)).toEqual([]);
});

function locked() {
  const source = new ReadableStream();
  source.getReader();
  return source;
}

test.each([
  ['reading a missing file', 'io', () => new LazyOpenStream(MISSING).text()],
  ['writing into a missing folder', 'io', () => new LazyOpenStream(MISSING, 'w').write('a')],
  ['reading a folder', 'io', () => new LazyOpenStream(tmpdir()).text()],
  ['moving a missing upload', 'io', () => new UploadedFile(MISSING, 1).moveTo(`${MISSING}2`)],
  ['a web stream that has another reader', 'spent', () => Utils.streamFor(locked()).text()],
  ['an unknown hash', 'invalid-argument', () => Utils.hash(Utils.streamFor(), 'sha0')],
  ['copying NaN bytes', 'invalid-argument', () => Utils.copyToStream(...fresh([STREAM, STREAM, NaN]))],
  ['a line of NaN bytes', 'invalid-argument', () => Utils.readLine(Utils.streamFor('a'), NaN)],
])('%s fails with %s', async (_, code, call) => {
  await expect(call()).rejects.toMatchObject({ code });
});

test("an error of the caller's own source passes as it is", async () => {
  const error = new RangeError('mine');
  await expect(Utils.streamFor(() => Promise.reject(error)).text()).rejects.toBe(error);
});
