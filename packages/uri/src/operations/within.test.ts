import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { UriResolver } from '../index.js';

test.each([
  ['/app/', 'inbox?next=..\\x#a', '/app/inbox?next=..%5Cx#a'],
  ['/app/page', 'HTTPS://H.example:443/app/a/%2E./b', '/app/b'],
  ['/app/', 'a%2Fb', '/app/a%2Fb'],
  ['', 'https://h.example', '/'],
])('from %j, %j is within', (base, reference, want) => {
  expect(String(UriResolver.resolveWithin(`https://h.example${base}`, reference))).toBe(
    `https://h.example${want}`,
  );
});

test.each(['/application', '/%61pp/a', '/app', '..', '%2e%2e/a', '..%2fa', '..%5Ca', '..;/a'])(
  '%j leaves /app/',
  (reference) => {
    expect(UriResolver.resolveWithin('https://h.example/app/', reference)).toBeNull();
  },
);

// prettier-ignore
test.each([
  '//other.example', '/.//other.example', '/\\other.example', '/\t/other.example', '/a\r\nb', '/%2Fother.example',
  'https://jo@h.example/', 'http://h.example/', 'https:other.example', 'javascript:a', '///a', 'http://a b',
  null, undefined, 1, ['/a'], {},
].map((reference) => [reference]))('%j gives null', (reference) => {
  expect(UriResolver.resolveWithin('https://h.example/', reference)).toBeNull();
});

test('URL places each result, and its path alone, inside the base', () => {
  const unit = fc.constantFrom(...'/ / \\ . .. %2e %2f \t app a @ : ? # https: //h.example'.split(' '));
  fc.assert(
    fc.property(
      fc.constantFrom('https://h.example/', 'https://h.example/app/'),
      fc.string({ unit }),
      (base, text) => {
        const target = UriResolver.resolveWithin(base, text);
        fc.pre(target !== null);
        for (const form of [String(target), target.path])
          expect(new URL(form, base).href.slice(0, base.length)).toBe(base);
      },
    ),
    { numRuns: 1000 },
  );
});
