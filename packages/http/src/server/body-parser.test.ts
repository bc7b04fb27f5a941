import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { MultipartStream, ServerRequest } from '../index.js';

const MULTIPART = 'multipart/form-data; boundary=b';

/** The fields and files of a body that arrives in chunks of `size` bytes. */
async function read(bytes, type, size = Infinity) {
  const body = new ReadableStream({
    start(controller) {
      for (let at = 0; at < bytes.length; at += size) controller.enqueue(bytes.slice(at, at + size));
      controller.close();
    },
  });
  const request = await ServerRequest.fromFetch(
    new Request('http://h/', { method: 'POST', headers: { 'content-type': type }, body, duplex: 'half' }),
  );
  const files = Object.entries(request.getUploadedFiles()).map(async ([name, file]) => [
    name,
    [file.getClientFilename(), file.getClientMediaType(), await file.getStream().text()],
  ]);
  return { ...request.getParsedBody(), ...Object.fromEntries(await Promise.all(files)) };
}

/** `text` has a character for each byte, and `|` for CRLF. A refusal gives its status. */
const outcome = (text, type, size) =>
  read(Buffer.from(text.replaceAll('|', '\r\n'), 'latin1'), type, size).catch((error) => error.status);

const head = (parameters) => `Content-Disposition: form-data; ${parameters}|`;
const A = head('name=a');
const inCharset = (charset, text) => `--b|${A}Content-Type: text/plain; charset=${charset}||${text}|--b--|`;

test.each([
  [inCharset('shift_jis', '\x82\xa0'), { a: 'あ' }],
  [inCharset('"Windows-1252"', '\x80'), { a: '€' }],
  [inCharset('utf-16be', '\x00a'), { a: 'a' }],
  [inCharset('nonsense', '\x80'), 415],
  [inCharset('shift_jis', '\x82'), 400],
  [`--b|${A}|\xe9|--b--`, 400],
  [
    `--b|${head('name="\xc1"')}|\xc2|--b|${head('name=_charset_')}|koi8-r|--b--`,
    { а: 'б', _charset_: 'koi8-r' },
  ],
  [`--b \t|${A}|1|--b |${head('name=c')}|2|--b-- |`, { a: '1', c: '2' }],
  [`preamble|--b|${A}|1|--b--|epilogue`, { a: '1' }],
  [`--b|${A}|--b|${head('name=c')}||--b--`, { a: '', c: '' }],
  ['--b|content-disposition:FORM-DATA;| NAME = "a;b" ;||1|--b--', { 'a;b': '1' }],
  [`--b|${head('name="a\\b\\"c"')}|1|--b|${head('name="d\\"')}|2|--b--`, { 'a\\b"c': '1', 'd\\': '2' }],
  [`--b|${head('name=f; filename="C:\\x\\\xc3\xa9.txt"')}|1|--b--`, { f: ['é.txt', 'text/plain', '1'] }],
  [`--b|${head('name=f; filename="\xe9"')}|1|--b--`, { f: ['é', 'text/plain', '1'] }],
  [`--b|${head('name=f; filename="a/.."')}|1|--b--`, { f: ['', 'text/plain', '1'] }],
  [
    `--b|${head("name=f; filename*=UTF-8''..%2F%E2%82%AC; filename=e")}|1|--b--`,
    { f: ['€', 'text/plain', '1'] },
  ],
  [`--b|${A}Content-Type: Application/Octet-Stream||1|--b--`, { a: [null, 'application/octet-stream', '1'] }],
  [`--b|${head('name=f; filename=x')}Content-Type: a/b; c="d||1|--b--`, { f: ['x', 'a/b', '1'] }],
  [`--b|${head('name=f; filename=x')}Content-Type: a/b; c="d", e/f||1|--b--`, { f: ['x', 'a/b', '1'] }],
  ['', {}],
  [`--b|${A}|1|--bc|2|--b--`, 400],
  [`--b|${A}|1|--b--c|2|--b--`, 400],
  [`--b|no colon|${A}|1|--b--`, 400],
  ['--b|Content-Type: text/plain||1|--b--', 400],
  ['--b|Content-Disposition: attachment; name=a||1|--b--', 400],
  [`--b|${head('name="a')}|1|--b--`, 400],
  [`--b|${A}${A}|1|--b--`, 400],
  [`--b|${A}--b|${A}|1|--b--`, 400],
  [`--b|${A}|1|--b`, 400],
])('multipart %j', async (text, want) => {
  for (const size of [Infinity, 1]) expect(await outcome(text, MULTIPART, size)).toEqual(want);
});

test("a part's head has a limit", async () => {
  expect(await outcome(`--b|X: ${'x'.repeat(90_000)}|${A}|1|--b--`, MULTIPART)).toBe(413);
});

test.each([
  ['application/x-www-form-urlencoded; charset=ISO-8859-1', '%E9=%E9+%2B&b=\xe9', { é: 'é +', b: 'é' }],
  ['application/x-www-form-urlencoded; charset=shift_jis', 'a=%83A', { a: 'ア' }],
  ['application/x-www-form-urlencoded; charset=nonsense', 'a=%E9', 415],
  ['application/x-www-form-urlencoded', 'a=\xe9', 400],
  ['application/json; charset=iso-8859-1', '{"a":"\xe9"}', { a: 'é' }],
  ['application/json; charset=iso-8859-1', '{"a":"\xc3\xa9"}', { a: 'é' }],
  ['application/json; charset=utf-16le', [...'{"a":1}', ''].join('\0'), { a: 1 }],
  ['application/json', '\xef\xbb\xbf{"a":1}', { a: 1 }],
  ['application/json', '{"a":"\xe9"}', 400],
  ['multipart/form-data; charset=iso-8859-1; boundary="b"', `--b|${A}|\xe9|--b--`, { a: 'é' }],
])('%s: %j', async (type, text, want) => {
  expect(await outcome(text, type)).toEqual(want);
});

test('a form comes back as it was sent, however it is cut into chunks', async () => {
  const text = fc.string({ unit: fc.constantFrom('\r\n', '\r', '-', '--', '\r\n--b', 'é', ' ', '"', ';') });
  await fc.assert(
    fc.asyncProperty(text, text, text, fc.integer({ min: 1, max: 40 }), async (name, value, file, size) => {
      const parts = [
        { name: `a${name}`, contents: value },
        { name: 'f', filename: 'f.txt', contents: file },
      ];
      const form = new MultipartStream(parts, 'bound');
      expect(await read(await form.bytes(), form.getContentType(), size)).toEqual({
        [`a${name}`]: value,
        f: ['f.txt', 'text/plain', file],
      });
    }),
  );
});
