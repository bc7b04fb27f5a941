import { existsSync, readdirSync, readlinkSync } from 'node:fs';
import { connect } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { createListener, MultipartStream, PumpStream, Response, ServerRequest } from '../index.js';
import { PROTOCOLS, serve } from '../testing/servers.js';

const MIB = 1024 * 1024;
const typed = (type, body, headers) => ({ body, headers: { 'content-type': type, ...headers } });
const multipart = async (parts) =>
  typed('multipart/form-data; boundary=b', await new MultipartStream(parts, 'b').bytes());
const file = (size) => ({ name: 'f', filename: 'a', contents: 'x'.repeat(size) });

async function describeBody(request) {
  const uploads = Object.values(request.getUploadedFiles()).flat();
  const files = await Promise.all(
    uploads.map(async (each) => [
      each.getClientFilename(),
      each.getError() || (await each.getStream().bytes()).length,
    ]),
  );
  const parsed = request.getParsedBody();
  return new Response(
    200,
    {},
    JSON.stringify([parsed ?? (await request.getBody().bytes()).length, ...files]),
  );
}

/** What this process's descriptors for temporary streams point to. Only Linux can tell. */
function temporaryFiles() {
  const targets = readdirSync('/proc/self/fd').map((fd) =>
    existsSync(`/proc/self/fd/${fd}`) ? readlinkSync(`/proc/self/fd/${fd}`) : '',
  );
  return targets.filter((target) => /urikit-[\da-f-]{36}/.test(target));
}

async function* slowly(...chunks) {
  for (const chunk of chunks) yield await setTimeout(60, chunk);
}

async function until(holds) {
  for (let tries = 0; !holds() && tries < 500; tries++) await setTimeout(10);
  expect(holds()).toBe(true);
}

describe.each(PROTOCOLS)('over %s', (protocol) => {
  const start = (handler, options) => serve(createListener(handler, options), protocol);

  test('bodies are parsed by their type', async () => {
    const { send } = await start(describeBody);
    const parts = [
      { name: 'é"', contents: 'ü' },
      { name: 'f', filename: '../../é.txt', contents: 'x'.repeat(3 * MIB) },
      { name: 'f', filename: '', contents: '' },
    ];
    const cases = [
      [typed('application/ld+json; charset=utf-8', '{"a":1}'), [{ a: 1 }]],
      [typed('application/json', gzipSync('[1]'), { 'content-encoding': 'gzip' }), [[1]]],
      [typed('application/x-www-form-urlencoded', 'a=1+2&a=%C3%A9'), [{ a: ['1 2', 'é'] }]],
      [typed('text/plain', 'x'.repeat(3 * MIB)), [3 * MIB]],
      [await multipart(parts), [{ 'é"': 'ü' }, ['é.txt', 3 * MIB], ['', 4]]],
      [await multipart([]), [{}]],
    ];
    for (const [request, want] of cases) expect(JSON.parse((await send(request)).text)).toEqual(want);
  });

  test("the client's faults get their status", async () => {
    const { send } = await start(describeBody, {
      maxBodySize: 5000,
      maxParsedSize: 100,
      maxParts: 3,
      maxFiles: 1,
      maxFileSize: 10,
    });
    const whole = await multipart([file(10)]);
    const cases = [
      [whole, 200],
      [typed('text/plain', 'x'.repeat(5001)), 413],
      [typed('application/json', `"${'x'.repeat(99)}"`), 413],
      [typed('application/json', gzipSync(' '.repeat(9999)), { 'content-encoding': 'gzip' }), 413],
      [typed('application/x-www-form-urlencoded', 'a&b&c&d'), 413],
      [await multipart([file(11)]), 413],
      [await multipart([file(1), file(1)]), 413],
      [await multipart(Array(4).fill({ name: 'a', contents: '' })), 413],
      [await multipart(Array(2).fill({ name: 'a', contents: 'x'.repeat(60) })), 413],
      [await multipart([{ name: '', contents: 'x'.repeat(101) }]), 413],
      [
        typed(whole.headers['content-type'], gzipSync(`${' '.repeat(5000)}\r\n${Buffer.from(whole.body)}`), {
          'content-encoding': 'gzip',
        }),
        413,
      ],
      [typed('application/json', '{'), 400],
      [typed('multipart/form-data', 'a'), 400],
      [typed('multipart/form-data; boundary=b', 'nothing of the kind'), 400],
      [{ ...whole, body: whole.body.slice(0, -12) }, 400],
      [typed('application/json', '1', { 'content-encoding': 'zstd' }), 415],
    ];
    for (const [index, [request, status]] of cases.entries())
      expect([index, (await send(request)).status]).toEqual([index, status]);
  });

  test.each([
    [{ 'content-length': 1e9 }, 1],
    [{}, 11],
  ])('the 413 comes before the end of a body with %j', async (headers, size) => {
    const { request, reply } = (await start(describeBody, { maxBodySize: 10 })).open({
      method: 'PUT',
      headers,
    });
    request.on('error', () => {}).write('x'.repeat(size));
    expect((await reply).status).toBe(413);
  });

  (existsSync('/proc/self/fd') ? test : test.skip)(
    'a client that hangs up in an upload leaves nothing open',
    async () => {
      const errors = [];
      // Other tests in this process may have left some for the garbage collector.
      const earlier = temporaryFiles();
      const ours = () => temporaryFiles().filter((target) => !earlier.includes(target));
      const { body, headers } = await multipart([file(4 * MIB)]);
      const { request, reply } = (await start(describeBody, { onError: (error) => errors.push(error) })).open(
        { method: 'POST', headers },
      );
      reply.catch(() => {});
      request.on('error', () => {}).write(body.slice(0, 3 * MIB));
      await until(() => ours()[0]?.endsWith('(deleted)') === true);
      request.destroy();
      await until(() => ours().length === 0);
      expect(errors).toEqual([]);
    },
  );

  test('a body that was cut off is never taken for whole', async () => {
    let outcome;
    const handler = async (request) => {
      outcome = 'reading';
      outcome = await request
        .getBody()
        .text()
        .catch((error) => error.code);
      return new Response();
    };
    const { request, reply } = (await start(handler)).open({ method: 'PUT' });
    reply.catch(() => {});
    request.on('error', () => {}).write('x');
    await until(() => outcome === 'reading');
    request.destroy(new Error('gone'));
    await until(() => outcome === 'aborted');
  });

  test('a failing handler gives a 500 that tells nothing, and the server lives on', async () => {
    const errors = [];
    const failing = () => Promise.reject(new Error('secret'));
    const results = [
      failing,
      () => 'text',
      () => new Response(200, { 'Content-Length': 9 }, 'a'),
      () => new Response(200, { 'X-A': 1 }, failing),
      () => new globalThis.Response('ok'),
    ];
    const { send } = await start(() => results.shift()(), { onError: (error) => errors.push(error) });
    for (let count = 0; count < 4; count++)
      expect(await send()).toMatchObject({ status: 500, text: 'Internal Server Error\n' });
    expect([(await send()).text, errors.length]).toEqual(['ok', 4]);
  });

  test('a response that fails midway is cut off', async () => {
    async function* body() {
      yield 'a';
      await setTimeout(20);
      throw new Error('late');
    }
    const { send } = await start(() => new Response(200, {}, body()), { onError: () => {} });
    await expect(send()).rejects.toThrow(/aborted|INTERNAL_ERROR/);
  });

  test('a live body is sent as it comes, and closed when the client goes', async () => {
    let isClosed = false;
    const chunks = ['first'];
    const body = new PumpStream(() => chunks.shift() ?? new Promise(() => {}), {
      onClose: () => (isClosed = true),
    });
    const { request, reply } = (await start(() => new Response(200, {}, body))).open();
    request.end();
    for await (const chunk of (await reply).body) if (String(chunk) === 'first') break;
    await until(() => isClosed);
  });

  test.each(['a', 'é'])('a header keeps its bytes beside the body %s', async (text) => {
    const { send } = await start(() => new Response(200, { 'X-A': '\xe9' }, text));
    expect(await send()).toMatchObject({ text, headers: { 'x-a': '\xe9' } });
  });

  test('a list of values is sent, and too long a body is cut off', async () => {
    const responses = [{ 'Content-Language': ['en', 'de'] }, { 'Content-Length': 1 }].map(
      (headers) => new Response(200, headers, slowly('a', 'b')),
    );
    const { send } = await start(() => responses.shift(), { onError: () => {} });
    expect(await send()).toMatchObject({ text: 'ab', headers: { 'content-language': 'en, de' } });
    await expect(send()).rejects.toThrow(/aborted|INTERNAL_ERROR/);
  });

  test('a body that is read after the answer is spent, not empty', async () => {
    let body;
    const { send } = await start((request) => ((body = request.getBody()), new Response(202)));
    await send({ body: 'a' });
    await expect(body.text()).rejects.toMatchObject({ code: 'spent' });
  });

  test('one response serves many requests, with its length and its cookies', async () => {
    const response = new Response(
      200,
      { 'Set-Cookie': ['a=1', 'b=2'], Connection: 'close', 'Keep-Alive': 'timeout=1' },
      'é',
    );
    const { send } = await start(() => response);
    const headers = { 'content-length': '2', 'set-cookie': ['a=1', 'b=2'] };
    expect(await Promise.all([send(), send(), send({ method: 'HEAD' })])).toMatchObject([
      { text: 'é', headers },
      { text: 'é' },
      { text: '', headers },
    ]);
  });
});

test('headers that Node refuses give a 500, even before a slow body', async () => {
  const listener = createListener(() => new Response(200, { 'Content-Length': 1 }, slowly('a')), {
    onError: () => {},
  });
  const { send } = await serve((incoming, outgoing) =>
    listener(incoming, outgoing.setHeader('Trailer', 'X')),
  );
  expect((await send()).status).toBe(500);
});

test('a body that other code has read is spent, not empty', async () => {
  const { send } = await serve(async (incoming, outgoing) => {
    await incoming.toArray();
    const request = await ServerRequest.fromNode(incoming);
    outgoing.end(
      await request
        .getBody()
        .text()
        .catch(({ code }) => code),
    );
  });
  expect((await send({ body: 'a' })).text).toBe('spent');
});

test('a streamed body that is short of its length is cut off', async () => {
  const errors = [];
  const listener = createListener(() => new Response(200, { 'Content-Length': 3 }, slowly('a')), {
    onError: ({ code }) => errors.push(code),
  });
  await expect((await serve(listener)).send()).rejects.toThrow('aborted');
  expect(errors).toEqual(['invalid-header']);
});

(existsSync('/proc/self/fd') ? test : test.skip).each([
  ['is answered', 'a', 200],
  ['has a field that is refused', `a${'[b]'.repeat(99)}`, 400],
])('an upload leaves no file open if its form %s', async (_, name, status) => {
  const earlier = temporaryFiles();
  const { send } = await serve(createListener(() => new Response(), { query: { nested: true } }));
  expect((await send(await multipart([file(3 * MIB), { name, contents: '' }]))).status).toBe(status);
  await until(() => temporaryFiles().every((target) => earlier.includes(target)));
});

test('a hang-up closes the bodies of pipelined responses too', async () => {
  let open = 0;
  const endless = () => (open++, new PumpStream(() => new Uint8Array(MIB), { onClose: () => open-- }));
  const { port } = await serve(createListener(() => new Response(200, {}, endless())));
  const socket = connect(port, '127.0.0.1');
  socket.write('GET / HTTP/1.1\r\nHost: h\r\n\r\n'.repeat(12));
  await until(() => open === 12);
  socket.destroy();
  await until(() => open === 0);
});
