import { parse as parseFlat } from 'node:querystring';
import { parse as parseLegacy } from 'node:url';
import { expect, test } from '@jest/globals';
import express from 'express';
import * as z from 'zod';
import { Uri } from '../index.js';
import { codeOf } from '../testing/errors.js';
import { parseQuery } from './index.js';

/** Older versions of Next.js wrap `URLSearchParams`, and do not extend it. */
function readOnly(text) {
  const params = new URLSearchParams(text);
  return { getAll: (key) => params.getAll(key), [Symbol.iterator]: () => params[Symbol.iterator]() };
}

const SOURCES = {
  URLSearchParams: (text) => new URLSearchParams(text),
  'read-only URLSearchParams': readOnly,
  'a flat record': (text) => parseFlat(text),
  "Express's nested record": express().set('query parser', 'extended').get('query parser fn'),
};
const numbers = z.array(z.number());

test.each(Object.keys(SOURCES))('%s is read as its text is', (name) => {
  for (const [text, shape, want, options] of [
    ['', { a: z.number().default(1) }, { a: 1 }],
    [
      'a=1&b=2&b=3&q=%2541+%2B%26',
      { a: numbers, b: numbers, q: z.string() },
      { a: [1], b: [2, 3], q: '%41 +&' },
    ],
    ['a[]=1&a[]=2&f[b][0][c]=3', { a: numbers, f: z.any() }, { a: [1, 2], f: { b: [{ c: '3' }] } }],
    ['a=1&x=1&x[y]=2&z[b[c]]=3', { a: z.number() }, { a: 1 }],
    ['a[]', { a: numbers.default([1]) }, { a: [] }],
    ['a=1,2', { a: numbers }, { a: [1, 2] }, { arrays: 'comma' }],
    ['f.a=1&x=1&x.y=2', { f: z.object({ a: z.number() }) }, { f: { a: 1 } }, { nested: 'dots' }],
    ['href=/?a=1&getScheme=1&getAll=1&a=2', { a: z.number(), href: z.string() }, { a: 2, href: '/?a=1' }],
    ['scheme=&userInfo=&host=&port=&path=/&query=a=1&fragment=&a=2', { a: z.number() }, { a: 2 }],
  ]) {
    const read = (source) => parseQuery(source, z.object(shape), options);
    expect([text, read(SOURCES[name](text)), read(`?${text}`)]).toEqual([text, want, want]);
  }
});

test('a key with the value undefined is missing', () => {
  expect(parseQuery({ a: undefined }, z.strictObject({ b: z.number().default(1) }))).toEqual({ b: 1 });
});

test.each([structuredClone(new Uri('/?a=1')), parseLegacy('/?a=1'), new URL('http://h/?a=1')])(
  'an object that stands for a URI is no record %#',
  (uri) => {
    expect(parseQuery(uri, z.object({ a: z.number() }))).toEqual({ a: 1 });
  },
);

test('the limits hold for a record, and what is no query is refused', () => {
  const cycle = {};
  cycle.a = cycle;
  const sources = [cycle, { a: ['1', '2', '3'] }, { a: () => 1 }, Promise.resolve({})];
  expect(sources.map((source) => codeOf(() => parseQuery(source, z.object({}), { maxPairs: 2 })))).toEqual([
    'too-deep',
    'too-many-pairs',
    'invalid-value',
    'invalid-type',
  ]);
});
