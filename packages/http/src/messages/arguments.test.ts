import { UrikitError } from '@urikit/uri';
import { expect, test } from '@jest/globals';
import {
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

const WRONG = [undefined, null, 1, true, 1n, Symbol('a'), {}, { a: () => {} }, [1], [[]], [null], () => {}];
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
  ['caselessRemove', Utils.caselessRemove, [['a'], {}]],
];

test.each(CALLS)('%s throws only its own errors for an argument of the wrong type', async (_, call, args) => {
  const foreign = new Set();
  for (const index of args.keys()) {
    for (const wrong of WRONG) {
      try {
        await call(...args.with(index, wrong));
      } catch (error) {
        if (!(error instanceof UrikitError)) foreign.add(`${index}: ${error}`);
      }
    }
  }
  expect([...foreign]).toEqual([]);
});

test.each([
  ['hasHeader', 1, 'invalid-header'],
  ['getHeaderLine', null, 'invalid-header'],
  ['withoutHeader', undefined, 'invalid-header'],
  ['withCookieParams', 'a=1', 'invalid-argument'],
  ['withQueryParams', 'a=1', 'invalid-argument'],
  ['withUploadedFiles', { a: 'a.txt' }, 'invalid-argument'],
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
