import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { percentDecode, Uri, uri } from '../index.js';
import { plainText } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';

test.each([
  [
    uri`${'HTTPS'}://${'a:b'}:${'@'}@${'Bücher.example'}:${81}/${'a/b'}?${'&'}=${false}#${'#'}`,
    'https://a%3Ab:%40@xn--bcher-kva.example:81/a%2Fb?%26=false#%23',
  ],
  [uri`${new Uri('http://h')}/${'a'}`, 'http://h/a'],
  [uri`${new Uri('http://h/v')}${2}`, 'http://h/v2'],
  [uri`${new Uri('http://h/v2/')}${'ab'}`, 'http://h/v2/ab'],
  [uri`/go/${new Uri('http://h/')}`, '/go/http%3A%2F%2Fh%2F'],
  [uri`http://[${'::ffff:1.2.3.4'}]/`, 'http://[::ffff:1.2.3.4]/'],
  [uri`http://${'::1'}/`, 'http://[::1]/'],
  [uri`http://${'a.b'}.example.com`, 'http://a.b.example.com'],
  [uri`http://api-${'eu'}.example.com`, 'http://api-eu.example.com'],
  [uri`http://node${1}:81`, 'http://node1:81'],
  [uri`/a b/../100%${'2F'}?\ufffc`, '/a%20b/../100%252F?%EF%BF%BC'],
  [uri`${'http://evil.example'}/a`, 'http%3A%2F%2Fevil.example/a'],
  [
    uri`${new Uri('http://h/v2/')}/users/${7}?next=${new URL('http://g/')}`,
    'http://h/v2/users/7?next=http%3A%2F%2Fg%2F',
  ],
])('%s', (built, want) => {
  expect(built).toEqual(new Uri(want));
});

test.each([
  ['invalid-value', () => uri`/${null}`],
  ['invalid-value', () => uri`?${undefined}`],
  ['invalid-value', () => uri`/${['a']}`],
  ['invalid-value', () => uri`${new Uri('http://h/?q')}/a`],
  ['invalid-segment', () => uri`/a/${'..'}/b`],
  ['invalid-segment', () => uri`/%2e${'.'}`],
  ['invalid-segment', () => uri`/.${''}`],
  ['invalid-path', () => uri`/${''}/evil.example`],
  ['invalid-host', () => uri`https://${'evil.example/'}.example.com`],
  ['invalid-host', () => uri`https://${'h:1'}/`],
  ['invalid-host', () => uri`https://example.com${'.evil.example'}`],
  ['invalid-host', () => uri`https://example.com${'munity'}`],
  ['invalid-host', () => uri`https://${'evil'}example.com`],
  ['invalid-host', () => uri`https://example.${'evil。com'}`],
  ['invalid-host', () => uri`${new Uri('https://example.com')}${'.evil.example'}`],
  ['invalid-host', () => uri`${new Uri('http://localhost:3000')}${7}/a`],
  ['invalid-host', () => uri`https://example.${'evil．com'}`],
  ['invalid-host', () => uri`https://example.${'evil%2Ecom'}`],
  ['invalid-host', () => uri`https://${''}.example.com`],
  ['invalid-authority', () => uri`https://a.example\\@${'b.example'}`],
  ['invalid-scheme', () => uri`${''}://h`],
  ['invalid-value', () => uri`${new Uri('http://h/#f')}/a`],
  ['invalid-port', () => uri`https://h:${'1@evil.example'}`],
  ['invalid-scheme', () => uri`${'https://evil.example/#'}://h`],
  ['invalid-argument', () => uri('/a')],
])('case %# throws %s', (code, build) => {
  expect(codeOf(build)).toBe(code);
});

test('whatever goes in comes back out of the same part', () => {
  fc.assert(
    fc.property(plainText, (text) => {
      fc.pre(text !== '.' && text !== '..');
      const built = new Uri(String(uri`https://${text}@h/a/${text}/b?k=${text}&z#${text}`));
      expect([
        percentDecode(built.getUser()),
        built.host,
        built.getPathSegments(),
        [...built.getQueryParams()],
        percentDecode(built.fragment),
      ]).toEqual([
        text,
        'h',
        ['a', text, 'b'],
        [
          ['k', text],
          ['z', null],
        ],
        text,
      ]);
    }),
  );
});
