import { inspect } from 'node:util';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { plainText } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';
import {
  DataUri,
  GopherUri,
  IsbnUrn,
  LdapUri,
  MailtoUri,
  NewsUri,
  OidUrn,
  PopUri,
  schemeInfo,
  SipUri,
  UrnUri,
  UuidUrn,
} from './index.js';

const UUID = '0b7e2c1a-55d3-4f08-9a6e-c4d1f3a29b70';
const named = (rows) => rows.map(([View, ...rest]) => [View.name, View, ...rest]);

test.each(
  named([
    [DataUri, 'data:,a', { mediaType: 'text/plain', parameters: { charset: 'US-ASCII' }, base64: false }],
    [
      DataUri,
      'data:Image/SVG+xml;Charset="utf-8"; BASE64,',
      { mediaType: 'image/svg+xml', parameters: { charset: 'utf-8' }, base64: true },
    ],
    [
      MailtoUri,
      'mailto:a+b@x,%22c%2Cd%22@x?To=e@x&cc=f@x&SUBJECT=1+1&In-Reply-To=%3Cg%3E',
      { to: ['a+b@x', '"c,d"@x', 'e@x'], cc: ['f@x'], subject: '1+1', headers: { 'in-reply-to': '<g>' } },
    ],
    [
      LdapUri,
      'ldap:///',
      { host: undefined, dn: '', attributes: [], scope: 'base', filter: '(objectClass=*)', extensions: [] },
    ],
    [
      LdapUri,
      'ldaps://h:1/o=A%3F,c=B?cn,sn?SUB?(cn=a b)?!e=x%2Cy,f',
      {
        port: 1,
        dn: 'o=A?,c=B',
        scope: 'sub',
        filter: '(cn=a b)',
        extensions: [
          { name: 'e', value: 'x,y', critical: true },
          { name: 'f', critical: false },
        ],
      },
    ],
    [LdapUri, 'ldapi://%2FVar%2Fs/o=A', { socketPath: '/Var/s', host: undefined }],
    [NewsUri, 'news:a1@h', { messageId: 'a1@h', group: undefined }],
    [NewsUri, 'nntp://h/comp.lang/3-5', { host: 'h', group: 'comp.lang', article: 3, lastArticle: 5 }],
    [GopherUri, 'gopher://h', { type: '1', selector: '', search: undefined }],
    [GopherUri, 'gopher://h/7/a?b%09c%09+', { type: '7', selector: '/a?b', search: 'c', gopherPlus: '+' }],
    [PopUri, 'pop://jo%40x;auth=+APOP@h:1', { user: 'jo@x', auth: '+APOP', host: 'h', port: 1 }],
    [
      SipUri,
      'sips:+1;ext=2:pw@[::1]:5061;lr;a=b?subject=x%20y',
      {
        user: '+1;ext=2',
        password: 'pw',
        host: '[::1]',
        port: 5061,
        parameters: { lr: null, a: 'b' },
        headers: { subject: 'x y' },
      },
    ],
    [
      UrnUri,
      'URN:Ex:a%2C:b?+r?=q=1#f',
      { nid: 'ex', nss: 'a,:b', rComponent: 'r', qComponent: 'q=1', fComponent: 'f' },
    ],
    [
      IsbnUrn,
      'urn:ISBN:0-8044-2957-x',
      { isbn: '0-8044-2957-X', ean: '9780804429573', groupCode: '0', publisherCode: '8044' },
    ],
    [IsbnUrn, 'urn:isbn:9780306406157', { ean: '9780306406157', groupCode: undefined }],
    [OidUrn, 'urn:oid:1.3.0', { oid: '1.3.0', arcs: [1, 3, 0] }],
    [UuidUrn, `URN:UUID:${UUID.toUpperCase()}`, { uuid: UUID }],
  ]),
)('%s reads case %#', (_, View, text, fields) => {
  const view = new View(text);
  expect(view).toMatchObject(fields);
  expect([view, ...Object.values(view)].every((part) => Object.isFrozen(part))).toBe(true);
  if (View !== DataUri) expect({ ...View.build({ ...view }) }).toEqual({ ...view });
});

test.each(
  named([
    [DataUri, { data: 'é,' }, 'data:text/plain;charset=utf-8,%C3%A9%2C'],
    [DataUri, { data: Uint8Array.of(0, 255), mediaType: 'image/png' }, 'data:image/png;base64,AP8='],
    [MailtoUri, { to: 'a+b@x', bcc: ['c@x'], body: 'a\r\nb' }, 'mailto:a%2Bb@x?bcc=c@x&body=a%0D%0Ab'],
    [MailtoUri, { to: 'a@x, "b,c"@y' }, 'mailto:a@x,%22b%2Cc%22@y'],
    [LdapUri, { host: 'h', dn: 'o=A', scope: 'one' }, 'ldap://h/o=A??one'],
    [DataUri, { data: 'a', parameters: { 'b,c': 'd' } }, 'data:text/plain;b%2Cc=d,a'],
    [SipUri, { host: 'h;lr' }, 'sip:h%3Blr'],
    [NewsUri, { messageId: '<a/b@h>' }, 'news:a%2Fb@h'],
    [SipUri, { user: 'jo', host: '::1', port: 5060 }, 'sip:jo@[::1]:5060'],
    [OidUrn, { oid: [2, 25, 2n ** 64n] }, 'urn:oid:2.25.18446744073709551616'],
    [UuidUrn, { uuid: UUID.toUpperCase() }, `urn:uuid:${UUID}`],
  ]),
)('%s builds case %#', (_, View, parts, text) => {
  expect(JSON.stringify(View.build(parts))).toBe(`"${text}"`);
});

test.each(
  named([
    [DataUri, 'http://h/', 'wrong-scheme'],
    [IsbnUrn, 'urn:oid:1', 'wrong-scheme'],
    ...['data:a', 'data:;base64,%', 'data:png,a'].map((text) => [DataUri, text]),
    [LdapUri, 'ldap:///??all'],
    [NewsUri, 'nntp://h/a/b'],
    [SipUri, 'sip:jo@'],
    [UrnUri, 'urn:x:a'],
    [UrnUri, 'urn:ex:a?b'],
    [IsbnUrn, 'urn:isbn:0-306-40615-3'],
    [OidUrn, 'urn:oid:1.02'],
    [UuidUrn, `urn:uuid:${UUID}0`],
    [UuidUrn, { uuid: `${UUID}#a` }],
    [MailtoUri, { subject: 'a\nBcc: x' }],
    [MailtoUri, { headers: { BCC: 'x' } }],
    [GopherUri, { host: 'h', selector: 'a\r\n' }],
    ...['a\t', 'a\r', 'a\n'].flatMap((text) => [
      [GopherUri, { host: 'h', selector: text }],
      [GopherUri, { host: 'h', search: text }],
    ]),
    [GopherUri, { host: 'h', type: '\n' }],
    [GopherUri, 'gopher:/1'],
    [MailtoUri, { subject: 'a\rb' }],
    [MailtoUri, { to: ['a@x', ''] }],
    [MailtoUri, 'mailto://h'],
    [MailtoUri, { to: ['a@x,b@y'] }],
    [MailtoUri, { to: ['"a@x', 'b"@y'] }],
    ...['?+', '?=', '?+?=q', '?+r?=', '?+#f', '?+/r'].map((rest) => [UrnUri, `urn:ex:a${rest}`]),
    [UrnUri, { nid: 'ex', nss: 'a', rComponent: '' }],
    [DataUri, 'data:text/plain'],
    [DataUri, 'data://h/,a'],
    [DataUri, { data: [1] }],
    [DataUri, { data: 'a', mediaType: 'text/html,b' }],
    [LdapUri, 'ldap:///?????'],
    [LdapUri, { host: 'h', socketPath: '/s' }],
    [LdapUri, { scheme: 'ldap', socketPath: '/s' }],
    [LdapUri, { scope: 'sub?(cn=*)' }],
    [PopUri, 'pop:a'],
    [SipUri, 'sip://h/jo@h'],
    [SipUri, 'sip:jo@a@h'],
    [SipUri, { host: 'h', password: 'pw' }],
    [UrnUri, 'urn:ex:'],
    [UrnUri, { nid: 'ex:a', nss: 'b' }],
    [IsbnUrn, { isbn: '9780306406157#a' }],
    [OidUrn, { oid: '1.3#a' }],
    [NewsUri, { group: 'a', messageId: 'b@h' }],
    [NewsUri, { group: 'a@h' }],
    [NewsUri, { messageId: 'a' }],
    [NewsUri, { group: 'a', lastArticle: 2 }],
    ...[DataUri, GopherUri, LdapUri, MailtoUri, NewsUri, PopUri, SipUri, UrnUri].map((View) => [
      View,
      { unknown: 1 },
      'invalid-argument',
    ]),
    [DataUri, { data: 'a', mediaType: 1 }, 'invalid-argument'],
    [GopherUri, { host: 'h', selector: {} }, 'invalid-argument'],
    [UrnUri, { nid: 12, nss: 'a' }, 'invalid-argument'],
    [UrnUri, { nid: 'ex', nss: 'a', query: 'b' }, 'invalid-argument'],
    [NewsUri, { article: 1 }],
    [DataUri, { data: 'é', mediaType: 'text/plain;charset=latin1' }],
  ]).map(([name, View, input, code = 'invalid-part']) => [name, View, input, code]),
)('%s refuses case %#', (_, View, input, code) => {
  expect(codeOf(() => (typeof input === 'string' ? new View(input) : View.build(input)))).toBe(code);
});

test.each([
  ['a@x%2Cb@y', ['a@x', 'b@y']],
  ['a@x%2c%20b@y,,c@z', ['a@x', 'b@y', 'c@z']],
  ['%22Doe,%20J%22%20%3Cj@x%3E%2Cb@y', ['"Doe, J" <j@x>', 'b@y']],
  ['%22a%5C%22%2Cb%22@x', ['"a\\",b"@x']],
  ['%22a@x,b@y', ['"a@x', 'b@y']],
  ['a%252Cb@x', ['a%2Cb@x']],
])('the address list %s is cut at each comma outside quotes', (list, want) => {
  const { to, cc, bcc } = new MailtoUri(`mailto:${list}?cc=${list}&bcc=${list}`);
  expect([to, cc, bcc]).toEqual([want, want, want]);
});

describe('a view reads what it built', () => {
  const word = plainText.filter((text) => text !== '' && !/[\t\r\n]/.test(text));
  const name = word.map((text) => `x${text.toLowerCase()}`);
  const pairs = fc.dictionary(name, word, { maxKeys: 2 }).map((record) => ({ ...record }));
  const list = fc.array(name, { maxLength: 2 });
  const addresses = fc.array(
    word.map((text) => `"${text.replace(/["\\]/g, '\\$&')}"@h`),
    { maxLength: 2 },
  );
  const host = fc.constantFrom('h', '[::1]');

  test.each(
    named([
      [MailtoUri, { to: addresses, cc: addresses, subject: word, body: plainText, headers: pairs }],
      [
        LdapUri,
        {
          host,
          dn: plainText,
          attributes: list,
          filter: word,
          extensions: fc.array(fc.record({ name: word, value: plainText, critical: fc.boolean() }), {
            maxLength: 2,
          }),
        },
      ],
      [LdapUri, { socketPath: word }],
      [NewsUri, { host, group: word.filter((text) => !text.includes('@')), article: fc.nat() }],
      [NewsUri, { messageId: word.map((text) => `${text}@h`) }],
      [GopherUri, { host, selector: word, search: word, gopherPlus: plainText }],
      [PopUri, { host, user: word, auth: word }],
      [SipUri, { host, user: word, password: plainText, parameters: pairs, headers: pairs }],
      [
        UrnUri,
        { nid: fc.constant('ex'), nss: word, rComponent: word, qComponent: word, fComponent: plainText },
      ],
    ]),
  )('%s, case %#', (_, View, fields) => {
    fc.assert(
      fc.property(fc.record(fields, { noNullPrototype: true }), (parts) => {
        expect(new View(String(View.build(parts)))).toMatchObject(parts);
      }),
    );
  });

  test('DataUri', () => {
    fc.assert(
      fc.property(fc.uint8Array(), plainText, fc.boolean(), (bytes, text, base64) => {
        const view = new DataUri(String(DataUri.build({ data: bytes, base64, parameters: { name: text } })));
        expect([view.bytes(), view.parameters.name]).toEqual([bytes, text]);
        expect(DataUri.build({ data: text, base64 }).text()).toBe(text);
      }),
    );
  });
});

test('data has its charset, and may hold a ?', () => {
  expect(new DataUri('data:text/plain;charset=iso-8859-1,%E9?a#b').text()).toBe('é?a');
  expect(new DataUri('data:;charset=windows-1252,%93%80').text()).toBe('“€');
  expect(codeOf(() => new DataUri('data:,%FF').text())).toBe('invalid-part');
});

test('console.log hides a SIP password', () => {
  expect(inspect(new SipUri('sip:jo:pw@h'))).toBe('SipUri <sip:jo:***@h>');
});

test.each([
  ['LDAPS', { scheme: 'ldaps', defaultPort: 636, secure: true, recognized: true }],
  ['mailto:jo@h', { scheme: 'mailto', defaultPort: null, secure: false, recognized: true }],
  ['myapp', { scheme: 'myapp', defaultPort: null, secure: false, recognized: false }],
])('schemeInfo(%s)', (given, want) => {
  expect(schemeInfo(given)).toEqual(want);
});
