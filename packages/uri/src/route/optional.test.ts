import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { match } from 'path-to-regexp';
import * as z from 'zod';
import { Route, RouteTable } from '../index.js';
import { madeOf } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';
import { paths, patterns } from '../testing/routes.js';
import { typedRoute } from '../zod/index.js';

test.each([
  ['/report{.:ext}', {}, '/report'],
  ['/report{.:ext}', { ext: 'tar.gz' }, '/report.tar.gz'],
  ['/report{.json}', {}, '/report.json'],
  ['{/:locale}/docs', { locale: 'de' }, '/de/docs'],
  ['/:locale?/docs/*page?', {}, '/docs'],
  ['/:locale?/docs/*page?', { locale: 'docs', page: ['a', 'b'] }, '/docs/docs/a/b'],
  ['/{id}?', {}, '/'],
  ['/{*rest}', { rest: ['a'] }, '/a'],
  ['/a{/:b{/:c}}', { b: '1' }, '/a/1'],
  ['/:dir/:name{.:ext}', { dir: 'v1.0', name: 'a.b' }, '/v1.0/a%2Eb'],
  ['/:dir/:name{.:ext}', { dir: 'v1.0', name: 'a.b', ext: 'c' }, '/v1.0/a.b.c'],
])('%s writes %j as %s, and reads just that back', (pattern, params, path) => {
  const route = new Route(pattern);
  expect([String(route.toUri(params)), route.match(path).params]).toStrictEqual([path, params]);
});

test('null, undefined and an empty array are no values', () => {
  expect(String(new Route('/a/:b?/:c?/*d?').toUri({ b: null, c: undefined, d: [] }))).toBe('/a');
});

test.each([
  ['/:a?/:b?', { b: 1 }, /would be read as other values/],
  ['/:locale?/docs/*page?', { page: ['docs'] }, /would be read as other values/],
  ['/a{/:b{/:c}}', { c: 1 }, /write c only with a value for b/],
  ['/a{/:b/:c}', { b: 1 }, /write b only with a value for c/],
  ['/:a{/:b}', { b: 1 }, /needs a value for a/],
  ['/:a?', { a: '' }, /cannot be empty/],
])('%s refuses %j', (pattern, params, message) => {
  expect(() => new Route(pattern).toUri(params)).toThrow(message);
});

test('a pattern may have 256 variants', () => {
  expect(new Route('{/a}'.repeat(8)).match('/a/a')).not.toBeNull();
  expect(() => new Route('{/a}'.repeat(9))).toThrow(/256 variants/);
});

test('a variant that the schema refuses gives way, in both directions', () => {
  const route = typedRoute('/:id?/:slug?', { params: z.object({ id: z.number().optional() }) });
  expect(['/7', '/x', '/'].map((path) => route.match(path).params)).toStrictEqual([
    { id: 7 },
    { slug: 'x' },
    {},
  ]);
  expect(String(route.toUri({ slug: 'x' }))).toBe('/x');
  expect(codeOf(() => route.toUri({ slug: '7' }))).toBe('invalid-value');
  expect(
    typedRoute('/:page?', { params: z.object({ page: z.number().default(1) }) }).match('/').params,
  ).toEqual({ page: 1 });
});

/** The differences that the guide lists: an empty or dotted value, and one that holds its divider. */
function isListedDifference(ours, theirs) {
  const values = [ours, theirs].flatMap((params) => Object.values(params ?? {}).flat());
  return values.some((value) => /^\.{0,2}$|[-.]$/.test(value));
}

test('a match agrees with that of path-to-regexp', () => {
  let found = 0;
  fc.assert(
    fc.property(patterns, fc.array(paths, { minLength: 20, maxLength: 20 }), (pattern, candidates) => {
      const [route, theirMatch] = [new Route(pattern), match(pattern, { sensitive: true })];
      for (const path of candidates) {
        const [ours, theirs] = [route.match(path)?.params, (theirMatch(path) || undefined)?.params];
        if (isListedDifference(ours, theirs)) continue;
        if (ours) found++;
        expect([path, ours]).toEqual([path, theirs && { ...theirs }]);
      }
    }),
  );
  expect(found).toBeGreaterThan(200);
});

test('what toUri writes reads back, alone and in a table', () => {
  const text = madeOf(['a', 'b', '.', '-', '@', '/', '%', 'é'], 3).filter((each) => !/^\.{0,2}$/.test(each));
  let written = 0;
  fc.assert(
    fc.property(
      patterns,
      fc.infiniteStream(fc.option(text, { freq: 4 })),
      fc.constantFrom('', '/v2/'),
      (pattern, texts, base) => {
        const route = new Route(pattern, { base });
        const given = [...pattern.matchAll(/([:*])(\w+)/g)].map(([, mark, name]) => [
          name,
          mark,
          texts.next().value,
        ]);
        const params = Object.fromEntries(
          given
            .filter(([, , value]) => value)
            .map(([name, mark, value]) => [name, mark === '*' ? [value, 'a'] : value]),
        );
        if (codeOf(() => route.toUri(params)) === 'invalid-value') return;
        written++;
        const path = String(route.toUri(params));
        expect([route.match(path).params, new RouteTable({ route }).match(path).params]).toEqual([
          params,
          params,
        ]);
      },
    ),
  );
  expect(written).toBeGreaterThan(40);
});
