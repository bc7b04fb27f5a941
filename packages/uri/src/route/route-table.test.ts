import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import * as z from 'zod';
import { Route, RouteTable, Uri } from '../index.js';
import { madeOf } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';
import { paths, patterns } from '../testing/routes.js';
import { typedRoute } from '../zod/index.js';

const table = new RouteTable({
  files: new Route('/projects/*path'),
  raw: new Route('/projects/*path/raw'),
  number: typedRoute('/projects/:id', {
    params: z.object({ id: z.number() }),
    query: z.object({ page: z.number().default(1) }),
  }),
  project: new Route('/projects/:project'),
  archive: new Route('/projects/{project}:archive'),
  mine: new Route('/projects/mine/'),
  docs: new Route('/:locale?/docs/*page?'),
  shop: new Route('/cart', { base: 'https://shop.example/v2' }),
  cart: new Route('/v2/cart'),
});

test.each([
  ['/projects/7', 'number', { id: 7 }],
  ['/projects/a', 'project', { project: 'a' }],
  ['/projects/a:archive', 'archive', { project: 'a' }],
  ['/projects/a%3Aarchive', 'project', { project: 'a:archive' }],
  ['/projects/%6Dine', 'mine', {}],
  ['/projects/a/b/', 'files', { path: ['a', 'b'] }],
  ['/projects/a/raw/raw', 'raw', { path: ['a', 'raw'] }],
  ['/projects/docs', 'project', { project: 'docs' }],
  ['/de/docs', 'docs', { locale: 'de' }],
  ['/docs/docs', 'docs', { locale: 'docs' }],
  [new Uri('https://shop.example/v2/cart'), 'shop', {}],
  [new URL('https://other.example/v2/cart'), 'cart', {}],
])('%s is %s', (uri, name, params) => {
  expect([table.match(uri), table.nameOf(uri)]).toEqual([{ name, params, query: expect.anything() }, name]);
});

test.each(['/', '/projects', '/projects/..', '/projects//a', '//projects/a', 'projects/a', 'http://a b/'])(
  '%s is none',
  (uri) => {
    expect([table.match(uri), table.nameOf(uri)]).toEqual([null, null]);
  },
);

test("the query is the route's own, and nameOf does not read it", () => {
  expect([table.match('/projects/7').query, table.match('/projects/a?b=1').query.get('b')]).toEqual([
    { page: 1 },
    '1',
  ]);
  expect(() => table.match('/projects/7?page=x')).toThrow(z.ZodError);
  expect(table.nameOf('/projects/7?page=x')).toBe('number');
});

test("a subclass's match has its say", () => {
  class Even extends Route {
    match(uri) {
      const found = super.match(uri);
      return found.params.n % 2 === 0 ? { ...found, half: found.params.n / 2 } : null;
    }
  }
  const numbers = new RouteTable({ even: new Even('/:n'), odd: new Route('/:n') });
  expect([numbers.match('/4').half, numbers.match('/5').name]).toEqual([2, 'odd']);
});

test.each([[undefined], [[new Route('/')]], [new Map()], [new Route('/')], [{ a: '/a' }]])(
  '%p is no table',
  (routes) => {
    expect(codeOf(() => new RouteTable(routes))).toBe('invalid-argument');
  },
);

test('a table agrees with trying its routes in order of precedence', () => {
  const kindOf = (segment) =>
    segment.startsWith('*') ? 3 : /^:\w+$/.test(segment) ? 2 : segment.includes(':') ? 1 : 0;
  const orderOf = (pattern) => `${pattern.split('/').map(kindOf).join('')}4`;
  const plain = patterns.map((pattern) => pattern.replace(/[{}]/g, ''));
  let found = 0;
  fc.assert(
    fc.property(
      fc.array(plain, { minLength: 10, maxLength: 20 }),
      fc.array(paths, { minLength: 10 }),
      (all, candidates) => {
        const routes = all.map((pattern, index) => [`r${index}`, new Route(pattern)]);
        const made = new RouteTable(Object.fromEntries(routes));
        routes.sort(([, a], [, b]) => orderOf(a.pattern).localeCompare(orderOf(b.pattern)));
        for (const path of candidates) {
          const [name, route] = routes.find(([, each]) => each.match(path)) ?? [];
          if (route) found++;
          expect(made.match(path)).toEqual(route ? { name, ...route.match(path) } : null);
        }
      },
    ),
  );
  expect(found).toBeGreaterThan(200);
});

test('a table of one route agrees with that route', () => {
  const spelt = fc
    .tuple(paths, fc.constantFrom('.', '-', 'a', 'b', '/'))
    .map(([path, mark]) =>
      mark === '/' ? `${path}/` : path.replaceAll(mark, `%${mark.charCodeAt(0).toString(16)}`),
    );
  fc.assert(
    fc.property(patterns, fc.array(fc.oneof(paths, spelt), { minLength: 20 }), (pattern, candidates) => {
      const route = new Route(pattern);
      const made = new RouteTable({ route });
      expect(candidates.map((path) => made.match(path)?.params)).toEqual(
        candidates.map((path) => route.match(path)?.params),
      );
    }),
  );
});

test('the shortcut for text agrees with the general reading of a Uri', () => {
  const targets = fc
    .tuple(paths, madeOf(['/', '/a', '/%61', '/%2E', '%C3%A9', '%c3', '%', '?', '?a=%41', '#', ' '], 2))
    .map((parts) => parts.join(''));
  const simple = fc
    .array(fc.constantFrom('/a', '/b', '/', '/:p', '{/a}', '/:p?'), { minLength: 1, maxLength: 4 })
    .map((all) => `/a${all.join('')}`.replace(/:p/g, (mark, at) => mark + at));
  fc.assert(
    fc.property(
      fc.array(fc.oneof(patterns, simple), { minLength: 1 }),
      fc.array(targets, { minLength: 30 }),
      (all, texts) => {
        const routes = all.map((pattern) => new Route(pattern));
        const made = new RouteTable({ ...routes });
        const read = (uri) => [made.match(uri), made.nameOf(uri), routes[0].match(uri)];
        expect(texts.map(read)).toEqual(texts.map((text) => read(new Uri(text))));
      },
    ),
  );
});
