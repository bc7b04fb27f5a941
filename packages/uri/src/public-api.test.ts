// What the manual promises of every function, held for each one.
import { describe, expect, test } from '@jest/globals';
import * as z from 'zod';
import {
  Iri,
  isUri,
  normalizeUri,
  Query,
  sanitizeUri,
  Uri,
  UriFormatter,
  UrikitError,
  UriTemplate,
} from './index.js';
import * as schemes from './schemes/index.js';
import { codeOf } from './testing/errors.js';
import { API, call, CALLS, isClass, isPlain, VIEWS, withUris } from './testing/public-calls.js';

const ROWS = CALLS.map(([name, ...args]) => [name, args]);

/** The names of a class's methods that have parameters, with those that it inherits. */
function methodsOf(holder) {
  if (holder === Object.prototype || holder === Function.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(holder))
    .filter(([name, { value }]) => name !== 'constructor' && typeof value === 'function')
    .filter(([, { value }]) => !/^\w+\(\)/.test(String(value)));
  return [...own.map(([name]) => name), ...methodsOf(Object.getPrototypeOf(holder))];
}

test('the table has every function and method that takes an argument', () => {
  const names = Object.entries(API)
    .filter(([name]) => !name.endsWith('Error'))
    .flatMap(([name, value]) =>
      isClass(value)
        ? [
            // These are static helpers, or have no public constructor.
            ...(/^Uri(?!$|Template)|^Query$|^SchemeView$/.test(name) ? [] : [name]),
            ...methodsOf(value).map((method) => `${name}.${method}`),
            ...methodsOf(value.prototype).map((method) => `${name}#${method}`),
          ]
        : [name],
    );
  expect(names).toEqual(expect.arrayContaining(['isUri', 'Uri#withPath', 'FileUri.build']));
  expect(names.filter((name) => !CALLS.some(([each]) => each === name))).toEqual([]);
});

describe('a URL, a Uri and an Iri work wherever the text of a URI does', () => {
  const outcome = (name, args, make) => JSON.stringify(call(name, withUris(args, make)));

  test.each(ROWS.filter(([, args]) => JSON.stringify(args).includes('"text"')))('%s', (name, args) => {
    const outcomes = [URL, Uri, Iri].map((Kind) => outcome(name, args, (text) => new Kind(text)));
    expect(outcomes).toEqual(Array(3).fill(outcome(name, args, String)));
  });

  test('the strict functions judge its text, and repair nothing', () => {
    const values = [new URL('http://h/a|b'), new Iri('http://h/é'), new Uri('/a')];
    expect(values.map(isUri)).toEqual([false, false, false]);
    expect(values.map((value) => codeOf(() => normalizeUri(value)))).toEqual(Array(3).fill('invalid-syntax'));
  });

  test('data that only looks like a URL does not pass for a URI', () => {
    expect([{ href: 'http://h/' }, ['http://h/'], { ...new Uri('http://h/') }].filter(isUri)).toEqual([]);
  });

  test('an object that cannot be read is no URI', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect(isUri(proxy)).toBe(false);
  });

  test('sanitizeUri guesses no host for a value that has a scheme, and still refuses a script', () => {
    expect(String(sanitizeUri(new URL('myapp:8080/x')))).toBe('myapp:8080/x');
    expect(codeOf(() => sanitizeUri(new URL('javascript:1')))).toBe('invalid-scheme');
  });

  test('what takes any text takes a URL that no Uri can hold', () => {
    const url = new URL('http://jo:pw@a{b/');
    expect(UriFormatter.redact(url)).toBe('http://jo:***@a{b/');
    expect(new UriTemplate('/{a}').match(url)).toBeNull();
  });
});

describe('every error is a UrikitError', () => {
  const circular = { list: [] };
  circular.list.push(circular);
  // prettier-ignore
  const ODD = {
    undefined, null: null, true: true, zero: 0, negative: -1.5, NaN, Infinity, bigint: 1n, symbol: Symbol('s'),
    empty: '', surrogate: '\ud800', escapes: '%ff%', delimiters: ':/?#[]@\\\0', proto: '__proto__', long: 'a/'.repeat(2000),
    object: {}, bare: Object.create(null), unprintable: { toString: 1 }, circular, array: [], holes: Array(2),
    pairs: [[null]], function: () => 1, date: new Date(NaN), pattern: /a/, map: new Map([[1, Symbol('s')]]),
    bytes: new Uint8Array(1), url: new URL('a:b'), notIterable: { [Symbol.iterator]: 1 },
  };

  /** Copies of `value` in which one field or item, at any depth, is `odd`, each with the path to it. */
  function* variations(value, odd) {
    for (const key of isPlain(value) ? Object.keys(value) : []) {
      const put = (inner) => Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: inner });
      yield [key, put(odd)];
      for (const [path, inner] of variations(value[key], odd)) yield [`${key}.${path}`, put(inner)];
    }
  }

  function foreignError(name, args) {
    try {
      const result = call(name, args);
      // A schema uses some of its options only when it parses.
      if (result instanceof z.ZodType) for (const text of ['https://h', '//[']) result.parse(text);
    } catch (error) {
      if (!(error instanceof UrikitError || error instanceof z.core.$ZodError)) return String(error);
    }
    return undefined;
  }

  test.each(ROWS)('%s', (name, args) => {
    const valid = withUris(args, String);
    expect(codeOf(() => call(name, valid))).toBe('nothing thrown');
    const faults = new Map();
    for (const [label, odd] of Object.entries(ODD)) {
      for (const [path, varied] of variations(valid, odd)) {
        const error = foreignError(name, varied);
        if (error !== undefined) faults.set(path, `${path} = ${label}: ${error}`);
      }
    }
    expect([...faults.values()]).toEqual([]);
  });

  test.each([
    ['Query.build', () => Query.build(circular, { nested: true, maxDepth: Infinity })],
    ['toObject', () => Query.parse(`a${'[b]'.repeat(1e5)}`).toObject({ nested: true, maxDepth: Infinity })],
  ])('%s refuses nesting that would use up the stack', (_, action) => {
    expect(codeOf(action)).toBe('too-deep');
  });

  test('the deepest nesting that is allowed can be read and written', () => {
    const [key, options] = [`a${'%5Bb%5D'.repeat(1000)}`, { nested: true, maxDepth: Infinity }];
    expect(Query.build(Query.parse(key).toObject(options), options)).toBe(key);
  });

  test('an expansion is refused before it is longer than a string can be', () => {
    const template = new UriTemplate('{a}'.repeat(600));
    expect(codeOf(() => template.expand({ a: 'a'.repeat(2 ** 20) }))).toBe('too-long');
  });
});

test.each(
  Object.entries(schemes).filter(
    ([name, value]) => isClass(value) && !['SchemeError', 'SchemeView'].includes(name),
  ),
)('%s has build, which makes a view of its class', (name, View) => {
  const built = View.build(VIEWS[name][1]);
  expect(built).toBeInstanceOf(View);
  expect(new View(String(built))).toEqual(built);
});
