import assert from 'node:assert/strict';
import { Message, Request, type Response } from '@urikit/http';
import fc from 'fast-check';
import { accepted, invariant, madeOf, type Target } from '../target.js';

const mostly = (usual: readonly string[], rare: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 4 }, rare);
const joined = (...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
  fc.tuple(...parts).map((texts) => texts.join(''));

// prettier-ignore
const NOISE = madeOf(['a', '1', '/', '.', ':', '?', '#', '%', '@', ',', ' ', '\t', '\r', '\n', '\r\n', '\0', 'é', '\xa0', '中'], 4);
const LINE_END = mostly(['\r\n', '\r\n', '\n'], fc.constantFrom('\r', '\r\r\n', '\r\n ', '\n\t'));
const TARGET = joined(
  fc.constantFrom('/', '/a?b', '//a', '*', 'h:443', 'http://h', 'HTTPS://h:443/'),
  mostly([''], NOISE),
);
const START_LINE = fc.oneof(
  joined(mostly(['GET ', 'CONNECT '], NOISE), TARGET, mostly([' HTTP/1.1', ' HTTP/2'], NOISE)),
  joined(
    mostly(['HTTP/1.1 '], NOISE),
    fc.constantFrom('200', '299', '099', '999'),
    mostly(['', ' ', ' OK'], NOISE),
  ),
);
const HEADER = joined(
  mostly(['Host:', 'host: ', 'X-A:', 'x-a: ', '__proto__:', '1:', '0:'], NOISE),
  mostly(['', 'h', 'h:443', '[::1]:80'], NOISE),
  LINE_END,
);
const HEADERS = fc.array(HEADER, { maxLength: 3 }).map((lines) => lines.join(''));
const MESSAGE = joined(mostly([''], LINE_END), START_LINE, LINE_END, HEADERS, LINE_END, NOISE);

function parse(data: string | Uint8Array): Request | Response {
  const isResponse = Message.parseMessage(data).startLine.startsWith('HTTP/');
  return isResponse ? Message.parseResponse(data) : Message.parseRequest(data);
}

async function contentOf(message: Request | Response): Promise<unknown[]> {
  const start =
    message instanceof Request
      ? [message.getMethod(), message.getRequestTarget(), message.getUri().toString()]
      : [message.getStatusCode(), message.getReasonPhrase()];
  return [start, message.getProtocolVersion(), message.getHeaders(), [...(await message.getBody().bytes())]];
}

export const messageTarget: Target = {
  'a message parses back from its bytes': invariant(MESSAGE, async (text) => {
    const message = accepted(() => parse(Buffer.from(text, 'latin1')));
    assert.deepEqual(await contentOf(parse(await Message.toBytes(message))), await contentOf(message));
  }),
  'a message parses back from its text': invariant(MESSAGE, async (text) => {
    const message = accepted(() => parse(text));
    assert.deepEqual(await contentOf(parse(await Message.toString(message))), await contentOf(message));
  }),
  // Whatever goes missing here is read otherwise by the next parser along.
  'every part of the head is in the result': invariant(MESSAGE, (text) => {
    const { startLine, headers, body } = accepted(() => Message.parseMessage(text));
    const fields = Object.entries(headers).flatMap(([name, values]) =>
      values.map((value) => `${name}:${value}`),
    );
    const visible = (head: string): string[] => (head.toLowerCase().match(/[^ \t\r\n]/g) ?? []).sort();
    assert.ok(text.endsWith(body));
    assert.deepEqual(visible(startLine + fields.join('')), visible(text.slice(0, text.length - body.length)));
  }),
  'maxHeaderSize refuses, or changes nothing': invariant(
    fc.tuple(MESSAGE, fc.integer({ min: 1, max: 80 })),
    ([text, maxHeaderSize]) => {
      const limited = accepted(() => Message.parseMessage(text, { maxHeaderSize }));
      assert.ok(text.length - limited.body.length <= maxHeaderSize);
      assert.deepEqual(limited, Message.parseMessage(text));
    },
  ),
};
