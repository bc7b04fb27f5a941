import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { describe, expect, test } from '@jest/globals';
import PackageForm from 'form-data';
import { Client } from '../index.js';
import { failureOf, scratchFolder, site } from '../testing/sites.js';

function formOf(fields) {
  const form = new PackageForm();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  return form;
}

function fileOf(text) {
  const path = join(scratchFolder(), 'a.txt');
  writeFileSync(path, text);
  return createReadStream(path);
}

const received = ({ body, headers }) => new Response(body, { headers }).formData();

describe('a form of the package form-data', () => {
  test.each(['body', 'multipart'])('is sent as %s, with its length', async (option) => {
    const { origin, seen } = await site();
    const form = formOf({ name: 'é', file: fileOf('x'.repeat(500_000)) });
    await new Client().post(origin, { [option]: form, headers: { 'Content-Type': 'multipart/form-data' } });
    const got = await received(seen[0]);
    expect([got.get('name'), got.get('file').name, got.get('file').size]).toEqual(['é', 'a.txt', 500_000]);
    expect(Number(seen[0].headers['content-length'])).toBe(Buffer.byteLength(seen[0].body));
  });

  test('is sent in chunks if a part has no length, and only once', async () => {
    const { origin, seen } = await site();
    const body = formOf({ a: new PassThrough().end('b') });
    await new Client().post(origin, { body });
    expect((await received(seen[0])).get('a')).toBe('b');
    await expect(new Client().post(origin, { body })).rejects.toMatchObject({ code: 'body-failed' });
  });

  test('fails with a file that is missing, and closes the others', async () => {
    const good = fileOf('a');
    const body = formOf({ bad: createReadStream(join(scratchFolder(), 'none')), good });
    const { code } = await failureOf(new Client().post((await site()).origin, { body }));
    expect([code, good.destroyed]).toEqual(['body-failed', true]);
  });
});

test.each([
  ['body', 'an object with a byteLength', { byteLength: 3 }],
  ['body', 'an object that calls itself FormData', { [Symbol.toStringTag]: 'FormData' }],
  ['body', 'a symbol', Symbol('a')],
  ['body', 'a Map', new Map()],
  ['multipart', 'URLSearchParams', new URLSearchParams('a=b')],
  ['json', 'a Map', new Map([['a', 1]])],
  ['json', 'a promise', Promise.resolve(1)],
  ['json', 'FormData', new FormData()],
  ['json', 'a stream', new PassThrough()],
  ['formParams', 'a Blob', new Blob(['a'])],
  ['formParams', 'a form of form-data', formOf({ a: 'b' })],
])('%s refuses %s', async (option, _, value) => {
  const { origin, seen } = await site();
  const { code } = await failureOf(new Client().post(origin, { [option]: value }));
  expect([code, seen]).toEqual(['invalid-argument', []]);
});

test("a client does not change with its caller's objects", async () => {
  const { origin, seen } = await site((response) => response.writeHead(418).end());
  const [query, pairs] = [{ a: [1], b: { c: [2] } }, [['d', '3']]];
  const [json, retry] = [{ e: [4] }, { statuses: [], delay: 0 }];
  const clients = [new Client({ query, json, retry }), new Client({ query: pairs })];
  const sendAll = async () => {
    for (const client of clients) await client.put(origin, { httpErrors: false });
    return seen.splice(0).map(({ url, body }) => url + body);
  };
  const before = await sendAll();
  for (const list of [query.a, query.b.c, json.e, retry.statuses]) list.push(418);
  pairs[0][1] = 'other';
  expect(await sendAll()).toEqual(before);
});
