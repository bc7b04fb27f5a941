import { expect, test } from '@jest/globals';
import { CachingStream, PumpStream } from '@urikit/http';
import fc from 'fast-check';
import { Client, ClientResponse } from '../index.js';
import { failureOf, site } from '../testing/sites.js';

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

/** A response whose body arrives in chunks of these sizes, over and over. */
function arriving(content, sizes, type = 'text/plain') {
  const bytes = Buffer.from(content);
  let [position, turn] = [0, 0];
  const pump = () =>
    position < bytes.length && bytes.subarray(position, (position += sizes[turn++ % sizes.length]));
  return new ClientResponse(200, { 'Content-Type': type }, new PumpStream(pump));
}

const CUTS = [[1], [2], [3], [1, 1000], [1000]];

test.each(
  [
    ['', []],
    ['\n', ['']],
    ['a\nb\r\nc\rd', ['a', 'b', 'c', 'd']],
    ['a\r\r\n\n\r', ['a', '', '', '']],
    ['\ufeff\ufeffé😀\n\ufeff\u2028', ['\ufeffé😀', '\ufeff\u2028']],
    [[0x61, 0xf0, 0x9f], ['a\ufffd']],
    [[0x80, 10, 0x93], ['€', '“'], 'text/plain; charset=windows-1252'],
    [[0x80], ['€'], 'text/plain; charset=windows-1252'],
    [Buffer.from('\ufeffa\r\n😀', 'utf16le'), ['a', '😀']],
    ['\ufeffé', ['é'], 'text/plain; charset=latin1'],
    ['é', ['é'], 'text/plain; charset=nonsense'],
  ].map(([content, lines, type]) => ({ content, lines, type })),
)('the lines of $content', async ({ content, lines, type }) => {
  for (const sizes of CUTS) expect(await all(arriving(content, sizes, type).lines())).toEqual(lines);
});

test('the lines are those of text(), wherever the chunks end', async () => {
  const piece = fc.constantFrom('\r', '\n', 'a', 'é', '😀', '\ufeff', [0xf0, 0x9f], [0x80], [0xef]);
  const sizes = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 30 }), sizes, async (pieces, cuts) => {
      const bytes = Buffer.concat(pieces.map((each) => Buffer.from(each)));
      const lines = (await new ClientResponse(200, {}, bytes).text()).split(/\r\n|\r|\n/);
      if (lines.at(-1) === '') lines.pop();
      expect(await all(arriving(bytes, cuts).lines())).toEqual(lines);
    }),
  );
});

test.each([
  ['\ufeffdata: é😀\n\n', [{ data: 'é😀' }]],
  ['data:a\ndata\ndata:  b\n\n', [{ data: 'a\n\n b' }]],
  ['data\n\ndata\ndata\n\n', [{ data: '' }, { data: '\n' }]],
  ['event: add\ndata: a\n\ndata: b\n\n', [{ event: 'add', data: 'a' }, { data: 'b' }]],
  ['event: lost\n\n\n: ping\n\nretry: x\nodd: 1\ndata: a\n\n', [{ data: 'a' }]],
  [
    'id: 1\ndata: a\n\ndata: b\n\nid\ndata: c\n\n',
    [{ data: 'a', id: '1' }, { data: 'b', id: '1' }, { data: 'c' }],
  ],
  ['id: 1\n\nid: 2\0\ndata: a\n\n', [{ data: 'a', id: '1' }]],
  ['data: a\n\ndata: unfinished\n', [{ data: 'a' }]],
])('the events of %j', async (text, events) => {
  const expected = events.map((each) => ({ event: 'message', id: '', ...each }));
  for (const lineBreak of ['\n', '\r', '\r\n'])
    for (const sizes of CUTS) {
      const response = arriving(text.replaceAll('\n', lineBreak), sizes, 'text/event-stream; charset=latin1');
      expect(await all(response.events())).toEqual(expected);
    }
});

test.each(CUTS.map((sizes) => [sizes]))(
  'maxLength is exact, and what came before is given: %j',
  async (sizes) => {
    const lines = arriving('abc\r\nabcd\n', sizes).lines({ maxLength: 3 });
    expect((await lines.next()).value).toBe('abc');
    expect(await failureOf(lines.next())).toMatchObject({ name: 'StreamError', code: 'too-large' });

    const text = `${': ping\n'.repeat(9)}data:1234\ndata:1234\n\n${'data:123\n'.repeat(3)}\n`;
    const events = arriving(text, sizes).events({ maxLength: 9 });
    expect((await events.next()).value.data).toBe('1234\n1234');
    await expect(events.next()).rejects.toThrow("An event's data is longer than maxLength, 9 characters");
  },
);

test.each([
  ['lines', 'a'.repeat(65536)],
  ['events', `data: ${'a'.repeat(65536)}\n`],
])('%s() has a limit by default', async (method, chunk) => {
  const response = new ClientResponse(200, {}, new PumpStream(() => chunk));
  await expect(all(response[method]())).rejects.toThrow('maxLength, 8388608 characters');
});

test.each([{ maxLength: -1 }, { maxLength: '5' }, { maxSize: 5 }])('refuses the options %j', (options) => {
  expect(() => new ClientResponse().lines(options)).toThrow(/maxLength/);
  expect(() => new ClientResponse().events(options)).toThrow(/maxLength/);
});

test.each([
  ['memory', 100],
  ['a file', 3000],
])('a body that is stored in %s can be read again, by two loops at once', async (_, count) => {
  const data = Array.from({ length: count }, (_each, index) => String(index).padEnd(1000));
  const text = data.map((each) => `data:${each}\n\n`).join('');
  const response = await new Client().get((await site((out) => out.end(text))).origin);
  for await (const line of response.lines()) if (line) break;
  const [events, lines] = await Promise.all([all(response.events()), all(response.lines())]);
  expect(events.map((each) => each.data)).toEqual(data);
  expect([`${lines.join('\n')}\n`, await response.text()]).toEqual([text, text]);
  await response.getBody().close();
});

test('a streamed body that was read from is refused', async () => {
  const response = arriving('a\nb\n', [1]);
  await response.getBody().read();
  expect((await failureOf(all(response.lines()))).code).toBe('spent');
});

test('leaving closes the source behind a CachingStream', async () => {
  const source = new PumpStream(() => 'a\n');
  await new ClientResponse(200, {}, new CachingStream(source)).lines().return();
  expect(source.isReadable()).toBe(false);
});
