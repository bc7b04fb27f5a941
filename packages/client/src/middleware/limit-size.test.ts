import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { Response } from '@urikit/http';
import { Client, FetchHandler, MockHandler } from '../index.js';
import { endless, scratchFolder, site, until } from '../testing/sites.js';

const TOO_LARGE = { code: 'too-large' };

describe.each([
  ['undici', () => undefined],
  ['fetch', () => new FetchHandler()],
])('maxResponseSize on %s', (_, handler) => {
  const clientOf = ({ origin }) => new Client({ baseUri: origin, handler: handler(), maxResponseSize: 100 });

  test.each([
    ['a length', (response, text) => response.end(text)],
    ['chunks', (response, text) => response.write(text, () => response.end())],
    ['gzip', (response, text) => response.setHeader('Content-Encoding', 'gzip').end(gzipSync(text))],
  ])('is exact for a body with %s', async (_, send) => {
    const client = clientOf(await site((response, { url }) => send(response, 'a'.repeat(url.slice(1)))));
    expect(await (await client.get('/100')).text()).toHaveLength(100);
    await expect(client.get('/101')).rejects.toMatchObject(TOO_LARGE);
  });

  test('ends a stream and a download', async () => {
    const [server, folder] = [await site(endless), scratchFolder()];
    let open = 0;
    server.server.on('request', (_, response) => (open++, response.on('close', () => open--)));
    const client = clientOf(server);
    await expect((await client.get('/', { stream: true })).text()).rejects.toMatchObject(TOO_LARGE);
    await expect(client.get('/', { sink: join(folder, 'a') })).rejects.toMatchObject(TOO_LARGE);
    expect(readdirSync(folder)).toEqual([]);
    await until(() => open === 0);
  });

  test('believes a Content-Length, but not that of a HEAD or a redirect', async () => {
    const client = clientOf(
      await site((response, { url, method }) => {
        response.writeHead(url === '/' ? 200 : 302, {
          'Content-Length': 999,
          Location: '/go?status=200&to=a',
        });
        if (method === 'HEAD') response.end();
        else response.write('a');
      }),
    );
    await expect(client.get('/')).rejects.toMatchObject(TOO_LARGE);
    expect((await client.head('/')).getStatusCode()).toBe(200);
    expect(await (await client.get('/away')).text()).toBe('moved');
  });
});

test('maxResponseSize holds for a mock, and for an error page', async () => {
  const handler = new MockHandler([new Response(500, {}, 'abc')]);
  await expect(new Client({ handler, maxResponseSize: 2 }).get('http://a.test')).rejects.toMatchObject(
    TOO_LARGE,
  );
});
