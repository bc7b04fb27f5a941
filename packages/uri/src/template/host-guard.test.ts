import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { uri, UrikitError, UriTemplate } from '../index.js';
import { madeOf } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';

test.each([
  ['https://{x}.example.com', 'a.b', 'https://a.b.example.com'],
  ['https://api-{x}.example.com', 'eu', 'https://api-eu.example.com'],
  ['https://{x}api.example.co.uk', 'eu', 'https://euapi.example.co.uk'],
  ['https://example.{x}', 'org', 'https://example.org'],
  ['https://{x}/a', 'h.example', 'https://h.example/a'],
  ['https://{+x}/a', 'h.example:81/v2', 'https://h.example:81/v2/a'],
  ['https://www{.x*}', ['example', 'com'], 'https://www.example.com'],
  ['https://example.com{+x}', '/a@b', 'https://example.com/a@b'],
  ['https://example.com{x}', undefined, 'https://example.com'],
  ['https://example.com:{x}', 81, 'https://example.com:81'],
  ['{+x}://example.com', 'wss', 'wss://example.com'],
])('%s takes %j', (template, x, want) => {
  expect(String(new UriTemplate(template).toUri({ x }))).toBe(want);
});

test.each([
  ['https://example.com{x}', '.other.example'],
  ['https://example.com{.x}', 'au'],
  ['https://example.com{+x}', '@other.example'],
  ['https://example.com:{+x}', '1@other.example'],
  ['https://example.com{/x}.au', undefined],
  ['https://{x}example.com', 'my'],
  ['https://{x}example.com.', 'my'],
  ['https://{x}example.co.uk', 'my'],
  ['https://{x}.example.com', undefined],
  ['https://{+x}.example.com', 'other.example/'],
  ['https://{+x}@example.com', 'other.example#'],
  ['https://example.{x}', 'com.other.example'],
  ['{+x}://example.com', 'https://other.example/#'],
  ['/{+x}', '/other.example'],
  ['{+base}/{+x}', '/other.example'],
])('%s refuses %j', (template, x) => {
  expect(codeOf(() => new UriTemplate(template).toUri({ x }))).toBe('invalid-host');
});

test('an empty {+name} gives a path no host', () => {
  expect(codeOf(() => new UriTemplate('/{+a}/{b}').toUri({ a: '', b: 'other.example' }))).toBe(
    'invalid-path',
  );
});

test('the tag knows a suffix of two labels', () => {
  expect(codeOf(() => uri`https://${'my'}example.co.uk`)).toBe('invalid-host');
});

test('no values take a URI out of the domain', () => {
  const slot = (name) =>
    fc.constantFrom('', ...['', '+', '.', '/', '?', '#', ';', '&'].map((sign) => `{${sign}${name}}`));
  const before = fc.constantFrom('', '{a}', '{+a}', '{a}.', '{+a}.', '{+a}@', 'x{.a}.', 'x-{+a}.');
  const value = fc.option(madeOf(['a', 'b.test', '.', '。', '/', '@', ':', '1', '?', '#', '\\', '%2e'], 3));
  fc.assert(
    fc.property(
      before,
      slot('b'),
      slot('c'),
      fc.record({ a: value, b: value, c: value }),
      (a, b, c, values) => {
        let result;
        try {
          result = new UriTemplate(`https://${a}example.com${b}${c}`).toUri(values);
        } catch (error) {
          if (error instanceof UrikitError) return;
          throw error;
        }
        expect(result.host).toMatch(/(?:^|\.)example\.com$/);
      },
    ),
    { numRuns: 2000 },
  );
});
