import { inspect, isDeepStrictEqual } from 'node:util';
import { expect, test } from '@jest/globals';
import { Iri, parseCurie, PrefixMap, Query, Uri, UriTemplate } from 'urikit';
import { CookieJar } from 'urikit/client';
import { Request, Response, ServerRequest, TemporaryStream, UploadedFile, Utils } from 'urikit/http';
import * as schemes from 'urikit/schemes';

const view = (name, text) => [`${name} ${text}`, (word) => new schemes[name](text.replace('*', word))];

/** Content that is in no field of the value. */
const UNLISTED = [
  view('DataUri', 'data:,*'),
  view('DataUri', 'data:,a#*'),
  view('FileUri', 'file:///%FF*'),
  view('FileUri', 'file:///a?*'),
  view('FileUri', 'file:///a#*'),
  view('GopherUri', 'gopher://h/1a#*'),
  view('IsbnUrn', 'urn:isbn:0-306-40615-2#*'),
  view('LdapUri', 'ldap://jo:*@h/'),
  view('MailtoUri', 'mailto:a@h#*'),
  view('NewsUri', 'nntp://jo:*@h/a'),
  view('OidUrn', 'urn:oid:1.2?=*'),
  view('PopUri', 'pop://jo:*@h'),
  view('UuidUrn', 'urn:uuid:0b7e2c1a-55d3-4f08-9a6e-c4d1f3a29b70#*'),
  ['PrefixMap', (word) => new PrefixMap({ a: `https://example.com/${word}` })],
  ['a stream', (word) => Utils.streamFor(word)],
  ['the body of a Request', (word) => new Request('POST', '/', {}, word)],
  ['the body of a Response', (word) => new Response(200, {}, word)],
  ['UploadedFile', (word) => new UploadedFile(Utils.streamFor(word), 5)],
  ['UploadedFile at a path', (word) => new UploadedFile(word, 5)],
  ['CookieJar', (word) => CookieJar.fromArray({ a: word }, 'example.com')],
];

test.each([
  ...UNLISTED,
  view('ConnectionString', 'postgres://jo:*@h/a'),
  view('SipUri', 'sip:a@h#*'),
  view('UrnUri', 'urn:example:a#*'),
  ['Uri', (word) => new Uri(`https://jo:${word}@h`)],
  ['Iri', (word) => new Iri(`/é#${word}`)],
  ['Query', (word) => Query.parse(`a=${word}`)],
  ['UriTemplate', (word) => new UriTemplate(`/{${word}}`)],
  ['a CURIE', (word) => parseCurie(`<a:${word}>`)],
  ['a header', (word) => new Response(200, { A: word })],
  ['the URI of a Request', (word) => new Request('GET', `/${word}`)],
  ['an attribute', (word) => new ServerRequest('GET', '/').withAttribute('a', word)],
])('deep equality goes by content: %s', (_, make) => {
  const [value, same, other] = ['zebra', 'zebra', 'horse'].map((word) => make(word));
  expect([isDeepStrictEqual(value, same), isDeepStrictEqual(value, other)]).toEqual([true, false]);
  expect(value).toStrictEqual(same);
  expect(value).not.toEqual(other);
});

test.each(UNLISTED)('what is compared is not shown: %s', (_, make) => {
  const value = make('zebra');
  const shown = inspect([value, { ...value }], { depth: Infinity, getters: true });
  expect(shown + JSON.stringify({ ...value })).not.toContain('zebra');
});

test('the same content in another form is equal', async () => {
  const written = new TemporaryStream();
  for (const piece of ['é', 'a']) await written.write(piece);
  await written.seek(0);
  for (const [a, b] of [
    [new schemes.DataUri('data:,a'), new schemes.DataUri('data:,%61')],
    [new Response(200, {}, 'é'), new Response(200, {}, Buffer.from('é'))],
    [written, new TemporaryStream('éa')],
  ]) {
    expect(isDeepStrictEqual(a, b)).toBe(true);
    expect(a).toEqual(b);
  }
});
