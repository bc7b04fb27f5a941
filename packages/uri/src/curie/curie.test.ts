import { expect, test } from '@jest/globals';
import { Iri, parseCurie, PrefixMap } from '../index.js';
import { codeOf } from '../testing/errors.js';

const map = new PrefixMap({
  '': 'http://h/base#',
  ex: 'http://h/',
  deep: 'http://h/a/',
  site: 'http://site.example',
  isbn: 'urn:isbn:',
});

test.each([
  ['dc:a/b:c?d#é', { kind: 'curie', prefix: 'dc', reference: 'a/b:c?d#é' }],
  ['[:a]', { kind: 'safe-curie', prefix: '', reference: 'a' }],
  ['é.x-1:', { kind: 'curie', prefix: 'é.x-1', reference: '' }],
  ['a/b:c', { kind: 'name', reference: 'a/b:c' }],
  ['<http://h/é>', { kind: 'iri', iri: new Iri('http://h/é') }],
])('parses %s', (text, want) => {
  expect(parseCurie(text)).toEqual(want);
});

test.each(['', '[]', '[a:b', '1a:b', 'a:b c', 'http://h/', '<a b>'])('refuses %j', (text) => {
  expect(codeOf(() => parseCurie(text))).toBe('invalid-curie');
});

test.each([
  ['deep:é', 'http://h/a/é'],
  ['ex:/a', 'http://h//a'],
  [':name', 'http://h/base#name'],
  ['isbn:1', 'urn:isbn:1'],
  ['<http://site.example.org/>', 'http://site.example.org/'],
  ['<http://h///a>', 'http://h///a'],
])('%s and %s stand for each other', (curie, iri) => {
  expect([String(map.expand(curie)), map.compact(iri)]).toEqual([iri, curie]);
});

test('a simple name takes the default prefix', () => {
  expect(String(map.expand('name'))).toBe('http://h/base#name');
});

test('errors name the cause', () => {
  expect(() => map.expand('constructor:a')).toThrow('Unknown prefix "constructor"');
  expect(codeOf(() => map.expand('site:.evil.example'))).toBe('invalid-curie');
  expect(codeOf(() => map.expand(':a#b'))).toBe('invalid-curie');
  expect(codeOf(() => map.with('a b', 'http://h/'))).toBe('invalid-prefix');
  expect(codeOf(() => map.with('a', '/relative'))).toBe('invalid-prefix');
});

test('a change gives a new map', () => {
  expect(JSON.stringify(map.without('', 'deep', 'site', 'isbn').with('b', 's:'))).toBe(
    '{"ex":"http://h/","b":"s:"}',
  );
  expect([map.has('deep'), map.get('b')]).toEqual([true, undefined]);
});

test.each([() => parseCurie(1), () => new PrefixMap([[1, 'http://h/']])])(
  '%s is a bad argument',
  (action) => {
    expect(codeOf(action)).toBe('invalid-argument');
  },
);

test('a simple name can be given a prefix', () => {
  const map = new PrefixMap({ '': 'https://example.org/', ex: 'https://example.com/ns#' });
  const name = parseCurie('Thing');
  expect([name, { ...name, prefix: 'ex' }].map((curie) => String(map.expand(curie)))).toEqual([
    'https://example.org/Thing',
    'https://example.com/ns#Thing',
  ]);
  expect(() => map.expand({ ...name, prefix: 'dc' })).toThrow('Unknown prefix "dc"');
});
