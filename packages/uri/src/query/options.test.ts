import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Iri, Query, Uri } from '../index.js';
import { madeOf, plainText } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';

const DOTS = { nested: 'dots' };

test.each([
  [{ a: null, b: '', c: 0, d: [null, 1] }, { skipNull: true }, 'b=&c=0&d=1'],
  [{ a: null, b: '', c: false, d: ['', 1], e: new Uri() }, { skipEmpty: true }, 'a&c=false&d=1'],
  [{ a: [null, { b: '' }, 'x'] }, { skipNull: true, skipEmpty: true, arrays: 'indices' }, 'a[0]=x'],
  [{ a: ['', 1, 2], b: [''] }, { skipEmpty: true, arrays: 'comma' }, 'a=1,2'],
  [{ a: [null, 1] }, { arrays: 'comma' }, 'a&a=1'],
  [{ a: [{ b: 'x' }, 'y'] }, { nested: true }, 'a[0][b]=x&a[1]=y'],
  [{ a: [{ b: 'x' }, 'y'] }, { arrays: 'brackets' }, 'a[0][b]=x&a[]=y'],
  [{ a: { b: [{ c: 1 }], d: [1, 2] } }, DOTS, 'a.b[0].c=1&a.d=1&a.d=2'],
  [new URLSearchParams('a.b=1'), DOTS, 'a.b=1'],
])('builds %j with %j', (data, options, want) => {
  expect(decodeURI(Query.build(data, options))).toBe(want);
});

describe('dots', () => {
  test.each([{ 'a.b': 1 }, { a: { 'b.c': 1 } }, { a: [{ '.': 1 }] }])('%j is refused', (data) => {
    expect(codeOf(() => Query.build(data, DOTS))).toBe('invalid-value');
  });

  test.each([
    ['a.b=1&a[c.d]=2&a.e[]=3', { a: { b: '1', 'c.d': '2', e: ['3'] } }],
    ['a.=1&a..b=2&.c=3&d[e]f=4', { 'a.': '1', 'a..b': '2', '.c': '3', 'd[e]f': '4' }],
  ])('%s is read', (text, want) => {
    expect(Query.parse(text, DOTS).toObject()).toStrictEqual(want);
  });

  test('they nest only when asked for, and count towards the depth', () => {
    expect(Query.parse('a.b=1').toObject({ nested: true })).toEqual({ 'a.b': '1' });
    expect(codeOf(() => Query.parse(`a${'.b'.repeat(33)}`, DOTS).toObject())).toBe('too-deep');
  });

  test('an edit replaces all that is under its key', () => {
    const query = Query.parse('a.b.c=1&a.d=2&ab=3', DOTS);
    expect([query.with('a.b', { e: 4 }), query.without('a')].map(String)).toEqual([
      'a.b.e=4&a.d=2&ab=3',
      'ab=3',
    ]);
  });
});

describe.each(['repeat', 'brackets', 'indices', 'comma'])('with arrays as %s', (arrays) => {
  const key = madeOf(['a', 'b', ' ', '&', '=', ',', 'é', '%'], 2).filter(Boolean);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 4 }, fc.option(plainText), tie('array'), tie('record')),
    array: fc.array(tie('value'), { maxLength: 3 }),
    record: fc.dictionary(key, tie('value'), { maxKeys: 3 }),
  }));
  const isScalar = (item) => item === null || typeof item === 'string';

  /** A query holds nothing empty, and without brackets a list of one plain value is that value. */
  function expected(given) {
    if (isScalar(given)) return given;
    const kept = Object.entries(given)
      .map(([name, inner]) => [name, expected(inner)])
      .filter(([, inner]) => inner !== undefined);
    if (kept.length === 0) return undefined;
    if (!Array.isArray(given)) return Object.fromEntries(kept);
    const isLone = given.length === 1 && isScalar(given[0]) && ['repeat', 'comma'].includes(arrays);
    return isLone ? given[0] : kept.map(([, inner]) => inner);
  }

  test.each([true, 'dots'])('parsing undoes building any nested value, nested: %s', (nested) => {
    fc.assert(
      fc.property(fc.dictionary(key, value, { maxKeys: 3 }), (data) => {
        const text = Query.build(data, { arrays, nested });
        expect(Query.parse(text, { arrays, nested }).toObject()).toEqual(expected(data) ?? {});
      }),
      { numRuns: 300 },
    );
  });
});

describe('withQuery', () => {
  test.each([
    [{ a: { b: 'é' }, c: null }, { nested: 'dots', skipNull: true }, 'a.b=é'],
    [new URLSearchParams('a=&b=x+y'), { skipEmpty: true }, 'b=x%20y'],
    [Query.parse('a&b=1'), { skipNull: true }, 'b=1'],
    ['a=&b', { skipEmpty: true }, 'a=&b'],
    [{ a: [1, 2] }, { arrays: 'comma', encode: false }, 'a=1,2'],
  ])('writes %j by %j', (query, options, want) => {
    expect(new Iri('/').withQuery(query, options).query).toBe(want);
  });

  test.each([
    [0],
    [1],
    [null],
    ['x'],
    [true],
    [[1]],
    [() => 1],
    [{ sort: 1 }],
    [{ arrays: 'list', maxDepth: -1 }],
  ])('ignores %j for options', (junk) => {
    const queries = [{ a: [1, 2] }, Query.parse('a=x+y'), 'a'];
    expect(queries.map((query) => new Uri().withQuery(query, junk).query)).toEqual(['a=1&a=2', 'a=x+y', 'a']);
  });
});

test.each([
  new Uri('http://h/?a=1&b'),
  new Iri('http://h/é'),
  new URL('http://h/#a'),
  { getScheme: () => 'a', toString: () => 'a:b' },
])('the URI %s is its string', (uri) => {
  const written = (next) => [
    new Uri().withQueryValue('a', next).query,
    new Iri().withQueryValues({ a: [next] }).query,
    new Uri().withQuery({ next }).query,
    String(Query.parse().with('a', next).withAppended('b', next)),
    Query.build({ a: { b: [next, next] } }, { nested: true, arrays: 'comma' }),
  ];
  expect(written(uri)).toEqual(written(String(uri)));
});

test('a record that only looks like a URL stays a record', () => {
  expect(Query.build({ a: { href: 'x', getScheme: 'y' } }, DOTS)).toBe('a.href=x&a.getScheme=y');
});
