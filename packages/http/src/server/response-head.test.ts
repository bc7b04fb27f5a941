import { once } from 'node:events';
import { IncomingMessage, ServerResponse } from 'node:http';
import net from 'node:net';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { createListener, Response } from '../index.js';
import { serve } from '../testing/servers.js';

const utf8 = (text) => Buffer.from(text).toString('latin1');

async function* after(milliseconds) {
  await sleep(milliseconds);
  yield 'abc';
}

const BODIES = {
  text: () => 'abc',
  bytes: () => Buffer.from('abc'),
  quick: () => ['a', 'bc'],
  slow: () => after(30),
};

const values = fc.oneof(
  fc.constantFrom('é', utf8('上海.pdf'), utf8('účet'), 'a'),
  fc.uint8Array({ min: 0x80, minLength: 1 }).map((bytes) => Buffer.from(bytes).toString('latin1')),
);
const fields = (...names) =>
  fc
    .tuple(fc.shuffledSubarray(names), values)
    .map(([chosen, value]) => chosen.map((name) => [name, name === 'Content-Length' ? '3' : value]));

test('the bytes of every header are on the wire, in whatever order they were set', async () => {
  let listener;
  const { port } = await serve((incoming, outgoing) => listener(incoming, outgoing));
  const property = fc.asyncProperty(
    fields('Content-Length', 'Content-Disposition', 'X-Earlier'),
    fields('Content-Length', 'Content-Disposition', 'Location', 'Set-Cookie'),
    fc.constantFrom(...Object.keys(BODIES)),
    fc.constantFrom('GET', 'HEAD'),
    async (earlier, own, body, method) => {
      listener = (incoming, outgoing) => {
        for (const [name, value] of earlier) outgoing.setHeader(name, value);
        createListener(() => new Response(200, own, BODIES[body]()))(incoming, outgoing);
      };
      const socket = net.connect(port, '127.0.0.1').setEncoding('latin1');
      socket.write(`${method} / HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n`);
      const lines = (await socket.toArray()).join('').split('\r\n');
      const wanted = new Map([...earlier.filter(([name]) => name !== 'Content-Length'), ...own]);
      expect(lines).toEqual(expect.arrayContaining([...wanted].map((field) => field.join(': '))));
    },
  );
  await fc.assert(property, { numRuns: 80 });
});

test('an error keeps the bytes of the headers that middleware has set, while a request body is unread', async () => {
  const listener = createListener(() => Promise.reject(new Error()), { onError: () => {} });
  const { send } = await serve((incoming, outgoing) => listener(incoming, outgoing.setHeader('X-Name', 'é')));
  expect((await send({ body: 'a' })).headers['x-name']).toBe('é');
});

test("a body that fails is the response's error where the socket is only a stand-in", async () => {
  const incoming = Object.assign(new IncomingMessage(new PassThrough()), {
    method: 'GET',
    url: '/',
    headers: { host: 'a' },
    httpVersion: '1.1',
    httpVersionMajor: 1,
  });
  const outgoing = new ServerResponse({ method: 'GET' });
  const [on, cork, uncork, destroy] = Array(4).fill(() => {});
  outgoing.assignSocket({ _writableState: {}, writable: true, write: () => true, on, cork, uncork, destroy });
  async function* failing() {
    yield 'a';
    throw new Error('gone');
  }
  createListener(() => new Response(200, {}, failing()), { onError: () => {} })(incoming, outgoing);
  expect((await once(outgoing, 'error'))[0].message).toBe('The response failed');
});
