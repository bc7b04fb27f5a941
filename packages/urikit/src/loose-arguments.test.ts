// Calls that are outside the types, and that plain JavaScript made with a right result on an earlier release.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { PassThrough } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { FindRule, PrefixMap, Query, Uri, UriTemplate } from 'urikit';
import {
  Client,
  ClientError,
  ClientResponse,
  CookieJar,
  HandlerStack,
  Middleware,
  MockHandler,
  Pool,
  redirectsToHttps,
} from 'urikit/client';
import {
  createListener,
  FnStream,
  Header,
  LazyOpenStream,
  LimitStream,
  Message,
  MultipartStream,
  PumpStream,
  Request,
  Response,
  ServerRequest,
  TemporaryStream,
  UploadedFile,
  Utils,
} from 'urikit/http';
import { DataUri, GopherUri, MailtoUri, OidUrn, SipUri } from 'urikit/schemes';
import { uriSchema } from 'urikit/zod';

const URI = 'https://h.test/a';
const request = new Request('GET', URI);
const incoming = new ServerRequest('GET', URI);
const answer = async () => new Response(200, {}, '1');
const client = new Client({ handler: answer });
const abc = () => Utils.streamFor('abc');
const post = () => new globalThis.Request(URI, { method: 'POST', body: new URLSearchParams('a=1') });
const received = (options) => ServerRequest.fromFetch(post(), options);
const textThrough = async (stack) => (await new Client({ handler: stack }).get(URI)).text();
/** Has the methods of `object`, but not its class. */
const doubleOf = (object) => new Proxy({}, { get: (_, name) => object[name]?.bind?.(object) });

async function expectResult(_, call, want) {
  expect(await call()).toEqual(want);
}

afterEach(() => jest.restoreAllMocks());

async function withServer(listener, use) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    return await use(`http://127.0.0.1:${server.address().port}/`);
  } finally {
    server.close().closeAllConnections();
  }
}

describe.each([null, false, 0])('%p stands for none', (none) => {
  test.each([
    ['mailto headers', () => `${MailtoUri.build({ to: 'a@h.test', headers: none })}`, 'mailto:a@h.test'],
    ['SIP pairs', () => `${SipUri.build({ host: 'h', headers: none, parameters: none })}`, 'sip:h'],
    ['data parameters', () => DataUri.build({ data: 'a', parameters: none }).text(), 'a'],
    ['a host of a schema', () => uriSchema({ hosts: [none, 'h.test'] }).safeParse(URI).success, true],
    ['metadata', () => Utils.streamFor('a', { metadata: none }).getMetadata('a'), null],
    ['a method of a stream', () => FnStream.decorate(abc(), { read: none }).text(), 'abc'],
    ['the inner stream', () => new FnStream({ tell: () => 7 }, none).tell(), 7],
    ['cookies', () => incoming.withCookieParams(none).getCookieParams(), {}],
    ['query parameters', () => incoming.withQueryParams(none).getQueryParams(), {}],
    ['uploads', () => incoming.withUploadedFiles(none).getUploadedFiles(), {}],
    ['the content of a failed upload', () => new UploadedFile(none, 0, 4).close(), undefined],
    ['parseBody', async () => (await received({ parseBody: none })).getBody().text(), 'a=1'],
    ['defaultHost', async () => (await received({ defaultHost: none })).getParsedBody(), { a: '1' }],
    ['an allowed host', async () => `${(await received({ allowedHosts: [none, 'h.test'] })).getUri()}`, URI],
    ['a name', () => textThrough(HandlerStack.create(answer).push((next) => next, none)), '1'],
    ['a schema', async () => (await client.get(URI)).json(none), 1],
    ['a request', () => ClientResponse.of(new Response(200, {}, '1'), none).json(), 1],
    ["an option's name", () => client.getConfig(none), undefined],
    ['the cookies of a jar', () => CookieJar.fromArray(none, 'h.test').toArray(), []],
    ['a client', async () => (await Pool.batch(none, [answer]))[0].getStatusCode(), 200],
    [
      'a callback',
      () => Pool.batch(client, [request], { fulfilled: none, rejected: none }),
      [expect.any(Response)],
    ],
  ])('%s', expectResult);

  test('and allows no host', async () => {
    await expect(received({ allowedHosts: [none] })).rejects.toMatchObject({ code: 'host-not-allowed' });
  });

  test('and leaves a listener to log its errors', async () => {
    const logged = jest.spyOn(console, 'error').mockImplementation(() => undefined);
    const error = new Error('mine');
    const listener = createListener(() => Promise.reject(error), { onError: none });
    expect(await withServer(listener, async (origin) => (await fetch(origin)).status)).toBe(500);
    expect(logged.mock.calls).toEqual([[error]]);
  });
});

test.each([
  ['onClose', () => new PumpStream(() => false, { onClose: null }).close(), undefined],
  ['a boundary', () => new MultipartStream([], null).getBoundary(), expect.stringMatching(/^\w{40}$/)],
  ['the length of a line', () => Utils.readLine(abc(), null), 'abc'],
  ['the length of a summary', () => Message.bodySummary(new Response(200, {}, 'abc'), null), 'abc'],
  ['a handler', () => HandlerStack.create(null).close(), undefined],
])('null leaves the default for %s', expectResult);

test.each([
  [
    'streamFor',
    () => Promise.all(['a', [], 1].map(Utils.streamFor).map((each) => each.text())),
    ['a', '', '1'],
  ],
  ['TemporaryStream', () => new TemporaryStream('a', 1).text(), 'a'],
  ['PumpStream', () => new PumpStream(() => false, 1).text(), ''],
  ['parseResponse', () => ['HTTP/1.1 404 No\r\n\r\n'].map(Message.parseResponse)[0].getStatusCode(), 404],
  ['Pool.batch', () => Pool.batch(client, [], 1), []],
  ['handle', async () => (await HandlerStack.create(answer).handle(request, 1)).getStatusCode(), 200],
  [
    'redirectsToHttps',
    () => withServer(createListener(answer), (origin) => redirectsToHttps(origin, 1)),
    false,
  ],
])('%s ignores an index in place of its options', expectResult);

test.each([
  ['a Query', () => Uri.composeComponents('', '', '/s', Query.parse('q=1')), '/s?q=1'],
  ['URLSearchParams', () => Uri.composeComponents('', '', '/s', new URLSearchParams('q=1'), 7), '/s?q=1#7'],
  ['a gopher type', () => `${GopherUri.build({ host: 'h', type: 0, search: 7 })}`, 'gopher://h/0%097'],
  [
    'a reference',
    () => `${new PrefixMap({ a: URI }).expand({ kind: 'curie', prefix: 'a', reference: 7 })}`,
    `${URI}7`,
  ],
  ['a target', () => Message.parseRequestUri(new Uri('/a'), { Host: 'h.test' }), 'http://h.test/a'],
  ['a header', () => Header.normalize([7]), ['7']],
  ['a key', () => FindRule.queryValue(7, 'a').in(`${URI}?7=a`).length, 1],
  ['a boundary', () => new MultipartStream([], 7).text(), '--7--\r\n'],
])('%s is taken as its text', expectResult);

test.each([
  ['a typed array of arcs', () => OidUrn.build({ oid: Uint32Array.of(1, 2, 3) }).oid, '1.2.3'],
  ['a length as text', () => Utils.readLine(abc(), '3'), 'ab'],
  [
    'a path as bytes',
    () => new LazyOpenStream(Buffer.from(fileURLToPath(import.meta.url))).read(2),
    Uint8Array.of(47, 47),
  ],
  ['an empty value in a label', () => `${new UriTemplate('https://h{env}.test/a').toUri({ env: '' })}`, URI],
  ['a double of a stream', () => new LimitStream(doubleOf(abc()), 2).text(), 'ab'],
  ['a double of a message', () => Message.bodySummary(doubleOf(new Response(200, {}, 'a'))), 'a'],
  ['a double of a request', () => new ClientError(doubleOf(request), new Response(404)).status, 404],
  ['a double to modify', () => Utils.modifyRequest(doubleOf(request), { method: 'PUT' }).getMethod(), 'PUT'],
  ["a double of fetch's Response", () => Response.fromFetch({ status: 201, body: 'a' }).getStatusCode(), 201],
  [
    "a double of fetch's Request",
    async () => `${(await ServerRequest.fromFetch({ url: URI, method: 'GET', body: null })).getUri()}`,
    URI,
  ],
  [
    'any request for a mock',
    async () => (await new MockHandler([answer]).handle({}, {})).getStatusCode(),
    200,
  ],
])('%s works', async (_, call, want) => {
  const result = await call();
  expect(ArrayBuffer.isView(result) ? Uint8Array.from(result) : result).toEqual(want);
});

test("a stream is copied to one of Node's", async () => {
  const destination = new PassThrough();
  await Utils.copyToStream(abc(), destination);
  expect(String(destination.read())).toBe('abc');
});

test('uploads may be a tree, and all of it is closed', async () => {
  const stream = abc();
  const files = { user: { photos: [new UploadedFile(stream, 3)], cv: undefined } };
  const uploading = incoming.withUploadedFiles(files);
  await uploading.close();
  expect([uploading.getUploadedFiles(), stream.isReadable()]).toEqual([files, false]);
});

test('a history may be anything with push', async () => {
  const push = jest.fn();
  await textThrough(HandlerStack.create(answer).push(Middleware.history({ push })));
  expect(push).toHaveBeenCalledTimes(1);
});

test("two middlewares of a user's may hand each other anything", async () => {
  const stack = HandlerStack.create(answer)
    .push((next) => async (sent) => new Response(200, {}, await next(sent.getMethod())))
    .push(() => async (method) => `a ${method}`);
  expect(await textThrough(stack)).toBe('a GET');
});
