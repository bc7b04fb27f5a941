import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { PrefixMap } from 'urikit';
import { Client } from 'urikit/client';
import { Header, Request, Response, ServerRequest, toFetch } from 'urikit/http';
import { uriSchema } from 'urikit/zod';
import { site } from '../../../client/src/testing/sites.js';

describe.each([
  ['jo:p%E9', 'jo:p\xe9'],
  ['j%C3%A9:p%40%3A', 'j\xc3\xa9:p@:'],
  ['jo', 'jo:'],
  ['', undefined],
])('the userinfo %j is sent byte for byte', (userInfo, bytes) => {
  const header = bytes && `Basic ${btoa(bytes)}`;

  test('by the client, to a server and to a proxy', async () => {
    const { origin, seen } = await site();
    const uri = origin.replace('//', `//${userInfo}@`);
    await new Client().get(uri);
    await new Client().get(origin, { proxy: uri });
    expect([seen[0].headers.authorization, seen[1].headers['proxy-authorization']]).toEqual([header, header]);
  });

  test('by toFetch', () => {
    expect(toFetch(new Request('GET', `http://${userInfo}@h.test/`)).headers.get('Authorization')).toBe(
      header ?? null,
    );
  });
});

describe.each([
  ['GZIP', 1],
  ['identity, gzip', 1],
  ['gzip, x-gzip', 2],
])('Content-Encoding: %s', (coding, layers) => {
  const body = Array.from({ length: layers }).reduce((bytes) => gzipSync(bytes), '"é"');
  const headers = { 'Content-Encoding': coding, 'Content-Type': 'Application/JSON ; charset=utf-8' };

  test('in a response to the client', async () => {
    const { origin } = await site((response) => response.writeHead(200, headers).end(body));
    expect(await (await new Client().get(origin)).json()).toBe('é');
  });

  test('in a request to a server', async () => {
    const request = await ServerRequest.fromFetch(
      toFetch(new Request('POST', 'http://h.test', headers, body)),
    );
    expect(request.getParsedBody()).toBe('é');
  });

  test('in a response from fetch, whose headers must fit the body that is left', async () => {
    const { origin } = await site((response) => response.writeHead(200, headers).end(body));
    const response = Response.fromFetch(await fetch(origin));
    const isPacked = (await response.getBody().bytes())[0] === 0x1f;
    expect(response.hasHeader('Content-Encoding')).toBe(isPacked);
  });
});

test('the byte A0, in which "à" ends, is no white space', async () => {
  const value = Buffer.from('voilà').toString('latin1');
  const request = await ServerRequest.fromFetch(
    toFetch(new Request('GET', 'http://h.test', { Cookie: `a=${value} ; b=1` })),
  );
  expect([
    request.getCookieParams().a,
    Header.normalize(`${value} , b`)[0],
    Header.parse(`x; a=${value}`)[0].a,
  ]).toEqual([value, value, value]);
});

test.each([
  ['example.com', 'example.com.', true],
  ['example.com.', 'example.com', true],
  ['*.example.com', 'a.example.com.', true],
  ['*.example.com', 'example.com.', false],
  ['example.com', 'example.com..', false],
])('the allowed host %s takes %s: %s', async (allowed, host, want) => {
  const served = ServerRequest.fromFetch(new globalThis.Request(`http://${host}/`), {
    allowedHosts: [allowed],
  });
  expect([
    uriSchema({ hosts: [allowed] }).safeParse(`http://${host}/`).success,
    await served.then(Boolean, () => false),
  ]).toEqual([want, want]);
});

test.each([
  ['a message', () => new Response(200, ['ab'])],
  ['a client', () => new Client({ headers: ['ab'] })],
  ['a prefix map', () => new PrefixMap(['ab'])],
  ['a prefix map, as text', () => new PrefixMap('x')],
])('%s refuses an argument of the wrong shape', (_, make) => {
  expect(make).toThrow(expect.objectContaining({ code: 'invalid-argument' }));
});
