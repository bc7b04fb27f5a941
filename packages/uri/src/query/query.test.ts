import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Iri, Query, Uri } from '../index.js';
import { madeOf, plainText } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';

const query = Query.parse('?a=1&b=x+y%2B&&a=2&flag&e=');

test('reads pairs in order, as plain text', () => {
  expect([...query]).toEqual([
    ['a', '1'],
    ['b', 'x y+'],
    ['a', '2'],
    ['flag', null],
    ['e', ''],
  ]);
  expect([query.size, query.keys(), query.getAll('a')]).toEqual([5, ['a', 'b', 'flag', 'e'], ['1', '2']]);
  expect([query.get('a'), query.get('flag'), query.get('toString')]).toEqual(['1', null, undefined]);
  expect([query.has('flag'), query.has('')]).toEqual([true, false]);
});

test('an edit leaves the other pairs, and the original, as they are', () => {
  expect(String(query.with('a', 'é').withAppended('e', [3]).without('flag'))).toBe(
    'a=%C3%A9&b=x+y%2B&&e=&e=3',
  );
  expect(query.without('z')).toBe(query);
  expect(query).not.toEqual(query.without('a'));
});

test('options stay with a query', () => {
  expect(String(Query.parse('a=1;b=2', { separator: ';', space: '+' }).with('a', 'x y;'))).toBe(
    'a=x+y%3B;b=2',
  );
  expect(Query.parse('a=1+1', { literalPlus: true }).get('a')).toBe('1+1');
  expect(String(Query.parse('a[]=1&b=2', { arrays: 'brackets' }).with('a', [3]))).toBe('a%5B%5D=3&b=2');
  expect(new Uri('??a;b').getQueryParams({ separator: ';' }).keys()).toEqual(['?a', 'b']);
});

test.each([
  [{ a: [1, 2], b: null, c: undefined, d: false }, {}, 'a=1&a=2&b&d=false'],
  [new Map([['a', 1]]), {}, 'a=1'],
  [{ a: [1, 2] }, { arrays: 'brackets' }, 'a[]=1&a[]=2'],
  [{ a: [1, undefined, 2] }, { arrays: 'indices' }, 'a[0]=1&a[1]=2'],
  [{ a: { b: [{ c: 1 }, { c: 2 }] } }, { nested: true }, 'a[b][0][c]=1&a[b][1][c]=2'],
])('builds %j with %j', (data, options, want) => {
  expect(decodeURI(Query.build(data, options))).toBe(want);
});

test.each([
  ['a=1&a=2&b&c[d]=3', false, { a: ['1', '2'], b: null, 'c[d]': '3' }],
  ['a[]=1&a[]=2&b[1]=y&b[0]=x', true, { a: ['1', '2'], b: ['x', 'y'] }],
  ['a%5Bb%5D[c]=1&0=x', true, { a: { b: { c: '1' } }, 0: 'x' }],
  ['ids[999999999]=1', true, { ids: { 999999999: '1' } }],
  ['a[b=1&[c]=2&d[e]f]=3', true, { 'a[b': '1', '[c]': '2', 'd[e]f]': '3' }],
])('%s as an object, nested: %s', (text, nested, want) => {
  expect(Query.parse(text).toObject({ nested })).toStrictEqual(want);
});

test('__proto__ is an ordinary key', () => {
  const object = Query.parse('__proto__[x]=1&constructor[prototype][y]=2', { nested: true }).toObject();
  expect(JSON.stringify(object)).toBe('{"__proto__":{"x":"1"},"constructor":{"prototype":{"y":"2"}}}');
  expect([object.x, {}.x, {}.y]).toEqual([undefined, undefined, undefined]);
});

test('keywords go both ways', () => {
  expect(String(Query.fromKeywords(['c++', 'a=b']))).toBe('c%2B%2B+a%3Db');
  expect(Query.parse('c%2B%2B+a%3Db').keywords()).toEqual(['c++', 'a=b']);
  expect(query.keywords()).toEqual([]);
});

test('limits can be met and moved', () => {
  const deep = (levels) => Query.parse(`a${'[b]'.repeat(levels)}=1`, { nested: true });
  expect(Query.parse('a&'.repeat(10_000)).size).toBe(10_000);
  expect(codeOf(() => Query.parse('a&'.repeat(10_001)))).toBe('too-many-pairs');
  expect(Query.parse('a&'.repeat(10_001), { maxPairs: Infinity }).size).toBe(10_001);
  expect(deep(32).toObject()).toHaveProperty('a.b.b');
  expect(codeOf(() => deep(33).toObject())).toBe('too-deep');
  expect(deep(33).toObject({ maxDepth: 33 })).toHaveProperty('a.b.b');
});

test('what a query cannot hold is an error', () => {
  const cycle = {};
  cycle.self = cycle;
  expect(codeOf(() => Query.build(cycle, { nested: true }))).toBe('too-deep');
  expect(codeOf(() => Query.build({ a: { b: 1 } }))).toBe('invalid-value');
  expect(codeOf(() => Query.build({ a: new Date(NaN) }, { nested: true }))).toBe('invalid-value');
  expect(codeOf(() => Query.build('a=1'))).toBe('invalid-value');
  expect(codeOf(() => Query.parse('a=1&a[b]=2').toObject({ nested: true }))).toBe('conflicting-keys');
  expect(codeOf(() => Query.parse('', { seperator: ';' }))).toBe('invalid-argument');
});

test('parsing undoes building', () => {
  const options = fc.record({
    separator: fc.constantFrom('&', ';'),
    space: fc.constantFrom('+', '%20'),
    literalPlus: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(fc.tuple(plainText, plainText)), options, (pairs, chosen) => {
      expect([...Query.parse(Query.build(pairs, chosen), chosen)]).toEqual(pairs);
    }),
  );
});

test.each([
  ['?a=1&b=2', 'a', '?a=x&b=2'],
  ['?%61=1&b=2', 'a', '?a=x&b=2'],
  ['?a+b=1&c=2', 'a b', '?a%20b=x&c=2'],
  ['?b=2', 'a', '?b=2&a=x'],
])('in %s, the key %j is replaced however it is spelled', (text, key, want) => {
  expect(String(new Uri(text).withQueryValue(key, 'x'))).toBe(want);
});

test.each([Uri, Iri])('the shortcut for one value agrees with the general edit %#', (Kind) => {
  const text = madeOf(['a', '%61', '+', '%20', 'é', '=', '&', '&'], 5);
  fc.assert(
    fc.property(text, madeOf(['a', ' ', 'é'], 2), (given, key) => {
      const uri = new Kind(`?${given}`);
      expect(String(uri.withQueryValue(key, 'é'))).toBe(String(uri.withQueryValue(key, ['é'])));
    }),
  );
});

test.each([
  ['invalid-value', null],
  ['invalid-value', ['ab']],
  ['invalid-value', { a: { '': 1 } }],
  ['invalid-value', { a: { 'b][c': 1 } }],
  ['too-deep', { a: [[[1]]] }],
  ['invalid-argument', [[1, null]]],
  ['invalid-argument', [[1, ['a']]]],
])('building throws %s for %j', (code, data) => {
  expect(codeOf(() => Query.build(data, { nested: true, maxDepth: 2 }))).toBe(code);
});

test.each([
  [null],
  [[]],
  [{ separator: ',' }],
  [{ space: ' ' }],
  [{ arrays: 'list' }],
  [{ maxPairs: -1 }],
  [{ maxDepth: 1.5 }],
])('the options %j are refused', (options) => {
  expect(codeOf(() => Query.parse('', options))).toBe('invalid-argument');
});

test.each([() => Query.parse(1), () => Query.fromKeywords([1]), () => new Uri('').withQueryValue(1, 'a')])(
  '%s is a bad argument',
  (action) => {
    expect(codeOf(action)).toBe('invalid-argument');
  },
);
