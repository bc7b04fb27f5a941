import { once } from 'node:events';
import { describe, expect, test } from '@jest/globals';
import { serve } from '@hono/node-server';
import express from 'express';
import fc from 'fast-check';
import { Hono } from 'hono';
import { Iri, percentEncode, Query, Route, Uri } from '../index.js';
import { madeOf } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';

test.each([
  ['/', {}, '/'],
  ['/users/:id/', { id: 7, other: 'ignored' }, '/users/7/'],
  ['/{user-id}/:b_2', { 'user-id': 'a/b?c#d', b_2: 10n }, '/a%2Fb%3Fc%23d/10'],
  ['/files/*path', { path: ['a b', '%2e', 0] }, '/files/a%20b/%252e/0'],
  ['/@:user/:name.:type', { user: 'é', name: 'a.b', type: 'c.d' }, '/@%C3%A9/a.b.c%2Ed'],
  ['/café au lait/12:30', {}, '/caf%C3%A9%20au%20lait/12:30'],
  ['/flights/:from-to-:to', { from: 'a-to-b', to: 'to-ronto' }, '/flights/a-to-b-to-to%2Dronto'],
  ['/flights/:from-to-:to', { from: 'paris', to: 'new-york' }, '/flights/paris-to-new-york'],
  ['/:"user-id"/*a/b/:c', { 'user-id': 1, a: ['b', 'b'], c: 'b' }, '/1/b/b/b/b'],
  ['/jobs/{id}:cancel', { id: 1 }, '/jobs/1:cancel'],
  ['/things\\:search/\\*', {}, '/things:search/*'],
  ['/:__proto__/:constructor', JSON.parse('{"__proto__":"a","constructor":"b"}'), '/a/b'],
])('%s is built from %p, and matches what it built', (pattern, params, want) => {
  const route = new Route(pattern);
  expect(String(route.toUri(params))).toBe(want);
  expect(String(route.toUri(route.match(want).params))).toBe(want);
  expect(route.pattern).toBe(pattern);
});

test.each([[{ q: 'a&b', tag: ['x', 'y'] }], ['q=a%26b&tag=x&tag=y'], [Query.parse('q=a%26b&tag=x&tag=y')]])(
  'the query may be %p',
  (query) => expect(String(new Route('/').toUri({}, query))).toBe('/?q=a%26b&tag=x&tag=y'),
);

test.each([
  ['/:id', undefined, /needs a value for id/],
  ['/:id', { ID: 1 }, /needs a value for id/],
  ['/:id', { id: null }, /needs a value for id/],
  ['/:toString', {}, /needs a value for toString/],
  ['/:id', { id: '' }, /id cannot be empty/],
  ['/:id.json', { id: '..' }, /id cannot be "\."/],
  ['/:id', { id: NaN }, /id cannot be NaN/],
  ['/:id', { id: ['a'] }, /id cannot be array/],
  ['/:id', 7, /must be an object/],
  ['/*rest', { rest: 'a/b' }, /rest must be an array/],
  ['/*rest', { rest: [] }, /one or more/],
  ['/*rest', { rest: ['', 'example.com'] }, /rest cannot be empty/],
  ['/*rest', { rest: ['a', '.'] }, /rest cannot be "\."/],
  ['/*rest', { rest: Array(1) }, /rest cannot be undefined/],
])('%s refuses %p', (pattern, params, message) => {
  expect(() => new Route(pattern).toUri(params)).toThrow(message);
});

// prettier-ignore
test.each([
  '', 'users', '//a', 'https://example.com/a', '/a?b=1', '/a#b', '/:id(\\d+)', '/:id+', '/:id*', '/:id{[0-9]+}', '/{:a}/b', '{/a}b', '/a{/b', '/a}', '/a-:b?', '/*a/*b', '/*a.b', '/*a{.:b}', '{/:a}{:b}', '/a'.concat('{/b}'.repeat(9)),
 
  '/{+path}', '/{id', '/*', '/a*b', '/:a:b', '/{a}{b}', '/:a :b', '/:a/{a}', '/a/../:b', '/:café', '/:é', '/a\\',
])('the pattern %j is refused', (pattern) => {
  expect(codeOf(() => new Route(pattern))).toBe('invalid-template');
});

test.each([
  { base: 'api.example.com/v2' },
  { base: 'localhost:3000' },
  { base: 'https://example.com/?key=1' },
  { base: '/a#b' },
  { baseUri: '/a' },
  'https://example.com',
  new URL('https://example.com'),
])('the options %p are refused', (options) => {
  expect(codeOf(() => new Route('/', options))).toBe('invalid-argument');
});

describe('match', () => {
  const user = new Route('/users/:id', { base: 'https://example.com/v%c3%a9/' });

  test.each([
    ['/vé/users/a,b=c+d', 'a,b=c+d'],
    ['/v%C3%A9/users/%c3%a9/?a=1#b', 'é'],
    ['HTTPS://Example.com:443/vé/users/7', '7'],
    ['//example.com:443/vé/users/7', '7'],
    [new URL('https://example.com/vé/users/7'), '7'],
    [new Iri('/vé/users/é'), 'é'],
  ])('%s has the id %s', (uri, id) => expect(user.match(uri).params).toStrictEqual({ id }));

  // prettier-ignore
  test.each([
    '/users/7', '/véx/users/7', '/vé/users', '/vé/users/', '/vé/users//', '/vé/users/7//', '/vé/users/7/a', '/vé/Users/7', 'vé/users/7',
    '/vé/users/..', '/vé/users/%2E', '/vé/users/%FF', 'http://example.com/vé/users/7', 'https://example.com:8/vé/users/7',
    '//example.org/vé/users/7', 'x:/vé/users/7', 'https://exa mple.com/vé/users/7',
  ])('%s gives null', (uri) => expect(user.match(uri)).toBeNull());

  test.each([
    ['/', 'https://any.example', {}],
    ['/a/', '/a', {}],
    ['/a', '//x/a', undefined],
    ['/*rest', '/a/b%2Fc/', { rest: ['a', 'b/c'] }],
    ['/*rest', '/', undefined],
    ['/*rest', '/a//b', undefined],
    ['/*rest', '/a/../b', undefined],
  ])('%s reads %s as %j', (pattern, uri, params) =>
    expect(new Route(pattern).match(uri)?.params).toEqual(params),
  );

  test('it gives the query', () => {
    expect(user.match('/vé/users/7?q=a+b').query).toEqual(Query.parse('q=a+b'));
  });

  test('what is no URI is refused', () => {
    expect(codeOf(() => user.match(undefined))).toBe('invalid-argument');
  });
});

test('withBase gives another route', () => {
  const route = new Route('/a', { base: '/v1' });
  const routes = [route.withBase(new URL('http://localhost:3000')), route.withBase(''), route];
  expect(routes.map((each) => String(each.toUri()))).toEqual(['http://localhost:3000/a', '/a', '/v1/a']);
  expect(routes[1]).not.toEqual(route);
});

const value = fc
  .oneof(
    madeOf(
      ['a', '.', '..', '/', '\\', '-', '%', '%2F', '2E', '?', '#', '@', ':', ',', ' ', '+', 'to', 'é', '😀'],
      5,
    ),
    fc.string(),
  )
  .filter((text) => !/^\.{0,2}$/.test(text));

test.each(['/:a/x/{b}/:c/*rest', '/:a-:b.:c/*rest', '/{a}to{b}2{c}.json/*rest'])(
  'in %s, match undoes toUri, and no value changes the origin or the number of segments',
  (pattern) => {
    const bases = fc.constantFrom('', '/v2/', 'https://example.com', 'https://jo@example.com:8/a%20b');
    const values = fc.record({ a: value, b: value, c: value, rest: fc.array(value, { minLength: 1 }) });
    fc.assert(
      fc.property(bases, values, value, (base, params, q) => {
        const route = new Route(pattern, { base });
        const uri = route.toUri(params, { q });
        const plain = route.toUri({ a: 1, b: 1, c: 1, rest: params.rest.map(() => 1) });
        const [url, plainUrl] = [uri, plain].map((each) => new URL(String(each), 'http://localhost'));
        expect([url.origin, url.pathname.split('/').length]).toEqual([
          plainUrl.origin,
          plainUrl.pathname.split('/').length,
        ]);
        expect(new Uri(String(uri))).toEqual(uri);
        for (const found of [route.match(String(uri)), route.match(url)])
          expect([found.params, found.query.get('q')]).toEqual([params, q]);
      }),
      { numRuns: 300 },
    );
  },
);

const onExpress = (pattern) =>
  express()
    .get(pattern, (request, response) => response.json([request.params, request.originalUrl]))
    .listen(0, '127.0.0.1');
const onHono = (pattern) =>
  serve({
    fetch: new Hono().get(pattern, (context) => context.json([context.req.param(), context.req.url])).fetch,
    hostname: '127.0.0.1',
    port: 0,
    overrideGlobalObjects: false,
  });

test.each([
  ['Express', '/projects/:project/issues/:id', { project: 'tools/cli é?#%41', id: '7' }, onExpress],
  ['Express', '/:name.:type/*path', { name: 'a.b', type: 'c.d', path: ['e/f', 'g h'] }, onExpress],
  [
    'Express',
    '{/:locale}/@:user/*path/raw{.:type}',
    { user: 'jo', path: ['a', 'b'], type: 'txt' },
    onExpress,
  ],
  ['Express', '/things\\:search/:id', { id: '7' }, onExpress],
  ['Hono', '/café/c++/:id/:page?', { id: '7' }, onHono],
  ['Hono', '/projects/:project/issues/:id', { project: 'tools/cli é?#%41', id: '7' }, onHono],
])('%s serves the pattern %s, and reads the same values', async (_, pattern, params, listen) => {
  const route = new Route(pattern);
  const server = listen(route.pattern);
  try {
    await once(server, 'listening');
    const uri = route.withBase(`http://127.0.0.1:${server.address().port}`).toUri(params);
    const [theirs, target] = await (await fetch(String(uri))).json();
    expect([theirs, route.match(target).params]).toEqual([params, params]);
  } finally {
    server.closeAllConnections();
    server.close();
  }
});

test.each([
  ['Express', '/café/:id', onExpress],
  ['Express', '/c++/:id', onExpress],
  ['Express', '/a/{id}', onExpress],
  ['Express', '/a/:id?', onExpress],
  ['Hono', '/@:id', onHono],
  ['Hono', '/a/{id}', onHono],
  ['Hono', '/a{/:id}', onHono],
  ['Hono', '/:id.json', onHono],
  ['Hono', '/:id?/a', onHono],
])('%s cannot serve %s, as the guide says', async (_, pattern, listen) => {
  let server;
  const serveAndRead = async () => {
    await once((server = listen(pattern)), 'listening');
    const uri = new Route(pattern, { base: `http://127.0.0.1:${server.address().port}` }).toUri({ id: 7 });
    return (await (await fetch(String(uri))).json())[0];
  };
  expect(await serveAndRead().catch(() => 'fails')).not.toEqual({ id: '7' });
  server?.closeAllConnections();
  server?.close();
});

test('queryOptions serve both directions, and stay under another base', () => {
  const route = new Route('/', { queryOptions: { styles: { id: 'comma' }, nested: 'dots' } }).withBase('/v2');
  const uri = route.toUri({}, { id: [1, 2], f: { a: 3 } });
  expect([String(uri), route.match(uri).query.toObject()]).toEqual([
    '/v2/?id=1,2&f.a=3',
    { id: ['1', '2'], f: { a: '3' } },
  ]);
});

test("a subclass's own option of that name is ignored", () => {
  class Own extends Route {}
  for (const queryOptions of ['strict', { limit: 5 }])
    expect(String(new Own('/', { queryOptions }).toUri({}, { a: [1, 2] }))).toBe('/?a=1&a=2');
});

test.each([
  ['/users/me', '/%75sers/%6de', {}],
  ['/v1.0/~jo', '/v1%2E0/%7ejo', {}],
  ['/:id.json', '/7%2E%6Ason', { id: '7' }],
  ['/:name{.json}', '/a.%6Ason', { name: 'a' }],
  ['/:from-to-:to', '/a-%74o-b', { from: 'a', to: 'b' }],
  ['/{id}2', '/x%32', { id: 'x' }],
  ['/{a}20{b}', '/x%20y', undefined],
  ['/{id}:archive', '/a%3Aarchive', undefined],
  ['/a/b', '/a%2Fb', undefined],
])('the text of %s in %s gives %j', (pattern, uri, params) => {
  expect(new Route(pattern).match(uri)?.params).toEqual(params);
});

test('the shortcut for a value encodes as percentEncode does', () => {
  fc.assert(
    fc.property(
      fc.oneof(value, madeOf(['!', "'", '(', ')', '*', '\ud800', 'a', 'é'], 3).filter(Boolean)),
      (id) => {
        expect(new Route('/:id').toUri({ id }).path).toBe(`/${percentEncode(id)}`);
      },
    ),
  );
});
