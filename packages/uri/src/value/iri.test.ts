import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Iri, isIriReference, Uri, UriComparator, UriNormalizer, UriResolver } from '../index.js';
import { madeOf, uriText } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';

test.each([
  ['HTTP://BÜCHER.example:80/é f?語#😀', 'http://bücher.example/é%20f?語#😀'],
  ['http://xn--bcher-kva.example/%C3%A9', 'http://xn--bcher-kva.example/%C3%A9'],
  ['/\u202e\xa0\x85\ud800\ue000?\ue000', '/%E2%80%AE%C2%A0%C2%85%EF%BF%BD%EE%80%80?\ue000'],
])('%j is held as %j', (text, want) => {
  expect(String(new Iri(text))).toBe(want);
});

test('setters keep characters that are not ASCII', () => {
  const iri = Iri.fromParts({ host: 'é.example' })
    .withAppendedSegments('à/b')
    .withQueryValue('ü', '語&')
    .withFragment('ñ');
  expect(iri).toStrictEqual(new Iri('//é.example/à%2Fb?ü=語%26#ñ'));
});

test('takes a base, and refuses what Uri refuses', () => {
  expect(String(new Iri('../ü', { base: 'http://é.example/a/b' }))).toBe('http://é.example/ü');
  expect(Iri.parse('http://é\u200d.example')).toBeNull();
});

test.each([
  [
    'http://j%C3%B6@xn--bcher-kva.example/%c3%a9%7E?%E8%AA%9E#%F0%9F%98%80',
    'http://jö@bücher.example/é~?語#😀',
  ],
  ['/%2F%3F%25%20%2E%2E', '/%2F%3F%25%20%2E%2E'],
  ['/%E9%C3%A9%C0%AF%ED%A0%80', '/%E9é%C0%AF%ED%A0%80'],
  ['/%00%C2%85%E2%80%AE%E2%80%8B%E3%80%80', '/%00%C2%85%E2%80%AE%E2%80%8B%E3%80%80'],
  ['/%E3%85%A4', '/%E3%85%A4'],
  ['//xn--a.example', '//xn--a.example'],
  ['//xn--example-.com', '//xn--example-.com'],
])('fromUri(%s)', (text, want) => {
  expect(String(Iri.fromUri(text))).toBe(want);
});

test('gives the Unicode host', () => {
  expect(new Iri('//xn--bcher-kva.example').getUnicodeHost()).toBe('bücher.example');
});

test('NFC touches no escape and makes no delimiter', () => {
  expect(String(new Iri('/e\u0301%4a\u0301?a=\u0338\u037e').normalize())).toBe('/é%4a\u0301?a=\u0338%3B');
});

test('the helpers give an Iri for an Iri', () => {
  expect(UriResolver.resolve('http://é.example/à/', new Iri('ü'))).toStrictEqual(
    new Iri('http://é.example/à/ü'),
  );
  expect(UriResolver.relativize(new Iri('http://h/à/'), 'http://h/à/ü')).toStrictEqual(new Iri('ü'));
  expect(UriNormalizer.normalize(new Iri('http://h/x/../%c3%a9'))).toStrictEqual(new Iri('http://h/é'));
  expect(UriComparator.equals(new Iri('//é/é'), '//xn--9ca/%C3%A9')).toBe(true);
});

test('an Iri is valid, parses back, and maps to the Uri of the same text', () => {
  fc.assert(
    fc.property(uriText, (text) => {
      const iri = Iri.parse(text);
      expect(iri?.toUri() ?? null).toEqual(Uri.parse(text));
      fc.pre(iri !== null);
      expect([isIriReference(String(iri)), new Iri(String(iri))]).toEqual([true, iri]);
    }),
  );
});

test('fromUri, then toUri, gives an equivalent URI', () => {
  const escapes = madeOf([
    '%C3',
    '%a9',
    '%E2%80%AE',
    '%F0%9F%98%80',
    '%41',
    '%2e',
    '%2F',
    '%25',
    '/',
    '?',
    'a',
  ]);
  fc.assert(
    fc.property(uriText, escapes, (text, more) => {
      const uri = Uri.parse(text + more);
      fc.pre(uri !== null);
      expect(UriNormalizer.normalize(Iri.fromUri(uri).toUri())).toEqual(UriNormalizer.normalize(uri));
    }),
  );
});

test.each([() => new Iri('a', { bas: 'http://h/' })])('%s is a bad argument', (action) => {
  expect(codeOf(action)).toBe('invalid-argument');
});
