import { expect, test } from '@jest/globals';
import { Client, HandlerStack, Middleware } from './index.js';
import { basic, failureOf, site } from './testing/sites.js';

/** A site whose pages have the `Link` that `links` gives for their path. */
const pagedSite = (links) =>
  site((response, { url }) => {
    const link = links[url.split('?')[0]];
    if (link) response.setHeader('Link', link);
    response.end(Buffer.from(url));
  });

async function texts(pages) {
  const all = [];
  for await (const page of pages) all.push(await page.text());
  return all;
}

test.each([
  ['<2>; rel=next', ['/1', '/2']],
  ['</0>; rel="prev", </2?a=b,c;d>; title="x, y"; REL="last Next"', ['/1', '/2?a=b,c;d']],
  [
    ['</0>; rel=first', '</caf\xc3\xa9>; rel=next'],
    ['/1', '/caf%C3%A9'],
  ],
  ['</2>; rel="nextish", </3>; rel=next; anchor="/other"', ['/1']],
  ['</2>; rel=prev; rel=next, </3>; rel=next; rel=last', ['/1', '/3']],
  ['</2>; REL=prev; rel=next; REL=next', ['/1']],
  ['</2>; 0=/3; rel=next', ['/1', '/2']],
  ['</1#again>; rel=next', ['/1']],
  ['</go?to=/1>; rel=next', ['/1']],
  ['</back>; rel=next', ['/1', '/back']],
])('follows %j', async (link, want) => {
  const { origin } = await pagedSite({ '/1': link, '/back': '</1>; rel=next' });
  expect(await texts(new Client().paginate(`${origin}/1`))).toEqual(want);
});

test('asks for a page only when the loop does', async () => {
  const { origin, seen } = await pagedSite({ '/1': '</2>; rel=next' });
  const pages = new Client().paginate(`${origin}/1`);
  expect(seen).toHaveLength(0);
  await pages.next();
  await pages.return();
  expect(seen).toHaveLength(1);
});

test("the call's query is for the first page, and credentials for all of its origin", async () => {
  const { port, seen } = await pagedSite({ '/1': '</2?page=2>; rel=next' });
  const pages = new Client({ query: { key: 'k' } }).paginate(`http://jo:pw@127.0.0.1:${port}/1`, {
    query: { page: 1 },
  });
  expect(await texts(pages)).toEqual(['/1?key=k&page=1', '/2?page=2&key=k']);
  expect(seen[1].headers.authorization).toBe(basic('jo:pw'));
});

test.each([
  ['/1', { tenant: 'b' }, 'key=k&f[a]=1&tenant=b'],
  ['/1', { tenant: undefined, f: { b: 2 } }, 'key=k'],
  ['/1', 'tenant=b', 'key=k&f[a]=1&tenant=b'],
  ['/1', [['tenant', 'b']], 'key=k&f[a]=1&tenant=b'],
  ['/1?tenant=b&q=1', undefined, 'tenant=b&key=k&f[a]=1'],
  ['/1?key=k', { tenant: 'a', f: { a: 1 } }, 'key=k&tenant=a&f[a]=1'],
])('a default that %s with %j changes stays changed', async (path, query, want) => {
  const { origin } = await pagedSite({ '/1': '</2>; rel=next' });
  const client = new Client({ baseUri: origin, query: { key: 'k', tenant: 'a', f: { a: 1 } } });
  expect(decodeURI((await texts(client.paginate(path, { query })))[1])).toBe(`/2?${want}`);
});

test.each(['link', 'redirect'])(
  'credentials are dropped for good when a %s leaves the origin',
  async (way) => {
    const links = {};
    const [home, other] = [await pagedSite(links), await pagedSite(links)];
    const away = `${other.origin}/2`;
    links['/1'] = `<${way === 'link' ? away.replace('//', '//a:b@') : home.go(away)}>; rel=next`;
    links['/2'] = '</3>; rel=next';
    links['/3'] = `<${home.origin}/4>; rel=next`;
    const handler = HandlerStack.create().unshift(
      Middleware.mapRequest((each) => each.withHeader('Cookie', 'secret')),
    );
    const client = new Client({ handler, auth: { bearer: 'secret' }, query: { key: 'secret' } });
    const options = { headers: { 'X-Key': 'secret', Accept: 'a/b' }, sensitiveHeaders: ['X-Key'] };
    expect(await texts(client.paginate(`${home.origin}/1`, options))).toEqual([
      '/1?key=secret',
      '/2',
      '/3',
      '/4',
    ]);
    expect(JSON.stringify([other.seen, home.seen.at(-1)])).not.toMatch(/secret|authorization/);
    expect(other.seen[1].headers).toMatchObject({ accept: 'a/b', host: `127.0.0.1:${other.port}` });
  },
);

test.each(['file:///etc/hosts', 'http://a b/'])('a link to %s is an error', async (target) => {
  const { origin } = await pagedSite({ '/1': `<${target}>; rel=next` });
  expect((await failureOf(texts(new Client().paginate(`${origin}/1`)))).code).toBe('invalid-response');
});
