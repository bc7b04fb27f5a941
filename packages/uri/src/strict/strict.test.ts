import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import * as api from '../index.js';
import { uriText } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';
import { Abnf, splitComponents } from './abnf.js';

const KINDS = ['AbsoluteUri', 'Uri', 'UriReference', 'AbsoluteIri', 'Iri', 'IriReference'];

test.each([
  ['http://u:p@[V1.a]:99999/a?b', KINDS],
  ['http:///a', KINDS],
  ['s:#', ['Uri', 'UriReference', 'Iri', 'IriReference']],
  ['', ['UriReference', 'IriReference']],
  ['s://é/?\ue000', ['AbsoluteIri', 'Iri', 'IriReference']],
  ['./é:', ['IriReference']],
  ...[
    ':a',
    'é:a',
    's:\ue000',
    's:\ud800',
    's:a\n',
    's:%4',
    's:#a#',
    's:[',
    '//a@b@c',
    '//h:a',
    '//[::1]a',
    '//[1]',
  ].map((text) => [text, []]),
])('%j is %j', (text, kinds) => {
  expect(KINDS.filter((kind) => api[`is${kind}`](text))).toEqual(kinds);
  expect(KINDS.map((kind) => codeOf(() => api[`parse${kind}`](text)))).toEqual(
    KINDS.map((kind) => (kinds.includes(kind) ? 'nothing thrown' : 'invalid-syntax')),
  );
});

test('components are as they were written', () => {
  expect(api.parseUri('HTTP://Jo@H:080/a?#')).toEqual({
    scheme: 'HTTP',
    authority: 'Jo@H:080',
    userinfo: 'Jo',
    host: 'H',
    port: '080',
    path: '/a',
    query: '',
    fragment: '',
  });
});

test.each([
  ['normalizeUri', ['HTTP://Jo@%48:80/a/%2e%2E/%7e%2f?%26%c3%a9'], 'http://Jo@h:80/~%2F?%26%C3%A9'],
  ['normalizeIri', ['s://É/%c3%a9%ff'], 's://é/é%FF'],
  ['normalizeIri', ['é', 's:/a/'], 's:/a/é'],
  ['resolveUri', ['../c#d', 'HTTP://h:1/a/b'], 'http://h:1/c#d'],
  ['resolveUri', ['', 'http://h/a/./b?q'], 'http://h/a/b?q'],
  ['resolveIri', ['.//é', 's:/a'], 's:/.//é'],
  ['toAbsoluteUri', ['http://h/a#b'], 'http://h/a'],
  ['toAbsoluteIri', ['http://h/é#'], 'http://h/é'],
])('%s%j', (name, args, want) => {
  expect(api[name](...args)).toBe(want);
});

test('a base must be absolute', () => {
  expect(() => api.resolveUri('a', 'http://h/#f')).toThrow('Invalid absolute-URI: it has a fragment');
});

test('what is not a string is no URI, and 20 MB of escapes can be one', () => {
  expect([api.isUri(null), api.isIri(`http://h/${'é%41'.repeat(5e6)}`)]).toEqual([false, true]);
});

test('the shortcut accepts nothing that the grammar refuses', () => {
  const grammar = new Abnf('URI');
  fc.assert(
    fc.property(uriText, (text) => {
      fc.pre(grammar.isCommonIdentifier(text));
      expect(grammar.fault(splitComponents(text), 'identifier')).toBeUndefined();
    }),
  );
});

test.each([
  ['isUri', 'http://h/a#b', true],
  ['isAbsoluteUri', 'http://h/a#b', false],
  ['isUri', ' http://h/', false],
  ['isUri', '1http://h/', false],
  ['isUri', 'http://h:8a/', false],
])('at the edge of the shortcut, %s(%j) is %s', (name, text, want) => {
  expect(api[name](text)).toBe(want);
});

test('ASCII text too long for the shortcut can be a URI', () => {
  expect(api.isUri(`http://h/${'a%41'.repeat(5e6)}`)).toBe(true);
});
