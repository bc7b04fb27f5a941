import { Writable } from 'node:stream';
import { describe, expect, test } from '@jest/globals';
import { NoSeekStream, Response, TemporaryStream } from '@urikit/http';
import { Client, FetchHandler, HandlerStack, MockHandler } from '../index.js';
import { site, until } from '../testing/sites.js';

const wantsNew = (response, { headers }) =>
  headers.authorization === 'Bearer new' ? response.end('ok') : response.writeHead(401).end('no');
const tokensAt = ({ seen }) => seen.map(({ headers }) => headers.authorization);

/** A source that has the token `old` until that is refused. */
function source(renew = async () => 'new') {
  let token = 'old';
  const refusals = [];
  const bearer = async ({ refused }) => {
    if (refused === undefined) return token;
    refusals.push(refused);
    return (token = await renew());
  };
  return { auth: { bearer }, refusals };
}

describe.each([
  ['the network', () => undefined],
  ['FetchHandler', () => new FetchHandler()],
])('through %s', (_, handler) => {
  test.each([{}, { httpErrors: false }, { stream: true, httpErrors: false, timeout: 9000 }])(
    'a refused request is sent again with its body, with %j',
    async (options) => {
      const [server, { auth, refusals }] = [await site(wantsNew), source()];
      const client = new Client({ auth, handler: handler(), ...options });
      expect(await (await client.post(server.origin, { body: 'data' })).text()).toBe('ok');
      expect(await (await client.get(server.origin)).text()).toBe('ok');
      expect(tokensAt(server)).toEqual(['Bearer old', 'Bearer new', 'Bearer new']);
      expect([refusals, server.seen[1].body]).toEqual([['old'], 'data']);
    },
  );

  test('requests that were refused together share a renewal, even one that hears of it late', async () => {
    let refuseLate;
    const server = await site((response, request) => {
      if (request.url === '/late' && refuseLate === undefined) refuseLate = () => wantsNew(response, request);
      else wantsNew(response, request);
    });
    const { auth, refusals } = source();
    const client = new Client({ auth, baseUri: server.origin, handler: handler() });
    const late = client.withOptions({}).get('/late');
    while (refuseLate === undefined) await new Promise(setImmediate);
    await Promise.all([client.get('/a'), client.get('/b'), client.get('/c')]);
    refuseLate();
    expect([(await late).getStatusCode(), refusals]).toEqual([200, ['old']]);
  });

  test('a second 401 is the answer, and the next request may renew again', async () => {
    const [server, { auth, refusals }] = [await site(wantsNew), source(() => 'old')];
    const client = new Client({ auth, handler: handler() });
    for (let count = 0; count < 2; count++)
      await expect(client.get(server.origin)).rejects.toMatchObject({ status: 401 });
    expect([server.seen.length, refusals]).toEqual([4, ['old', 'old']]);
  });

  test('a body that cannot be read again gives the 401, and the token is renewed all the same', async () => {
    const [server, { auth, refusals }] = [await site(wantsNew), source()];
    const body = new NoSeekStream(new TemporaryStream('data'));
    await expect(new Client({ auth, handler: handler() }).put(server.origin, { body })).rejects.toMatchObject(
      { status: 401 },
    );
    expect([server.seen.length, refusals]).toEqual([1, ['old']]);
  });

  test('another origin gets no token, and its 401 renews nothing', async () => {
    const [home, other, { auth, refusals }] = [await site(), await site(wantsNew), source()];
    const client = new Client({ auth, baseUri: home.origin, httpErrors: false, handler: handler() });
    await client.get(home.go(other.origin));
    await client.get(other.origin);
    expect([tokensAt(home), tokensAt(other), refusals]).toEqual([['Bearer old'], [undefined, undefined], []]);
  });

  test('a POST that was redirected to a GET is not repeated', async () => {
    const server = await site(wantsNew);
    await new Client({ auth: source().auth, handler: handler() }).post(server.go('/done', 303));
    expect(server.seen.map(({ method }) => method)).toEqual(['POST', 'GET', 'GET']);
  });
});

test('a sink gets only the second answer', async () => {
  const chunks = [];
  const sink = new Writable({ write: (chunk, _, done) => done(null, chunks.push(String(chunk))) });
  await new Client({ auth: source().auth }).get((await site(wantsNew)).origin, { sink });
  expect(chunks).toEqual(['ok']);
});

test.each([
  [{}, 'Bearer old'],
  [{ auth: null }, ''],
  [{ headers: { Authorization: null } }, ''],
  [{ headers: { Authorization: 'Own 1' } }, 'Own 1'],
  [{ auth: { bearer: () => 'own' } }, 'Bearer own'],
])('on a bare stack, a request with %j sends %j', async (options, want) => {
  const handler = new HandlerStack(new MockHandler([new Response()]));
  const response = await new Client({ auth: source().auth, handler }).get('https://example.com', options);
  expect(response.getRequest().getHeaderLine('Authorization')).toBe(want);
});

const never = () => new Promise(() => {});

test.each([
  ['gives nothing', { bearer: () => undefined }, { code: 'invalid-argument' }],
  ['fails to renew', source(() => Promise.reject(new RangeError('down'))).auth, { message: 'down' }],
  ['never answers', { bearer: never }, { code: 'timeout' }],
  ['never renews', source(never).auth, { code: 'timeout' }],
])('a source that %s fails the request', async (_, auth, error) => {
  const handler = new MockHandler([new Response(401)]);
  await expect(new Client({ auth, handler, timeout: 50 }).get('https://example.com')).rejects.toMatchObject(
    error,
  );
});

const acceptsNew = (request) =>
  new Response(request.getHeaderLine('Authorization') === 'Bearer new' ? 200 : 401);
const outcomeOf = (client) =>
  client.get('http://127.0.0.1/').then(
    () => 'ok',
    ({ code }) => code,
  );

test('a renewal that never settles is given up, even while requests keep joining it', async () => {
  const renewals = [new Promise(() => {}), 'new'];
  const client = new Client({ auth: source(() => renewals.shift()).auth, handler: acceptsNew });
  const stop = new AbortController();
  const first = outcomeOf(client.withOptions({ timeout: 50 }));
  await until(() => renewals.length === 1);
  const joined = outcomeOf(client.withOptions({ signal: stop.signal }));
  expect([await first, await outcomeOf(client.withOptions({ timeout: 1000 }))]).toEqual(['timeout', 'ok']);
  stop.abort();
  expect(await joined).toBe('aborted');
});

test('a request that got the old token from a slow store shares the renewal that ended meanwhile', async () => {
  const answers = [];
  const refusals = [];
  const bearer = ({ refused }) =>
    refused === undefined ? new Promise((resolve) => answers.push(resolve)) : (refusals.push(refused), 'new');
  const client = new Client({ auth: { bearer }, handler: acceptsNew });
  const calls = [outcomeOf(client), outcomeOf(client), outcomeOf(client)];
  await until(() => answers.length === 3);
  for (const [index, answer] of answers.entries()) {
    answer('old');
    expect(await calls[index]).toBe('ok');
  }
  expect(refusals).toEqual(['old']);
});

test.each([{}, { stream: true }])(
  'a 401 whose body stalls does not hold up the renewal, with %j',
  async (options) => {
    const { origin } = await site((response, { headers }) =>
      headers.authorization === 'Bearer new' ? response.end('ok') : response.writeHead(401).write('n'),
    );
    const client = new Client({ auth: source().auth, timeout: 3000, ...options });
    expect(await (await client.get(origin)).text()).toBe('ok');
  },
);
