// What plain JavaScript can pass: a `URL` in place of a URI, and values of the wrong type.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import { Request, Response } from '@urikit/http';
import { InvalidArgumentError } from '@urikit/uri';
import {
  Client,
  ClientError,
  ClientResponse,
  CookieJar,
  FetchHandler,
  HandlerStack,
  hasSsl,
  ImageProxy,
  isPublicAddress,
  Middleware,
  MockHandler,
  Pool,
  redirectsToHttps,
  SchemaError,
  TransferError,
} from './index.js';
import { cert, failureOf, proxySite, scratchFolder, site } from './testing/sites.js';

const URI = 'https://h.test/a';
const request = new Request('GET', URI);
const answer = async () => new Response();
const client = new Client({ handler: answer });
const through = (middleware, options) =>
  new Client({ handler: HandlerStack.create(answer).push(middleware) }).get(URI, options);

describe('a URL works as', () => {
  const url = new URL(URI);
  const images = new ImageProxy({ endpoint: new URL('https://h.test/i'), secret: 'x'.repeat(16) });

  test.each([
    ['the URI of a request', async () => (await client.get(url)).getEffectiveUri()],
    ['baseUri', async () => (await client.get('', { baseUri: url })).getEffectiveUri()],
    ['the first page', async () => (await client.paginate(url).next()).value.getEffectiveUri()],
    ['an image, and the request for it', () => images.verify(new URL(String(images.sign(url))))],
    ['an image that needs no proxy', () => images.proxied(url)],
  ])('%s', async (_, use) => {
    expect(String(await use())).toBe(URI);
  });

  test("a cookie's origin, and the path of a jar or a download", async () => {
    const [jar, file] = [new CookieJar(), pathToFileURL(join(scratchFolder(), 'file'))];
    jar.setCookie('a=1', url);
    await jar.save(file);
    expect((await CookieJar.load(file)).getCookieHeader(url)).toBe('a=1');
    await client.get(url, { sink: file });
    expect((await CookieJar.load(file)).toArray()).toEqual([]);
  });

  test('a proxy, and a site to examine', async () => {
    const [plain, secure, { address, seen }] = [
      await site(),
      await site(undefined, 'TLS'),
      await proxySite(),
    ];
    const [proxy, real] = [new URL(`http://${address}`), new Client()];
    await real.get(plain.origin, { proxy });
    await real.get(plain.origin, { proxy: { http: proxy } });
    await real.close();
    expect(seen).toHaveLength(2);
    expect(await hasSsl(new URL(secure.origin), { verify: cert })).toBe(true);
    expect(await redirectsToHttps(new URL(plain.go(secure.origin)))).toBe(true);
  });
});

test.each([
  ['option handler', () => new Client({ handler: { handle: 1 } })],
  ['option signal', () => client.get(URI, { signal: { aborted: false } })],
  ['option sink', () => client.get(URI, { sink: { getWriter: 1 } })],
  ['A handler', () => new HandlerStack('https://h.test')],
  ['A handler', () => HandlerStack.create({})],
  ['no such middleware', () => new HandlerStack(answer).push((next) => next, Symbol()).remove('a')],
  ['A middleware', () => through(() => undefined)],
  ['A middleware', () => through(Middleware.retry)],
  ['A middleware', () => through(() => async () => undefined)],
  ['A middleware', () => through(() => async () => new globalThis.Response())],
  ['The request', () => through((next) => (_, options) => next(URI, options))],
  ['The options', () => through((next) => (sent) => next(sent))],
  ['The request', () => new HandlerStack(answer).handle(URI, {})],
  ['The options', () => new MockHandler([answer]).handle(request)],
  ['The request', () => new MockHandler().handle(URI, {})],
  ['The request', () => new FetchHandler(answer).handle(URI, {})],
  ['mapRequest', () => Middleware.mapRequest()],
  ['mapResponse', () => Middleware.mapResponse({})],
  ['The history', () => Middleware.history({})],
  ['The replies', () => new MockHandler(new Response())],
  ['The client', () => new Pool([request], [request]).promise()],
  ['iterable', () => new Pool(client, null)],
  ['option fulfilled', () => Pool.batch(client, [request], { fulfilled: 1 })],
  ['The cookies', () => CookieJar.fromArray('a=1', 'h.test')],
  ['The path', () => CookieJar.load(99_999)],
  ['The path', () => new CookieJar().save()],
  ['The domain', () => new CookieJar().clear(1)],
  ['The name', () => new CookieJar().clear('h.test', '/', /a/)],
  ['The response', () => ClientResponse.of({}, request)],
  ['no request', () => ClientResponse.of(new Response(), null).getRequest()],
  ['no request', () => new ClientResponse().getEffectiveUri()],
  ['The context', () => new TransferError('dns', 'why')],
  ['The request', () => new TransferError('dns', 'why', {})],
  ['The response', () => new ClientError(request, 404)],
  ['The issues', () => new SchemaError('why')],
])('the error says "%s", case %#', async (words, call) => {
  const error = await failureOf((async () => call())());
  expect(error).toBeInstanceOf(InvalidArgumentError);
  expect(error.message).toContain(words);
});

test('what is no string is no public address', () => {
  expect([Symbol(), Object.create(null), ['8.8.8.8']].filter(isPublicAddress)).toEqual([]);
});

test('a middleware may answer without a promise', async () => {
  expect((await through(() => () => new Response(204), { cookies: true })).getStatusCode()).toBe(204);
});

test('a ClientResponse that a handler made learns its request', async () => {
  const made = new ClientResponse();
  const response = await new Client({ handler: new HandlerStack(async () => made) }).get(URI);
  expect([String(response.getEffectiveUri()), made.getRedirectHistory()]).toEqual([URI, []]);
});

describe("the caller's own error passes through from", () => {
  const own = new RangeError('mine');
  const fail = () => {
    throw own;
  };
  const get = (reply, options) => new Client({ handler: new MockHandler([reply]) }).get(URI, options);

  test.each([
    ['a handler', () => get(fail)],
    ['a middleware', () => through(() => fail)],
    ['onRetry', () => get(new Response(503), { retry: { onRetry: fail } })],
    ['onRedirect', () => get(new Response(302, { Location: '/' }), { allowRedirects: { onRedirect: fail } })],
    ['a schema', () => new ClientResponse(200, {}, '1').json({ '~standard': { validate: fail } })],
    ["a pool's callback", () => new Pool(client, [request], { fulfilled: fail }).promise()],
    ["a pool's items", () => new Pool(client, { [Symbol.iterator]: fail }).promise()],
    ["a pool's signal", () => new Pool(client, [request], { signal: AbortSignal.abort(own) }).promise()],
  ])('%s', async (_, call) => {
    expect(await failureOf(call())).toBe(own);
  });
});

test("isPublicAddress takes an IPv6 address in the brackets of a URI's host", () => {
  expect(['[2606:4700::1111]', '[::1]', '[8.8.8.8]'].map(isPublicAddress)).toEqual([true, false, false]);
});
