import { once } from 'node:events';
import { expect, test } from '@jest/globals';
import { Client } from './index.js';
import { site } from './testing/sites.js';

test('the options are merged as those of a request are, and the first client stays as it is', async () => {
  const { origin, seen } = await site();
  const client = new Client({
    baseUri: origin,
    headers: { A: '1', B: '1', C: '1' },
    query: { a: 1, b: 1, c: 1 },
  });
  const child = client.withOptions({ headers: { b: '2', C: null }, query: { b: 2, c: undefined } });
  await child.withOptions({ baseUri: `${origin}/v2/` }).get('x', { query: { d: 3 } });
  await client.get('x');
  expect(seen.map(({ url, headers: { a, b, c } }) => [url, a, b, c])).toEqual([
    ['/v2/x?a=1&b=2&d=3', '1', '2', undefined],
    ['/x?a=1&b=1&c=1', '1', '1', '1'],
  ]);
});

test('credentials do not follow a base to another origin', async () => {
  const [home, other] = [await site(), await site()];
  const secrets = {
    auth: { bearer: () => 't' },
    headers: { Key: 'k', A: '1' },
    sensitiveHeaders: ['Key'],
    query: { key: 1 },
  };
  const client = new Client({ baseUri: home.origin, ...secrets });
  await client.withOptions({ baseUri: other.origin }).get('/');
  await client.withOptions({ baseUri: other.origin, auth: { bearer: 'own' } }).get('/');
  await client.withOptions({ timeout: 9000 }).get('/');
  expect(
    [...other.seen, ...home.seen].map(({ url, headers: { authorization, key, a } }) => [
      url,
      authorization,
      key,
      a,
    ]),
  ).toEqual([
    ['/', undefined, undefined, '1'],
    ['/', 'Bearer own', undefined, '1'],
    ['/?key=1', 'Bearer t', 'k', '1'],
  ]);
});

test('the two share connections and cookies, and disposing of one frees them', async () => {
  const { origin, seen, sockets } = await site((response) => response.setHeader('Set-Cookie', 'a=1').end());
  const client = new Client({ cookies: true });
  const child = client.withOptions({ timeout: 9000 });
  await client.get(origin);
  await new Promise(setImmediate);
  await child.get(origin);
  expect([sockets.size, seen[1].headers.cookie]).toEqual([1, 'a=1']);
  await Promise.all([once([...sockets][0], 'close'), child[Symbol.asyncDispose]()]);
  expect(sockets.size).toBe(0);
});

test.each([{ timeout: -1 }, { handler: () => {} }, undefined])('%j is refused', (options) => {
  expect(() => new Client().withOptions(options)).toThrow(
    expect.objectContaining({ code: 'invalid-argument' }),
  );
});

test('close waits for a call of a derived client that is between two attempts', async () => {
  const { origin, seen } = await site((response, { index }) => response.writeHead(index ? 200 : 503).end());
  const client = new Client();
  const seenAtClose = new Promise((resolve) => {
    const onRetry = () => void client.close().then(() => resolve(seen.length));
    client.withOptions({ retry: { delay: 100, onRetry } }).get(origin);
  });
  expect(await seenAtClose).toBe(2);
});
