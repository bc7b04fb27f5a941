import { expect, test } from '@jest/globals';
import { CachingStream, Utils } from '@urikit/http';
import { Client, TooManyRedirectsError } from '../index.js';
import { cert, endless, failureOf, site, until } from '../testing/sites.js';

test.each([
  ['POST', 301, false, 'GET'],
  ['POST', 302, false, 'GET'],
  ['POST', 302, true, 'POST'],
  ['POST', 303, true, 'GET'],
  ['PUT', 302, false, 'PUT'],
  ['PUT', 303, false, 'GET'],
  ['POST', 307, false, 'POST'],
  ['POST', 308, false, 'POST'],
])('%s after %i, with strict %s, is %s', async (method, status, strict, want) => {
  const { go, seen } = await site();
  await new Client().request(method, go('/end', status), {
    json: 1,
    headers: { 'Content-Length': 1 },
    allowRedirects: { strict },
  });
  const { body, headers } = seen[1];
  expect([seen[1].method, body, headers['content-length'], headers['content-type']]).toEqual(
    want === 'GET' ? ['GET', '', undefined, undefined] : [want, '1', '1', 'application/json'],
  );
});

test('a body that cannot rewind fails on a 307, and one that can is sent again', async () => {
  const { go, seen } = await site();
  await expect(new Client().post(go('/', 307), { body: ['a'].values() })).rejects.toMatchObject({
    code: 'body-spent',
    reason: expect.stringMatching(/^redirected/),
  });
  await new Client().post(go('/', 307), { body: new CachingStream(Utils.streamFor(['b', 'c'].values())) });
  expect(seen.map(({ body }) => body)).toEqual(['a', 'bc', 'bc']);
});

test.each(['host', 'port', 'scheme'])(
  'credentials stop at another %s, and do not come back',
  async (kind) => {
    const home = await site();
    const other = kind === 'host' ? home : await site(undefined, kind === 'scheme' ? 'TLS' : 'HTTP/1.1');
    const away = other.go(`${home.origin}/back`).replace('127.0.0.1', kind === 'host' ? 'localhost' : '$&');
    const headers = {
      Cookie: 'a=secret',
      'X-Key': 'secret',
      'Proxy-Authorization': 'proxy',
      Accept: 'text/plain',
    };
    await new Client({ verify: cert, sensitiveHeaders: ['X-KEY'] }).get(home.go(home.go(away)), {
      headers,
      auth: { bearer: 'secret' },
    });
    const hops = kind === 'host' ? home.seen : [home.seen[0], home.seen[1], other.seen[0], home.seen[2]];
    expect(hops.map((hop) => JSON.stringify(hop.headers).match(/secret|proxy/g)?.length ?? 0)).toEqual([
      3, 3, 0, 0,
    ]);
    expect(hops[3].headers.accept).toBe('text/plain');
  },
);

test('Referer has no userinfo or fragment, only the origin elsewhere, and nothing after https', async () => {
  const [home, other, secure] = [await site(), await site(), await site(undefined, 'TLS')];
  const client = new Client({ allowRedirects: { referer: true }, verify: cert });
  await client.get(`${home.go('/').replace('//', '//jo:pw@')}#top`);
  await client.get(home.go(other.origin));
  await client.get(secure.go(other.origin));
  await new Client().get(home.go(other.origin));
  expect([home.seen[1], ...other.seen].map(({ headers }) => headers.referer)).toEqual([
    home.go('/'),
    `${home.origin}/`,
    undefined,
    undefined,
  ]);
});

test.each([
  [Buffer.from('/é 語?q=ü').toString('latin1'), '/%C3%A9%20%E8%AA%9E?q=%C3%BC'],
  ['/caf\xe9', '/caf%E9'],
  ['/a%2Fb', '/a%2Fb'],
])('the bytes of Location %j go back as they came', async (location, want) => {
  const { origin, seen } = await site((response, { index }) =>
    index === 0
      ? response.socket.end(
          `HTTP/1.1 302 Found\r\nConnection: close\r\nLocation: ${location}\r\n\r\n`,
          'latin1',
        )
      : response.end(),
  );
  await new Client().get(origin);
  expect(seen[1].url).toBe(want);
});

test('the response knows its way', async () => {
  const { origin, go } = await site();
  const hooked = [];
  const allowRedirects = { trackRedirects: true, onRedirect: ({ uri }) => hooked.push(String(uri)) };
  const response = (await new Client().get(`${go(go('end', 301))}#top`, { allowRedirects })).withHeader(
    'A',
    1,
  );
  expect(String(response.getEffectiveUri())).toBe(`${origin}/end#top`);
  expect(response.getRedirectHistory().map(({ status, to }) => [status, String(to)])).toEqual([
    [302, hooked[0]],
    [301, hooked[1]],
  ]);
  expect(response.getHeader('X-Guzzle-Redirect-History')).toEqual(hooked);
});

test('five redirects are followed, and no sixth', async () => {
  const { origin, seen } = await site((response) => response.writeHead(302, { Location: '/' }).end('moved'));
  const error = await failureOf(new Client().get(origin));
  expect([error instanceof TooManyRedirectsError, error.response.getStatusCode(), seen.length]).toEqual([
    true,
    302,
    6,
  ]);
  expect(await (await new Client().get(origin, { allowRedirects: false })).text()).toBe('moved');
});

test.each([
  ['file:///etc/hosts', true],
  ['http://a b/', true],
  ['/plain', { protocols: ['https'] }],
])('%s is refused with %j', async (to, allowRedirects) => {
  const { go } = await site();
  await expect(new Client().get(go(to), { allowRedirects })).rejects.toMatchObject({
    code: 'invalid-redirect',
  });
});

test.each([
  ['a redirect', 302, {}],
  ['a streamed retry', 503, { stream: true, retry: { limit: 1, delay: 0 } }],
  ['a streamed error', 500, { stream: true }],
])('the endless body of %s does not keep its connection', async (_, status, options) => {
  let first;
  const { origin } = await site((response, { index }) => {
    if (index > 0) response.end();
    else endless((first = response.writeHead(status, { Location: '/' })));
  });
  const outcome = await new Client().get(origin, options).catch((error) => error.response);
  await until(() => first.destroyed);
  expect(outcome.getStatusCode()).toBe(status === 500 ? 500 : 200);
});

test('a HEAD stays one after a 303', async () => {
  const { go, seen } = await site();
  await new Client().head(go('/', 303));
  expect(seen.map(({ method }) => method)).toEqual(['HEAD', 'HEAD']);
});

test("another origin gets no Host, Referer or sensitive header of the client's or the request's", async () => {
  const [home, other] = [await site(), await site()];
  const headers = { Host: 'secret.test', Referer: 'secret', 'X-A': 'secret', 'X-B': 'secret' };
  await new Client({ sensitiveHeaders: ['X-A'] }).get(home.go(other.origin), {
    headers,
    sensitiveHeaders: ['X-B'],
  });
  expect(
    [home, other].map(({ seen }) => JSON.stringify(seen[0].headers).match(/secret/g)?.length ?? 0),
  ).toEqual([4, 0]);
});

test('the userinfo of a Location is dropped', async () => {
  const { origin, go, seen } = await site();
  const response = await new Client().get(go(`${origin.replace('//', '//jo:pw@')}/end`));
  expect([String(response.getEffectiveUri()), seen[1].headers.authorization]).toEqual([
    `${origin}/end`,
    undefined,
  ]);
});

test('a server cannot make up a history of redirects', async () => {
  const forged = { 'X-Guzzle-Redirect-History': '/a', 'X-Guzzle-Redirect-Status-History': 301 };
  const { origin } = await site((response) => response.writeHead(200, forged).end());
  const response = await new Client().get(origin, { allowRedirects: { trackRedirects: true } });
  expect(Object.keys(forged).filter((name) => response.hasHeader(name))).toEqual([]);
});
