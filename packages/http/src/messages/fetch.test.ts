import zlib from 'node:zlib';
import { expect, test } from '@jest/globals';
import { isDecodedByFetch } from '../headers/content-coding.js';
import { Request, requestUri, Response, ServerRequest, toFetch } from '../index.js';
import { serve } from '../testing/servers.js';

const ENCODERS = {
  gzip: zlib.gzipSync,
  br: zlib.brotliCompressSync,
  // Before Node 22.15 nothing can make zstd, or undo it.
  zstd: zlib.zstdCompressSync ?? ((bytes) => Buffer.from(bytes).reverse()),
};

async function fetched(coding, status = 200, method = 'GET') {
  const sent = coding
    .split(', ')
    .reduce((bytes, name) => ENCODERS[name]?.(bytes) ?? bytes, Buffer.from('ab'));
  const { port } = await serve((_, outgoing) =>
    outgoing.writeHead(status, { 'Content-Encoding': coding, 'Content-Length': sent.length }).end(sent),
  );
  const response = Response.fromFetch(await fetch(`http://127.0.0.1:${port}`, { method }));
  const labels = ['Content-Encoding', 'Content-Length'].map((name) => response.getHeaderLine(name));
  return { sent, labels, body: Buffer.from(await response.getBody().bytes()) };
}

test.each(['gzip', 'gzip, br', 'zstd', 'gzip, zstd', 'gzip, identity', 'gzip, , br', 'other, gzip'])(
  'the headers say what fetch left of %j',
  async (coding) => {
    const { sent, labels, body } = await fetched(coding);
    expect(labels).toEqual(body.equals(sent) ? [coding, String(sent.length)] : ['', '']);
  },
);

test.each([
  [200, 'HEAD'],
  [304, 'GET'],
])('a %d to %s is labelled as the body of a GET would be', async (status, method) => {
  expect((await fetched('gzip', status, method)).labels).toEqual(['', '']);
});

test.each([
  [{ undici: '6.24.1' }, ['gzip', 'gzip, br']],
  [{ undici: '7.10.0' }, ['gzip', 'gzip, br']],
  [{ undici: '7.29.1' }, ['gzip', 'gzip, br', 'zstd']],
  [{ deno: '2.9.6' }, ['gzip']],
  [{ bun: '1.5.0' }, ['gzip', 'zstd', 'gzip, identity', 'gzip,']],
])('the fetch of %j undoes %j', (versions, want) => {
  const codings = ['gzip', 'gzip, br', 'zstd', 'gzip, identity', 'gzip,', 'identity', 'other, gzip', ''];
  expect(codings.filter((coding) => isDecodedByFetch(coding, versions))).toEqual(want);
});

test('toFetch leaves out hop-by-hop headers, and a length that chunks overruled', () => {
  const headers = {
    Connection: ['close', 'x-hop, Upgrade'],
    'X-Hop': 1,
    Upgrade: 'h2c',
    TE: 'trailers',
    'Transfer-Encoding': 'chunked',
    'Content-Length': 9,
    'X-Kept': 1,
  };
  for (const message of [new Response(200, headers), new Request('PUT', 'http://h/', headers)])
    expect([...toFetch(message).headers.keys()].filter((name) => name !== 'host')).toEqual(['x-kept']);
});

test.each([new Response(101), new Request('TRACE', 'http://h/')])(
  'what fetch cannot hold is refused: %#',
  (message) => {
    expect(() => toFetch(message)).toThrow(expect.objectContaining({ code: 'invalid-message' }));
  },
);

test('fromFetch and requestUri both prefer Host to the host of url', async () => {
  const given = new globalThis.Request('http://localhost:3000/a?b', { headers: { Host: 'example.com' } });
  const options = { allowedHosts: ['example.com'] };
  const uris = [requestUri(given, options), (await ServerRequest.fromFetch(given, options)).getUri()];
  expect(uris.map(String)).toEqual(['http://example.com/a?b', 'http://example.com/a?b']);
});
