// workerd's fetch classes are stood in for by Node's, with the habits that were seen on workerd 2026-12-11.
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { Request, requestUri, Response, ServerRequest, toFetch } from '../index.js';

const CITY = Buffer.from('Łódź').toString('latin1');
const navigator = Object.getOwnPropertyDescriptor(globalThis, 'navigator');

beforeEach(() => {
  const value = { userAgent: 'Cloudflare-Workers' };
  Object.defineProperty(globalThis, 'navigator', { value, configurable: true });
});
afterEach(() => {
  jest.restoreAllMocks();
  if (navigator) Object.defineProperty(globalThis, 'navigator', navigator);
  else delete globalThis.navigator;
});

const withCity = (message) =>
  Object.defineProperty(message, 'headers', { value: new Map([['city', 'Łódź']]) });

test('the text of a header becomes its bytes', async () => {
  const given = withCity(new globalThis.Request('https://example.com/'));
  expect(String(requestUri(given, { trustProxy: 1 }))).toBe('https://example.com/');
  expect((await ServerRequest.fromFetch(given)).getHeaderLine('City')).toBe(CITY);
  expect(Response.fromFetch(withCity(new globalThis.Response())).getHeaderLine('City')).toBe(CITY);
});

test('toFetch gives headers as text, and has a body sent as it is', () => {
  jest.spyOn(globalThis, 'Response').mockImplementation((_, init) => init);
  jest.spyOn(globalThis, 'Request').mockImplementation((_, init) => init);
  expect(toFetch(new Response(200, { City: CITY }))).toMatchObject({
    headers: [['City', 'Łódź']],
    encodeBody: 'manual',
  });
  expect(toFetch(new Request('GET', 'https://a/', { City: CITY })).headers).toContainEqual(['City', 'Łódź']);
});

test.each([
  ['gzip', false],
  ['br', false],
  ['deflate', true],
])('a response labelled %s keeps its label: %s', (coding, isKept) => {
  const headers = { 'Content-Encoding': coding };
  const labelled = (response) => Response.fromFetch(response).hasHeader('Content-Encoding');
  expect(labelled(new globalThis.Response('a', { headers }))).toBe(isKept);
  expect(labelled(toFetch(new Response(200, headers, 'a')))).toBe(true);
});
