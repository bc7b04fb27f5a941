import { once } from 'node:events';
import { connect } from 'node:net';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { describe, expect, jest, test } from '@jest/globals';
import { createListener, Response, sendResponse, ServerRequest, toFetch } from '../index.js';
import { PROTOCOLS, serve } from '../testing/servers.js';

jest.setTimeout(5000);

const BRIDGES = {
  createListener,
  fromNode: (handler) => async (incoming, outgoing) =>
    sendResponse(outgoing, await handler(await ServerRequest.fromNode(incoming))),
};

function deferred() {
  let resolve;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}

const connectionOf = (incoming) => incoming.stream ?? incoming.socket;
const closed = (emitter) => new Promise((resolve) => emitter.once('close', resolve));

describe.each(PROTOCOLS.flatMap((protocol) => Object.keys(BRIDGES).map((name) => [name, protocol])))(
  'from %s over %s',
  (bridge, protocol) => {
    /** Gives the request once the handler has it. The handler then waits for `answer`. */
    async function start(method = 'GET') {
      const [received, response] = [deferred(), deferred()];
      const listener = BRIDGES[bridge]((request) => (received.resolve(request), response.promise));
      let closing;
      const { open } = await serve((incoming, outgoing) => {
        closing = closed(connectionOf(incoming));
        listener(incoming, outgoing);
      }, protocol);
      const client = open({ method });
      client.reply.catch(() => {});
      client.request.on('error', () => {}).end();
      return { request: await received.promise, client, answer: response.resolve, closing };
    }

    test.each(['GET', 'HEAD'])('it aborts when the client of a %s goes', async (method) => {
      const { request, client } = await start(method);
      const signal = request.getSignal();
      expect([signal.aborted, request.withHeader('A', 1).getSignal() === signal]).toEqual([false, true]);
      client.request.destroy();
      await once(signal, 'abort');
      expect(signal.reason).toMatchObject({ name: 'RequestError', code: 'aborted' });
    });

    test('it is aborted if it is first asked for after that', async () => {
      const { request, client, closing } = await start();
      client.request.destroy();
      await closing;
      expect(request.getSignal().aborted).toBe(true);
    });

    test('it aborts in the middle of a response', async () => {
      const { request, client, answer } = await start();
      const aborted = once(request.getSignal(), 'abort');
      answer(new Response(200, {}, () => new Promise(() => {})));
      (await client.reply).body.on('error', () => {}).destroy();
      await aborted;
      expect(request.getSignal().aborted).toBe(true);
    });

    test.each([true, false])(
      'it never aborts after a whole answer (asked for early: %s)',
      async (isEarly) => {
        const { request, client, answer, closing } = await start();
        if (isEarly) request.getSignal();
        answer(new Response(200, {}, 'a'));
        await (await client.reply).body.toArray();
        await closing;
        await setImmediate();
        expect(request.getSignal().aborted).toBe(false);
      },
    );
  },
);

test('each pipelined request hears of it', async () => {
  const aborts = [];
  const all = deferred();
  const { port } = await serve(
    createListener((request) => {
      if (aborts.push(once(request.getSignal(), 'abort')) === 12) all.resolve();
      return new Promise(() => {});
    }),
  );
  const socket = connect(port, '127.0.0.1');
  socket.write('GET / HTTP/1.1\r\nHost: h\r\n\r\n'.repeat(12));
  await all.promise;
  socket.destroy();
  expect(await Promise.all(aborts)).toHaveLength(12);
});

test.each([
  (signal) => once(signal, 'abort').then(() => signal.throwIfAborted()),
  (signal) => setTimeout(60_000, undefined, { signal }),
])('work that the signal stopped is not reported as an error: %#', async (work) => {
  const [errors, stopped] = [[], deferred()];
  const handler = (request) => {
    const working = work(request.getSignal());
    client.request.destroy();
    return working.finally(stopped.resolve);
  };
  const client = (await serve(createListener(handler, { onError: (error) => errors.push(error) }))).open();
  client.reply.catch(() => {});
  client.request.end();
  await stopped.promise;
  await setImmediate();
  expect(errors).toEqual([]);
});

test('fromFetch, withSignal and toFetch carry a signal', async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const plain = new ServerRequest('GET', 'http://h/');
  const requests = [
    await ServerRequest.fromFetch(new Request('http://h/', { signal })),
    plain.withSignal(signal),
    plain,
  ];
  const signals = requests.map((request) => toFetch(request.withUri('http://g/')).signal);
  controller.abort();
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true, false]);
  expect(requests.map((request) => request.getSignal().aborted)).toEqual([true, true, false]);
});
