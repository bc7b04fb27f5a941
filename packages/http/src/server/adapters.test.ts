import { once } from 'node:events';
import { IncomingMessage, ServerResponse } from 'node:http';
import { PassThrough } from 'node:stream';
import { describe, expect, test } from '@jest/globals';
import { createListener, RequestError, requestUri, Response, ServerRequest } from '../index.js';

describe('a request that an adapter made of an event', () => {
  function made(headers, body = '') {
    const socket = Object.assign(new PassThrough(), { encrypted: true });
    const incoming = Object.assign(new IncomingMessage(socket), {
      method: 'POST',
      url: '/é',
      httpVersion: '1.1',
      complete: true,
      headers: { host: 'example.com', 'content-length': body.length, ...headers },
    });
    incoming.push(body);
    incoming.push(null);
    return incoming;
  }

  /** As in serverless-http, the response knows only the request's method, and `writeHead` gives nothing back. */
  async function answer(incoming, handler) {
    const [outgoing, wire] = [new ServerResponse({ method: incoming.method }), new PassThrough()];
    outgoing.writeHead = (...head) => void ServerResponse.prototype.writeHead.apply(outgoing, head);
    outgoing.useChunkedEncodingByDefault = false;
    outgoing.assignSocket(wire);
    createListener(handler)(incoming, outgoing);
    await once(outgoing, 'finish');
    const sent = Buffer.concat(await wire.end().toArray());
    return [outgoing.statusCode, String(sent).split('\r\n\r\n')[1]];
  }

  test('has its URI, headers and body', async () => {
    const headers = { 'content-type': 'application/json', list: ['a', 'b'], city: 'Łódź', none: null };
    const request = await ServerRequest.fromNode(made(headers, '{"a":1}'));
    expect(String(requestUri(made()))).toBe('https://example.com/%C3%A9');
    expect(request.getParsedBody()).toEqual({ a: 1 });
    expect([request.getHeader('List'), request.hasHeader('None')]).toEqual([['a', 'b'], false]);
    expect(Buffer.from(request.getHeaderLine('City'), 'latin1').toString()).toBe('Łódź');
  });

  test.each([
    ['a streamed answer', {}, '', [200, 'onetwo']],
    ['a multipart type with no body', { 'content-type': 'multipart/form-data' }, '', [200, 'onetwo']],
    ['broken JSON', { 'content-type': 'application/json' }, '{', [400, expect.stringContaining('JSON')]],
    ['a line break in a header', { a: 'b\r\nc: d' }, '', [400, expect.stringContaining('CR')]],
    ['two hosts', { host: ['a', 'b'] }, '', [400, expect.stringContaining('Host')]],
  ])('is answered: %s', async (_, headers, body, want) => {
    expect(await answer(made(headers, body), () => new Response(200, {}, ['one', 'two']))).toEqual(want);
  });
});

describe("a client's fault in fetch's Request is a RequestError", () => {
  const broken = (type) => ({
    method: 'POST',
    headers: { 'content-type': type },
    body: new ReadableStream({ pull: (controller) => controller.error(new Error('reset')) }),
    duplex: 'half',
  });

  test.each([
    ['invalid-host', 'http://a{b}/', {}],
    ['invalid-header', 'http://h/', { headers: { a: 'b\x01' } }],
    ['aborted', 'http://h/', broken('application/json')],
    ['aborted', 'http://h/', broken('multipart/form-data; boundary=b')],
    ['aborted', 'http://h/', broken('text/plain')],
  ])('%s: %s %j', async (code, url, init) => {
    const reading = ServerRequest.fromFetch(new Request(url, init)).then((request) =>
      request.getBody().text(),
    );
    await expect(reading).rejects.toThrow(RequestError);
    await expect(reading).rejects.toMatchObject({ code });
  });
});
