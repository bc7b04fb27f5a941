import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import * as z from 'zod';
import { Uri } from '../index.js';
import { codeOf } from '../testing/errors.js';
import { buildQuery, parseQuery, uriSchema } from './index.js';

const SKIP = { skipDefaults: true, skipNull: true, skipEmpty: true };
const strings = z.array(z.string());
const range = z.object({ min: z.number().default(0), max: z.number().default(9) });

test.each([
  [z.number().default(1), 1, ''],
  [z.number().catch(1), 2, 'a=2'],
  [z.date().default(new Date(0)), new Date(0), ''],
  [uriSchema().prefault('/x'), new Uri('/x'), ''],
  [strings.default(['x', 'y']), ['x', 'y'], ''],
  [strings.default(['x', 'y']), ['y', 'x'], 'a=y&a=x'],
  [strings.default([]), [], ''],
  [strings.default(['x']), [], 'a[]'],
  [strings.default(['x']), [''], 'a='],
  [strings.nullable().default(null), [], 'a[]'],
  [z.record(z.string(), z.number().default(1)).default({ k: 2 }), {}, 'a[]'],
  [z.record(z.string(), z.number().default(1)), { k: 1 }, 'a[k]=1'],
  [z.string().default('x'), '', 'a='],
  [z.string().nullable().default('x'), null, 'a'],
  [range.prefault({}), { max: 9, min: 0 }, ''],
  [range, { min: 0, max: 5 }, 'a[max]=5'],
  [range.default({ min: 1, max: 2 }), { min: 0, max: 9 }, 'a[min]=0&a[max]=9'],
  [z.union([z.strictObject({ min: z.number() }), range]), { min: 1, max: 9 }, 'a[min]=1&a[max]=9'],
])('case %# is as short as can be read back', (field, a, want) => {
  const schema = z.object({ a: field });
  const text = buildQuery(schema, { a }, SKIP);
  expect([decodeURI(text), parseQuery(`?${text}`, schema, SKIP)]).toEqual([want, { a }]);
});

test('a field with no default follows skipNull and skipEmpty', () => {
  const schema = z.object({ a: z.string().nullish(), b: strings, c: z.number().default(1) });
  expect(buildQuery(schema, { a: null, b: ['', 'x'] }, SKIP)).toBe('b=x');
});

test.each([
  [z.array(z.string().nullable()).default(['x']), {}],
  [strings.default(['x']), { nested: false }],
])('an empty array that would be misread is refused %#', (a, options) => {
  expect(codeOf(() => buildQuery(z.object({ a }), { a: [] }, { skipDefaults: true, ...options }))).toBe(
    'invalid-value',
  );
});

test('parsing undoes building, whatever the defaults', () => {
  const text = fc.constantFrom('', 'x', 'a,b');
  const list = fc.array(text, { maxLength: 2 });
  const values = fc.record({ s: fc.option(text), l: list, o: fc.record({ s: text, l: list }) });
  const options = fc.record({
    arrays: fc.constantFrom('repeat', 'brackets', 'indices', 'comma'),
    nested: fc.constantFrom(true, 'dots'),
  });
  fc.assert(
    fc.property(values, values, values, options, (value, outer, inner, chosen) => {
      const schema = z.object({
        s: z.string().nullable().default(outer.s),
        l: strings.default(outer.l),
        o: z.object({ s: z.string().default(inner.o.s), l: strings.default(inner.l) }).default(outer.o),
      });
      const given = { ...chosen, skipDefaults: true };
      expect(parseQuery(`?${buildQuery(schema, value, given)}`, schema, given)).toEqual(value);
      expect(buildQuery(schema, outer, given)).toBe('');
    }),
    { numRuns: 300 },
  );
});
