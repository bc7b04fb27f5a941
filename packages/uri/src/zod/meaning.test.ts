import { describe, expect, test } from '@jest/globals';
import * as z from 'zod';
import { Query } from '../index.js';
import { buildQuery, parseQuery, typedRoute } from './index.js';

const read = (query, a, options) => parseQuery(`?${query}`, z.object({ a }), options).a;
const write = (a, value, options) => decodeURI(buildQuery(z.object({ a }), { a: value }, options));
function issuesOf(action) {
  try {
    return action();
  } catch (error) {
    expect(error).toBeInstanceOf(z.ZodError);
    return error.issues.map(({ path, code }) => `${path.join('.')} ${code}`);
  }
}

const strings = z.array(z.string());
const page = z.number().default(1);
const SPELLINGS = {
  readonly: (schema) => schema.readonly(),
  lazy: (schema) => z.lazy(() => schema),
  transform: (schema) => schema.transform((value) => value),
  pipe: (schema) => z.unknown().pipe(schema),
  and: (schema) => schema.and(schema),
  required: (schema) => schema.optional().nonoptional(),
};

describe.each(Object.entries(SPELLINGS))('under %s', (_, spelt) => {
  test.each([
    [strings, [], ''],
    [z.object({ b: strings }), { b: [] }, ''],
    [z.object({ b: z.number().optional() }), {}, ''],
    [z.record(z.string(), z.number()), {}, ''],
    [z.boolean().or(z.null()), null, 'a'],
    [z.string().or(z.null()), null, 'a'],
    [z.array(z.number()), [1], 'a=1'],
    [z.array(strings), [[], ['x']], 'a[0][]&a[1]=x'],
    [z.record(z.string(), strings), { k: [] }, 'a[k][]'],
  ])('case %# is written, and read back', (field, value, text) => {
    expect([write(spelt(field), value), read(text, spelt(field))]).toEqual([text, value]);
  });

  test('a default may be left out, and unknown keys are kept or stripped as zod does', () => {
    const field = z.object({ page, u: z.stringbool(), more: z.looseObject({ page }) });
    expect(write(spelt(field), { u: true, more: { b: 1 }, secret: 2 })).toBe('a[u]=true&a[more][b]=1');
  });

  test('a blank optional field is missing', () => {
    const fields = [
      z.boolean(),
      z.literal('x'),
      z.iso.date(),
      z.array(z.number()).min(1),
      z.email(),
      z.stringbool(),
      z.number().or(z.literal('all')),
    ];
    expect(fields.map((field) => read('a=', spelt(field).optional()))).toEqual(fields.map(() => undefined));
  });
});

describe('z.coerce', () => {
  test.each([
    ['a=9007199254740993', z.coerce.number()],
    ['a=+9007199254740993.0', z.coerce.number()],
    ['a=0x20000000000001', z.coerce.number()],
    ['a=9007199254740993', z.string().pipe(z.coerce.number())],
    ['a=9007199254740993', z.coerce.number().or(z.string())],
    ['a=false&a=false', z.coerce.boolean()],
    ['a=x&a=y', z.coerce.string()],
    ['a=false&a=false', z.coerce.boolean().or(z.array(z.coerce.boolean()))],
    ['a=false', z.string().pipe(z.coerce.boolean())],
    ['a[b]=x', z.coerce.string()],
    ['a=2024-02-30', z.coerce.date()],
    ['a=April+31,+2024+10:30', z.coerce.date()],
  ])('refuses %s', (query, field) => {
    expect(issuesOf(() => read(query, field))).toEqual(['a custom']);
  });

  test.each([
    [
      'a[b]=9007199254740993',
      z.object({ b: z.coerce.number(), c: z.string() }).or(z.object({ b: z.string() })),
      { b: '9007199254740993' },
    ],
    ['a=0&a=0', z.array(z.coerce.boolean()).or(z.coerce.boolean()), [false, false]],
    ['a', z.literal('all').or(z.coerce.boolean()).or(z.null()), true],
    ['a=0x10', z.coerce.number(), 16],
    ['a=', z.coerce.number(), 0],
    ['a[]=5', z.coerce.number(), 5],
    ['a=1e%2B30', z.coerce.number(), 1e30],
    ['a=maybe', z.coerce.boolean(), true],
    ['a=', z.coerce.boolean().optional(), false],
    ['a=Feb+29+2024+10:30+GMT', z.coerce.date(), new Date('2024-02-29T10:30Z')],
    ['a=1&a=2', z.coerce.number().or(z.array(z.coerce.number())), [1, 2]],
    ['a=x&a=y', z.coerce.string().catch('none'), 'none'],
    ['a=false&a=false', z.coerce.boolean().catch(false), false],
    ['a[b]=9007199254740993', z.object({ b: z.coerce.number() }).catch({ b: 0 }), { b: 0 }],
  ])('takes %s', (query, field, want) => {
    expect(read(query, field)).toEqual(want);
  });

  test('the issue has the whole path, writing is guarded too, and a route does not match', () => {
    const id = z.coerce.number();
    expect(issuesOf(() => read('a[b]=1&a[b]=9007199254740993', z.object({ b: z.array(id) })))).toEqual([
      'a.b.1 custom',
    ]);
    for (const big of ['9007199254740993', 9007199254740993n])
      expect(() => write(id, big)).toThrow(z.ZodError);
    expect(issuesOf(() => read('a=9007199254740993', strings.pipe(z.array(id))))).toEqual(['a.0 custom']);
    expect(typedRoute('/:id', { params: z.object({ id }) }).match('/9007199254740993')).toBeNull();
  });
});

describe('unions', () => {
  const View = z.discriminatedUnion('view', [
    z.object({ view: z.literal('list'), size: z.number(), sort: z.enum(['new']), tag: strings }),
    z.object({ view: z.literal(2), page }),
  ]);

  test('a discriminated one blames only what is wrong', () => {
    expect(issuesOf(() => parseQuery('view=list&size=2&sort=old&tag=a', View))).toEqual([
      'sort invalid_value',
    ]);
    expect(issuesOf(() => parseQuery('view=map&size=2', View))).toEqual(['view invalid_union']);
    expect(parseQuery(buildQuery(View, { view: 2 }), View)).toEqual({ view: 2, page: 1 });
  });

  test.each([
    ['a=7', z.union([z.number().max(5), z.string()]), '7'],
    ['a=1', z.union([z.array(z.number()).min(2), z.string()]), '1'],
    ['a[or]=x', z.union([z.object({ and: strings }), z.object({ or: strings })]), { or: ['x'] }],
    ['a[b]=x', z.object({ c: strings, b: z.string() }).or(z.object({ b: z.string() })), { b: 'x' }],
    ['a=x', z.json(), 'x'],
    ['a[b][0][c]=x&a[d]', z.json(), { b: [{ c: 'x' }], d: null }],
  ])('%s is read', (query, field, want) => {
    expect(read(query, field)).toEqual(want);
  });

  test('one that holds itself reads a lone value', () => {
    const Tree = z.lazy(() => z.union([z.array(Tree), z.string()]));
    const Lists = z.array(z.lazy(() => Lists));
    expect(read('a=x', Tree)).toBe('x');
    expect(issuesOf(() => read('a=x', Lists))).toEqual(['a.0 invalid_type']);
  });

  test.each([z.union, (options) => z.discriminatedUnion('op', options)])(
    'a deep filter checks each leaf a few times %#',
    (union) => {
      let checks = 0;
      const group = (op) => z.object({ op: z.literal(op), args: z.array(Filter) });
      const leaf = z.object({ op: z.literal('eq'), n: z.number().refine(() => ++checks) });
      const Filter = z.lazy(() => union([group('not'), group('and'), group('or'), leaf]));
      let filter = { op: 'eq', n: 1 };
      for (let depth = 0; depth < 15; depth++) filter = { op: 'not', args: [filter] };
      expect(read(write(Filter, filter), Filter)).toEqual(filter);
      expect(checks).toBe(2);
    },
  );
});

describe('dividers', () => {
  const Search = z.object({ q: z.string(), ids: z.array(z.number()), more: z.unknown().optional() });

  test.each([
    ['q=a,b&ids=1,2&ids=3&more=x,y', { arrays: 'comma' }, { q: 'a,b', ids: [1, 2, 3], more: ['x', 'y'] }],
    ['q=a|b&ids=1|2%7c3', { styles: { q: 'pipe', ids: 'pipe' } }, { q: 'a|b', ids: [1, 2, 3] }],
    ['q=a+b&ids=1+2%203', { styles: { ids: 'space' } }, { q: 'a b', ids: [1, 2, 3] }],
    ['q=&ids=', { styles: { ids: 'comma' } }, { q: '', ids: [] }],
  ])('divide only a list in %s', (text, options, want) => {
    const sources = [text, new URLSearchParams(text), Query.parse(text)];
    expect(sources.map((source) => parseQuery(source, Search, options))).toEqual([want, want, want]);
    expect(parseQuery(Query.parse(text, options), Search)).toEqual(want);
  });

  test('a repeated key is still no string, and a union prefers its list', () => {
    expect(issuesOf(() => read('a=x,y&a=z', z.string(), { arrays: 'comma' }))).toEqual(['a invalid_type']);
    expect(read('a=x,y', z.string().or(strings), { arrays: 'comma' })).toEqual(['x', 'y']);
    expect(read('a=x,y', z.string().or(z.array(z.number())), { arrays: 'comma' })).toBe('x,y');
  });
});

test("a stranger's keys cannot make a combined schema unreadable", () => {
  const schema = z.object({ page }).and(z.lazy(() => z.object({ f: z.object({ b: z.number() }) })));
  expect(parseQuery('x=1&x[y]=2&f[b]=3', schema)).toEqual({ page: 1, f: { b: 3 } });
});

test('a typed route keeps to its own maxPairs', () => {
  const route = typedRoute('/a', { query: z.object({ id: strings }), queryOptions: { maxPairs: 20_000 } });
  expect(route.match(`/a?${'id=1&'.repeat(10_001)}`).query.id).toHaveLength(10_001);
});

test('under a preprocess, only the keys that make a difference are written', () => {
  const renamed = z.preprocess(({ b, c }) => ({ b: b ?? c }), z.object({ b: z.string().optional() }));
  expect([write(renamed, { b: 'x', secret: 's' }), write(renamed, { c: 'x' })]).toEqual(['a[b]=x', 'a[c]=x']);
});
