import { expect, test } from '@jest/globals';
import { Request, Response, ServerRequest, Utils } from '../index.js';

test('a subclass keeps its constructor and its public fields through a change', async () => {
  class Json extends Response {
    constructor(data) {
      super(200, { 'Content-Type': 'application/json' }, JSON.stringify(data));
      this.data = data;
    }
  }
  const changed = new Json({ a: 1 }).withStatus(201).withHeader('A', 'b');
  expect([changed.constructor, changed.data, changed.getStatusCode()]).toEqual([Json, { a: 1 }, 201]);
  expect(await Utils.copyToString(changed.getBody())).toBe('{"a":1}');
});

test.each([Request, ServerRequest])('a subclass of %p has its #private fields after a change', (Base) => {
  class Traced extends Base {
    #tag = 'x';
    tag() {
      return this.#tag;
    }
  }
  const changed = new Traced('GET', 'http://h/a').withMethod('PUT').withHeader('A', 'b');
  expect([changed.tag(), changed.getMethod(), changed.getHeaderLine('a')]).toEqual(['x', 'PUT', 'b']);
});

test('an argument in a #private field throws when it is read after a change, unless recreate keeps it', () => {
  class Failure extends Response {
    #cause;
    constructor(cause) {
      super(500);
      this.#cause = cause;
    }
    cause() {
      return this.#cause;
    }
  }
  class Mended extends Failure {
    recreate() {
      return new Mended(this.cause());
    }
  }
  const copy = new Failure('disk').withStatus(503);
  expect(copy.getStatusCode()).toBe(503);
  expect(() => copy.cause()).toThrow(/private member/);
  const changed = new Mended('disk').withStatus(503);
  expect([changed.cause(), changed.getStatusCode()]).toEqual(['disk', 503]);
});

/** The class is made from text, so that it keeps its comments and its spelling. */
const subclass = (body) => new Function('Request', `return class Sub extends Request { ${body} }`)(Request);
const withId = (constructor) => subclass(`#id = 7; id() { return this.#id; } ${constructor}`);

test.each([
  'constructor(...args) { super(...args); }',
  "constructor() { super('GET', '/health'); }",
  "constructor(method, /* any, or none */ uri = '/') { super(method, uri, { A: 'b' }); }",
  'constructor(method, uri, headers = {}, body) { super(method, uri, { A: String(1), ...headers }, body); }',
  "constructor(method, uri) { super(method, uri); this.plain = this.withHeader('B', 'c'); }",
  'constructor(method, uri, ...rest) { super(method.toUpperCase(), uri, ...rest); }',
  'constructor(method, path) { super(method, `https://api.example${path}`); }',
  'constructor(method, uri) { const verb = method.trim(); super(verb, uri); this.#id = 7; } other(verb) {}',
  'constructor(method, uri) { const id = 7; super(method, uri); this.#id = id + (method ? 0 : 1); }',
  'constructor(method, uri, headers) { super(method, uri, { ...headers }); this.all = headers; }',
  "constructor(path) { super('GET', '/v1/' + path); this.#id = this.getUri().path === '/v1/GET' ? 7 : 0; }",
])('a constructor that keeps no argument of its own gives #private fields: %s', (constructor) => {
  expect(new (withId(constructor))('GET', '/a').withMethod('PUT').withHeader('C', 'd').id()).toBe(7);
});

test.each([
  'constructor(method, uri, id) { super(method, uri); this.#id = id; }',
  'constructor(method, uri, id = 0) { super(method, uri, { Id: `${id}` }); this.#id = id; }',
  'constructor(method, uri, { length }) { super(method, uri); this.#id = length; }',
  'constructor(method, uri, token) { super(method, uri, { Token: token }); this.#id = `${token}`; }',
  'constructor(method, uri, given) { const { length } = given; super(method, uri); this.#id = length; }',
  "constructor(method, uri) { super(method, uri); if (typeof uri !== 'string') throw new Error(); }",
  'constructor(method, uri) { super(method, uri); Object.freeze(this); }',
])('with any other, a change works and the field holds no wrong value: %s', (constructor) => {
  const changed = new (withId(constructor))('GET', '/a', '9').withMethod('PUT');
  expect(changed.getMethod()).toBe('PUT');
  expect(() => changed.id()).toThrow(/private member/);
});

test('no constructor runs if one in the chain of classes keeps an argument', () => {
  class Tried extends withId('constructor(method, uri, id) { super(method, uri); this.#id = id; }') {}
  expect(() => new Tried('GET', '/a', 9).withMethod('PUT').id()).toThrow(/private member/);
});

test('a constructor that runs again sees the message, whatever it hands to super', () => {
  class Api extends Request {
    #path = this.getUri().path;
    constructor(path) {
      super('GET', `/v1/${path}`);
    }
    path() {
      return this.#path;
    }
  }
  expect(new Api('users').withHeader('A', 'b').path()).toBe('/v1/users');
});

test.each(['static #count = 0; static count() { return Sub.#count; }', '/* this.#id */', "link = '/a.#b';"])(
  'no constructor runs for what is no private instance field: %s',
  (member) => {
    const Sub = subclass(`${member} static runs = 0; constructor(...args) { super(...args); Sub.runs++; }`);
    new Sub('GET', '/a').withMethod('PUT');
    expect(Sub.runs).toBe(1);
  },
);

test.each([
  "recreate() { return Object.assign(this.withHeader('Retry', 1), { isRetry: true }); }",
  "recreate() { return new Sub('GET', '/b').withHeader('Retry', 1); }",
  "recreate() { return new Request('GET', '/b'); }",
  'recreate() { return this; }',
  "recreate() { return 'text'; }",
  'recreate(options) { return options.request; }',
  'recreate = true;',
])('a recreate for another purpose leaves a change as it is: %s', (member) => {
  const Sub = subclass(member);
  const request = new Sub('GET', '/a');
  const changed = request.withHeader('A', 'b');
  expect([changed.constructor, changed.getHeaders(), changed.isRetry]).toEqual([
    Sub,
    { A: ['b'] },
    undefined,
  ]);
  expect(request.getHeaders()).toEqual({});
});
