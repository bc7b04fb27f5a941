import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import * as z from 'zod';
import { Query, Route } from '../index.js';
import { codeOf } from '../testing/errors.js';
import { typedRoute } from './index.js';

const issue = typedRoute('/projects/:project/issues/:id', {
  base: 'https://api.example.com/v2',
  params: z.strictObject({ id: z.number().int() }),
  query: z.object({ page: z.number().default(1), size: z.object({ min: z.number() }).optional() }),
});
const params = { project: 'a/b', id: 7 };

test.each([
  [undefined, '', { page: 1 }],
  [{ page: 1 }, '', { page: 1 }],
  [{ page: 2, size: { min: 3 } }, '?page=2&size%5Bmin%5D=3', { page: 2, size: { min: 3 } }],
])('the query %j is written as %j, and read back', (query, text, read) => {
  const uri = issue.toUri(params, query);
  expect(String(uri)).toBe(`https://api.example.com/v2/projects/a%2Fb/issues/7${text}`);
  expect(issue.match(uri)).toEqual({ params, query: read });
});

test.each(['/v2/projects/a/issues/x', '/v2/projects/a/issues/1.5?page=x', '/projects/a/issues/7'])(
  '%s gives null',
  (uri) => {
    expect(issue.match(uri)).toBeNull();
  },
);

test.each([
  () => issue.match('/v2/projects/a/issues/7?page=x'),
  () => issue.toUri({ project: 'a', id: '7' }),
  () => issue.toUri({ project: 'a' }),
  () => issue.toUri(params, { page: 'x' }),
  () => typedRoute('/', { query: z.object({ q: z.string() }) }).toUri(),
])("%s throws zod's error", (action) => expect(action).toThrow(z.ZodError));

test.each([
  [() => issue.toUri({ id: 7 }), 'invalid-value'],
  [() => issue.toUri({ project: '..', id: 7 }), 'invalid-segment'],
  [() => typedRoute('/:id', { params: z.object({ ID: z.string() }) }), 'invalid-argument'],
  [() => typedRoute('/:id', { params: z.string() }), 'invalid-argument'],
  [() => typedRoute('/:id', { params: { id: z.string() } }), 'invalid-argument'],
  [() => typedRoute('/', { search: z.object({}) }), 'invalid-argument'],
  [() => typedRoute('/', { queryOptions: { arrays: 'list' } }), 'invalid-argument'],
  [() => typedRoute('/', new URL('https://example.com')), 'invalid-argument'],
])('%s is refused', (action, code) => expect(codeOf(action)).toBe(code));

test('withBase keeps the schemas', () => {
  const local = issue.withBase('/');
  expect([local instanceof Route, local.pattern, local.match('/projects/a%2Fb/issues/7').params]).toEqual([
    true,
    issue.pattern,
    params,
  ]);
});

test('queryOptions serve both directions, with a schema and without', () => {
  const queryOptions = { arrays: 'comma', separator: ';', skipDefaults: false };
  const query = z.object({ id: z.array(z.number()), page: z.number().default(1) });
  const [typed, plain] = [typedRoute('/', { query, queryOptions }), typedRoute('/', { queryOptions })];
  const data = { id: [1, 2], page: 1 };
  expect([typed, plain].map((route) => String(route.toUri({}, data)))).toEqual(
    Array(2).fill('/?id=1,2;page=1'),
  );
  expect(typed.match('/?id=1,2;page=1').query).toEqual(data);
  expect(plain.match('/?id=1,2;page=1').query).toEqual(Query.parse('id=1,2;page=1', { separator: ';' }));
});

test('match undoes toUri for values of any type', () => {
  const route = typedRoute('/:n/:big/:flag/:day/:name/*ids', {
    params: z.object({
      n: z.number(),
      big: z.bigint(),
      flag: z.boolean(),
      day: z.date(),
      ids: z.array(z.int()),
    }),
    query: z.object({ tags: z.array(z.string()).default(['new']) }),
  });
  const values = fc.record({
    n: fc.double({ noNaN: true, min: -1e15, max: 1e15 }).filter((n) => !Object.is(n, -0)),
    big: fc.bigInt(),
    flag: fc.boolean(),
    day: fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }),
    name: fc.string().filter((text) => !/^\.{0,2}$/.test(text)),
    ids: fc.array(fc.integer(), { minLength: 1 }),
  });
  fc.assert(
    fc.property(values, fc.array(fc.string()), (given, tags) => {
      expect(route.match(String(route.toUri(given, { tags })))).toEqual({ params: given, query: { tags } });
    }),
  );
});
