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

describe('styles', () => {
  const styles = { ids: 'pipe', words: 'space', f: 'comma', 'f[n]': 'brackets' };

  test('each key has its own, and the rest follow arrays', () => {
    const data = {
      ids: ['1', 'a,b'],
      words: ['a|b', 'c'],
      f: { m: ['1', '2'], n: ['3'] },
      other: ['1', '2'],
    };
    const text = Query.build(data, { styles, space: '+' });
    expect(text).toBe('ids=1%7Ca%2Cb&words=a%7Cb%20c&f%5Bm%5D=1,2&f%5Bn%5D%5B%5D=3&other=1&other=2');
    expect(Query.parse(text, { styles }).toObject()).toEqual(data);
    expect(new Uri().withQuery(data, { styles }).query).toBe(text);
  });

  test('a divider is read in any spelling, and an edit keeps the style', () => {
    const query = Query.parse('ids=1|2%7c3&words=a+b%20c&constructor=a|b', { styles });
    expect(['ids', 'words', 'constructor'].map((key) => query.getAll(key).length)).toEqual([3, 3, 1]);
    expect(query.with('ids', [4, 5]).get('ids')).toBe('4|5');
  });

  test.each([{ ids: ['a|b'] }, { ids: 'a|b' }, { words: ['x', 'a b'] }])('%j holds its divider', (data) => {
    expect(codeOf(() => Query.build(data, { styles }))).toBe('invalid-value');
  });

  test.each([{ a: 'tab' }, 'pipe', null])('%j is refused', (given) => {
    expect(codeOf(() => Query.build({}, { styles: given }))).toBe('invalid-argument');
  });

  test('a list reads back in every style', () => {
    const style = fc.constantFrom('repeat', 'brackets', 'indices', 'comma', 'pipe', 'space');
    const items = fc.array(fc.option(madeOf(['a', ',', '+', '%7C', '&', 'é'], 3)), { minLength: 2 });
    fc.assert(
      fc.property(items, items, style, style, (a, b, first, second) => {
        const options = { styles: { a: first, 'b c': second } };
        expect(Query.parse(Query.build({ a, 'b c': b }, options), options).toObject()).toEqual({
          a,
          'b c': b,
        });
      }),
    );
  });
});

test('each item of a list under [] takes an index', () => {
  expect(Query.parse('a[]=1,2&a[]=3', { arrays: 'comma', nested: true }).toObject()).toEqual({
    a: ['1', '2', '3'],
  });
});

test('[] takes the next free index', () => {
  expect(Query.parse('a[2]=x&a[3]=y&a[]=z&a[]=w', { nested: true }).toObject()).toEqual({
    a: { 2: 'x', 3: 'y', 4: 'z', 5: 'w' },
  });
});

test('the shortcut for a usual key agrees with the general reading', () => {
  fc.assert(
    fc.property(
      madeOf(['a', '0', '[', ']', '[b]', '[]', '.'], 6),
      fc.constantFrom(true, 'dots'),
      fc.constantFrom(String, encodeURIComponent),
      (key, nested, spell) => {
        const [usual, general] = [`a${spell(key)}`, `%61${key}`].map((text) =>
          Query.parse(`${text}=1`, { nested }).toObject(),
        );
        expect(usual).toEqual(general);
      },
    ),
  );
});
