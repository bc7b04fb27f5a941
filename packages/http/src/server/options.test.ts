import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { ServerRequest } from '../index.js';

const FORM = { 'Content-Type': 'application/x-www-form-urlencoded' };

function post(body, headers, options, url = 'http://h/') {
  return ServerRequest.fromFetch(new Request(url, { method: 'POST', headers, body }), options);
}

test.each([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['br', brotliCompressSync],
])('a form in %s is parsed, and its bytes stay as they were sent', async (coding, compress) => {
  const request = await post(compress('a=1'), { ...FORM, 'Content-Encoding': coding });
  expect(request.getParsedBody()).toEqual({ a: '1' });
  expect([...(await request.getBody().bytes())]).toEqual([...compress('a=1')]);
});

test('the option query applies to the query and to a form', async () => {
  const request = await post('a[b]=1', FORM, { query: { nested: true } }, 'http://h/?c[d]=2');
  expect([request.getParsedBody(), request.getQueryParams()]).toEqual([{ a: { b: '1' } }, { c: { d: '2' } }]);
});

test('maxParts limits a URL-encoded form too', async () => {
  await expect(post('a=1&b=2', FORM, { maxParts: 1 })).rejects.toMatchObject({ status: 413 });
});

test('with parseBody false, a form is left as a stream', async () => {
  const request = await post('a=1', FORM, { parseBody: false });
  expect([request.getParsedBody(), await request.getBody().text()]).toEqual([null, 'a=1']);
});

test('fromFetch reads no proxy header', async () => {
  const request = await post('', { 'X-Forwarded-Host': 'other' }, { trustProxy: 1 });
  expect([String(request.getUri()), request.getServerParams()]).toEqual(['http://h/', {}]);
});
