import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { hasSsl, ImageProxy, redirectsToHttps } from '../index.js';
import { cert, site, until } from '../testing/sites.js';

test('hasSsl needs a handshake and a trusted certificate', async () => {
  const [secure, plain] = [await site(undefined, 'TLS'), await site()];
  const answers = [
    hasSsl(secure.origin, { verify: cert }),
    hasSsl(secure.origin),
    hasSsl(plain.origin, { verify: cert }),
  ];
  expect(await Promise.all(answers)).toEqual([true, false, false]);
  expect(secure.seen).toEqual([]);
  await until(() => secure.sockets.size === 0);
});

test('redirectsToHttps follows http, and does not request https', async () => {
  const [secure, { go, origin }] = [await site(undefined, 'TLS'), await site()];
  const uris = [
    go(secure.origin),
    go(go(secure.origin)),
    go(secure.origin).replace('http', 'https'),
    go('/'),
    origin,
  ];
  expect(await Promise.all(uris.map((uri) => redirectsToHttps(uri)))).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
  const far = Array.from({ length: 7 }).reduce((to) => go(to), secure.origin);
  expect(
    await redirectsToHttps(far.slice(origin.length), { baseUri: origin, allowRedirects: { max: 9 } }),
  ).toBe(true);
  expect(secure.sockets.size).toBe(0);
  await expect(redirectsToHttps((await site((response) => response.destroy())).origin)).rejects.toMatchObject(
    { code: 'connection-lost' },
  );
});

const proxy = new ImageProxy({
  endpoint: 'https://example.com/image?size=2',
  secret: 'sixteen bytes or more',
});

test('a signed image comes back from its verifier, and from no other', () => {
  const other = new ImageProxy({ endpoint: '/image', secret: new Uint8Array(16) });
  fc.assert(
    fc.property(fc.webUrl({ withQueryParameters: true, withFragments: true }), (image) => {
      const signed = proxy.sign(image);
      expect([String(proxy.verify(String(signed))), other.verify(signed)]).toEqual([
        signed.getQueryValue('url'),
        null,
      ]);
    }),
  );
});

test.each([
  (uri) => uri.withQueryValue('url', 'http://example.org/b.png'),
  (uri) => uri.withQueryValue('signature', 'é'),
  (uri) => uri.withoutQueryValue('signature'),
  (uri) => `${uri}&url=http://example.org/b.png`,
  () => 'http://[',
])('changed URI %# is refused', (change) => {
  expect(proxy.verify(change(proxy.sign('http://example.org/a.png')))).toBeNull();
});

test('only an http image needs the proxy, and a secret is long', () => {
  expect(['http://a.test/', 'https://a.test/'].map((image) => proxy.proxied(image).host)).toEqual([
    'example.com',
    'a.test',
  ]);
  expect(() => proxy.sign('file:///a.png')).toThrow(/http/);
  expect(() => new ImageProxy({ endpoint: '/', secret: 'short' })).toThrow(/16 bytes/);
});
