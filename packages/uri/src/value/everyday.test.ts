import { expect, test } from '@jest/globals';
import { Iri, Query, Uri } from '../index.js';
import { codeOf } from '../testing/errors.js';

test.each([
  ['https://h/v2', '/users/7', 'https://h/v2/users/7'],
  ['https://h/v2//?k=1#f', '//users/', 'https://h/v2/users/?k=1#f'],
  ['https://h', 'a b?c#d', 'https://h/a%20b%3Fc%23d'],
  ['https://h/v2', '', 'https://h/v2'],
  ['https://h/v2', 'a..b/.env', 'https://h/v2/a..b/.env'],
  ['/', '/other.example', '/other.example'],
  ['', 'a/b', 'a/b'],
])('%j with the path %j appended', (base, path, want) => {
  expect(String(new Uri(base).withAppendedPath(path))).toBe(want);
});

test.each(['..', 'a/./b', '%2e%2E/a', '.%2e', 'a%2F..%2Fb', '..\\a'])('%j cannot be appended', (path) => {
  expect(codeOf(() => new Uri('https://h/v2').withAppendedPath(path))).toBe('invalid-segment');
});

test.each([
  ['https://h/a?b=/#/', 'https://h/a/?b=/#/', 'https://h/a?b=/#/'],
  ['https://h/a//', 'https://h/a//', 'https://h/a'],
  ['https://h', 'https://h/', 'https://h'],
  ['/', '/', '/'],
  ['?q', '?q', '?q'],
])('%j with and without a trailing slash', (text, withSlash, without) => {
  const uri = new Uri(text);
  expect([uri.withTrailingSlash(), uri.withoutTrailingSlash()].map(String)).toEqual([withSlash, without]);
});

test('withoutQueryValue takes patterns, whatever their flags', () => {
  const uri = new Uri('/a?utm_a=1&id=2&utm%5Fb&UTM_c=3&ref=x');
  expect(uri.withoutQueryValue(/^utm_/gi, 'ref').query).toBe('id=2');
  expect(uri.withoutQueryValue(/^none/)).toBe(uri);
});

test('withQuery takes a record of plain text, and dates', () => {
  const query = { q: 'a&b%20', since: new Date(0), id: [1, 2], none: undefined };
  expect(new Uri('/a?old').withQuery(query).query).toBe(
    'q=a%26b%2520&since=1970-01-01T00%3A00%3A00.000Z&id=1&id=2',
  );
  expect(new Iri('/a').withQuery({ q: 'é' }).query).toBe('q=é');
});

test('arrays with commas are read as they are written', () => {
  const text = Query.build({ id: ['a,b', 'c=d'], none: [] }, { arrays: 'comma' });
  expect(text).toBe('id=a%2Cb,c%3Dd');
  expect(Query.parse(text, { arrays: 'comma' }).getAll('id')).toEqual(['a,b', 'c=d']);
});

test('equals compares the parts', () => {
  const uri = new Uri('http://h/é');
  const others = ['HTTP://h:80/%C3%A9', new Iri('http://h/é'), new URL('http://h/é'), 'http://h/é?'];
  expect(others.map((other) => uri.equals(other))).toEqual([true, true, true, false]);
});

test('a structured clone is taken back, and checked', () => {
  const uri = new Uri('https://jo@h:81/a?#f');
  expect(new Uri(structuredClone(uri))).toStrictEqual(uri);
  expect(codeOf(() => new Uri({ ...uri, host: 'a/b' }))).toBe('invalid-host');
});

test('a host that keeps its case loses it with its scheme', () => {
  expect(new Uri('ipfs://QmAb').withScheme('https').host).toBe('qmab');
  expect(Uri.fromParts({ scheme: 'ipfs', host: 'QmAb' }).host).toBe('QmAb');
});
