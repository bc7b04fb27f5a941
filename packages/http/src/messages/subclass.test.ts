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

test('an argument in a #private field is not lost: the change throws, or recreate keeps it', () => {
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
  expect(() => new Failure('disk').withStatus(503)).toThrow(/Failure.*#private field.*recreate/);
  const changed = new Mended('disk').withStatus(503);
  expect([changed.cause(), changed.getStatusCode()]).toEqual(['disk', 503]);
});
