import { Uri } from '@urikit/uri';
import { expect, test } from '@jest/globals';
import {
  createListener,
  Header,
  Message,
  MimeType,
  Request,
  requestUri,
  Response,
  sendResponse,
  ServerRequest,
  toFetch,
  UploadedFile,
  Utils,
} from '../index.js';
import { foreignErrors } from '../testing/wrong-types.js';

const request = new ServerRequest('GET', 'http://h/', { A: 1 });
const response = new Response();

function methodsOf(object) {
  if (object === Object.prototype) return [];
  const own = Object.getOwnPropertyNames(object).filter((name) => /^(?:get|has|with)/.test(name));
  return [...own, ...methodsOf(Object.getPrototypeOf(object))];
}

/** A name, a function, and arguments that suit it. */
const CALLS = [
  ...[request, response].flatMap((message) =>
    methodsOf(message).map((name) => [
      `${message.constructor.name} ${name}`,
      (...args) => message[name](...args),
      [name === 'withStatus' ? 200 : 'a', 'b'],
    ]),
  ),
  ['new ServerRequest', (...args) => new ServerRequest(...args), ['GET', '/', {}, '', '1.1', {}]],
  ['new Response', (...args) => new Response(...args), [200, {}, '', '1.1', 'OK']],
  ['new UploadedFile', (...args) => new UploadedFile(...args).close(), ['a', 1, 0, 'a', 'a/b']],
  ['closing uploads', (file) => request.withUploadedFiles({ file }).close(), [[]]],
  ['toFetch', toFetch, [response]],
  ['Response.fromFetch', Response.fromFetch, [{}]],
  ['ServerRequest.fromFetch', ServerRequest.fromFetch, [new globalThis.Request('http://h/'), {}]],
  ['ServerRequest.fromNode', ServerRequest.fromNode, [{}]],
  ['requestUri', requestUri, [{}]],
  ['sendResponse', sendResponse, [{}, response]],
  ...['normalize', 'splitList', 'parse'].map((name) => [name, Header[name], ['a']]),
  ...['fromFilename', 'fromExtension'].map((name) => [name, MimeType[name], ['a']]),
  ...['toString', 'toBytes', 'bodySummary', 'rewindBody'].map((name) => [name, Message[name], [request, 1]]),
  ...['parseMessage', 'parseRequest', 'parseResponse', 'parseRequestUri'].map((name) => [
    name,
    Message[name],
    ['GET / HTTP/1.1\r\n\r\n', {}],
  ]),
  ['modifyRequest', Utils.modifyRequest, [request, { method: 'PUT' }]],
  ...['method', 'uri', 'query', 'setHeaders', 'removeHeaders', 'body', 'version'].map((key) => [
    `modifyRequest ${key}`,
    (value) => Utils.modifyRequest(request, { [key]: value }),
    ['a'],
  ]),
  ['uriFor', Utils.uriFor, ['a']],
  ['createListener', createListener, [() => response, {}]],
  ...['trustProxy', 'proxyHeaders', 'allowedHosts', 'defaultHost', 'parseBody', 'query', 'maxParts'].map(
    (key) => [
      `the server option ${key}`,
      (value) => ServerRequest.fromFetch(new globalThis.Request('http://h/'), { [key]: value }),
      ['a'],
    ],
  ),
  ['caselessRemove', Utils.caselessRemove, [['a'], {}]],
];

test.each(CALLS)('%s throws only its own errors for an argument of the wrong type', async (_, call, args) => {
  expect(await foreignErrors(call, args)).toEqual([]);
});

test.each([
  ['hasHeader', 1, 'invalid-header'],
  ['getHeaderLine', null, 'invalid-header'],
  ['withoutHeader', undefined, 'invalid-header'],
  ['withCookieParams', 'a=1', 'invalid-argument'],
  ['withQueryParams', 'a=1', 'invalid-argument'],
  ['withUploadedFiles', 'a.txt', 'invalid-argument'],
  ['withSignal', new AbortController(), 'invalid-argument'],
])('%s refuses %j', (name, value, code) => {
  expect(() => request[name](value)).toThrow(expect.objectContaining({ code }));
});

test.each([
  ['', []],
  [
    ['a, b', 'c ,, d,'],
    ['a', 'b', 'c', 'd'],
  ],
  ['"x,\\"y", W/"z"', ['"x,\\"y"', 'W/"z"']],
  ['</a,b>; rel=next,\r\n </c,d>,\n', ['</a,b>; rel=next', '</c,d>']],
])('Header.splitList(%j)', (header, want) => {
  expect(Header.splitList(header)).toEqual(want);
});

test.each([
  ['OPTIONS', '*', '*'],
  ['OPTIONS', '/*', '/*'],
  ['OPTIONS', 'http://h/*', '/*'],
  ['GET', '*', '/*'],
])('the target of %s %s is %s', (method, uri, want) => {
  expect(new Request(method, uri).getRequestTarget()).toBe(want);
});

test.each([
  ['new Request', (uri) => new Request('GET', uri).getUri()],
  ['new ServerRequest', (uri) => new ServerRequest('GET', uri).getUri()],
  ['withUri', (uri) => request.withUri(uri).getUri()],
  ['modifyRequest', (uri) => Utils.modifyRequest(request, { uri }).getUri()],
  ['uriFor', Utils.uriFor],
])('%s takes a URL', (_, call) => {
  const uri = call(new URL('https://example.com:81/a b?c#d'));
  expect([uri instanceof Uri, String(uri)]).toEqual([true, 'https://example.com:81/a%20b?c#d']);
});

test.each(['/a', '//h/a', 'http://h:99999/', 'http://1.2.3.4.5/'])('toFetch refuses the URI %s', (uri) => {
  expect(() => toFetch(new Request('GET', uri))).toThrow(
    expect.objectContaining({ name: 'InvalidUriError' }),
  );
});

test.each([DataView, Uint16Array])('a message is parsed from the bytes of a %p', (View) => {
  const { buffer } = new TextEncoder().encode('HTTP/1.1 404 No\r\n\r\na');
  expect(Message.parseResponse(new View(buffer)).getStatusCode()).toBe(404);
});

test.each([{ defaultHost: 'a b' }, { defaultHost: true }, { allowedHosts: [{}] }])(
  "the options %j are the program's fault, not a client's",
  (options) => {
    expect(() => createListener(() => response, options)).toThrow(
      expect.objectContaining({ code: 'invalid-argument' }),
    );
  },
);
