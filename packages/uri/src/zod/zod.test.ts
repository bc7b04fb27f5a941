import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import * as z from 'zod';
import { Iri, Query, Uri } from '../index.js';
import { plainText } from '../testing/arbitraries.js';
import { buildQuery, iriSchema, parseQuery, uriSchema } from './index.js';
import { codeOf } from '../testing/errors.js';

describe('uriSchema', () => {
  const webhook = uriSchema({
    absolute: true,
    schemes: ['HTTPS'],
    hosts: ['*.Bücher.example', /^h$/g],
    credentials: false,
  });
  const failed = (schema, text) =>
    schema.safeParse(text).error?.issues.map((issue) => issue.params?.constraint ?? issue.code) ?? [];

  test('decodes and encodes inside other schemas', () => {
    const schema = z.object({ a: uriSchema(), b: iriSchema().optional() });
    const value = schema.parse({ a: '/é', b: '/é' });
    expect(value).toStrictEqual({ a: new Uri('/é'), b: new Iri('/é') });
    expect(z.encode(schema, value)).toEqual({ a: '/%C3%A9', b: '/é' });
    expect(schema.safeParse({}).success).toBe(false);
  });

  test.each([
    ['https://a.bücher.example', []],
    ['https://h', []],
    ['https://evilbücher.example', ['hosts']],
    ['//jo:pw@g', ['absolute', 'schemes', 'hosts', 'credentials']],
    ['https://a b', ['syntax']],
    [7, ['invalid_type']],
  ])('%s fails %j', (text, want) => {
    expect(failed(webhook, text)).toEqual(want);
  });

  test('origins are exact, and requireHost demands a host', () => {
    const origins = uriSchema({ origins: ['HTTPS://Example.com:443/', 'http://[::1]:8080'] });
    const texts = [
      'https://example.com/a',
      'http://[0::1]:8080',
      'https://example.com:8443',
      'http://example.com',
      '//example.com',
      'https:example.com',
    ];
    expect(texts.map((text) => failed(origins, text).join())).toEqual([
      '',
      '',
      'origins',
      'origins',
      'origins',
      'origins',
    ]);
    const hosted = uriSchema({ requireHost: true });
    expect(['https://h', 'https:foo', 'file:///a'].map((text) => failed(hosted, text).join())).toEqual([
      '',
      'requireHost',
      'requireHost',
    ]);
  });

  test('a relative reference has no host', () => {
    expect(
      ['/a', '//evil.example', 's:a'].map((text) => failed(uriSchema({ absolute: false }), text)),
    ).toEqual([[], ['absolute'], ['absolute']]);
  });

  test('constraints hold when encoding, and messages can be replaced', () => {
    const schema = uriSchema({ schemes: ['https'], messages: { schemes: 'Use TLS' } });
    expect(z.safeEncode(schema, new Uri('http://h')).error.issues[0].message).toBe('Use TLS');
    expect(z.safeEncode(schema, 'https://h').success).toBe(false);
  });

  test.each(['input', 'output'])('the JSON Schema of its %s is a string', (io) => {
    const { properties, required } = z.toJSONSchema(z.object({ a: webhook, b: iriSchema() }), { io });
    expect([properties, required]).toEqual([
      { a: { type: 'string', format: 'uri' }, b: { type: 'string', format: 'iri-reference' } },
      ['a', 'b'],
    ]);
  });
});

describe('typed queries', () => {
  test.each([
    ['a=x', z.array(z.string()), ['x']],
    ['a[]=1&a[]=2', z.array(z.number()).optional(), [1, 2]],
    ['', z.array(z.string()), []],
    ['a=false', z.boolean(), false],
    ['a=false', z.coerce.boolean(), false],
    ['a', z.boolean().default(false), true],
    ['a', z.string().nullable(), null],
    ['a=007', z.string(), '007'],
    ['a=-1.5e3', z.number(), -1500],
    ['a=', z.number().default(1), 1],
    ['a=', z.number().nullish(), undefined],
    ['a[0]=1', z.record(z.string(), z.number()), { 0: 1 }],
    ['a=2', z.union([z.literal('all'), z.number()]), 2],
    ['a=2', z.literal([1, 2]), 2],
    ['a=2024-02-29', z.date(), new Date('2024-02-29')],
    ['a[b]=0', z.object({ b: z.boolean() }), { b: false }],
    ['a=%2Fb', uriSchema(), new Uri('/b')],
  ])('case %#: %s', (query, field, want) => {
    expect(parseQuery(`/p?${query}`, z.object({ a: field }))).toEqual({ a: want });
  });

  test.each([
    ['a=', z.number()],
    ['a=0x10', z.number()],
    ['a=9007199254740993', z.number()],
    ['a=maybe', z.boolean()],
    ['a=2023-02-29', z.date()],
    ['a=1&a=2', z.string()],
    ['a=1&b=2', z.string()],
  ])('%s does not fit', (query, field) => {
    expect(() => parseQuery(Query.parse(query), z.strictObject({ a: field }))).toThrow(z.core.$ZodError);
  });

  test('a field may have the name of a method, and an unknown key any shape', () => {
    expect(
      parseQuery(
        '?x=1&x[y]=2',
        z.object({ constructor: z.string().optional(), 'f[a]': z.string().optional() }),
      ),
    ).toEqual({});
    expect(parseQuery('?f[a]=1', z.object({ 'f[a]': z.number() }))).toEqual({ 'f[a]': 1 });
  });

  test('building checks the value, and may leave out defaults', () => {
    const schema = z.object({
      q: z.string().transform((text) => text.trim()),
      page: z.number().min(1).default(1),
    });
    expect(buildQuery(schema.extend({ u: uriSchema() }), { q: '', u: new Uri('a') })).toBe('q=&u=a');
    expect(buildQuery(schema, { q: 'a b', extra: 1 }, { space: '+' })).toBe('q=a+b');
    expect(() => buildQuery(z.object({ page: z.number().min(1) }), { page: 0 })).toThrow(z.core.$ZodError);
  });

  test('parsing undoes building', () => {
    const schema = z.object({
      s: z.string(),
      n: z.array(z.number()),
      b: z.boolean(),
      o: z.object({ i: z.bigint(), d: z.date() }),
    });
    const record = (fields) => fc.record(fields, { noNullPrototype: true });
    const day = fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true });
    fc.assert(
      fc.property(
        record({
          s: plainText,
          n: fc.array(fc.integer()),
          b: fc.boolean(),
          o: record({ i: fc.bigInt(), d: day }),
        }),
        (value) => {
          expect(parseQuery(buildQuery(schema, value), schema)).toEqual(value);
        },
      ),
    );
  });
});

test.each([
  { scheme: ['http'] },
  { schemes: 'http' },
  { schemes: [1] },
  { origins: ['example.com'] },
  { origins: ['https://example.com/a'] },
  { origins: ['https://*.example.com'] },
  { requireHost: 1 },
  { absolute: 'yes' },
  { credentials: 'no' },
  { messages: { host: 'a' } },
])('a schema refuses the options %j', (options) => {
  expect(codeOf(() => uriSchema(options))).toBe('invalid-argument');
});

test("a form's blank fields are missing, unless the schema takes an empty value", () => {
  const Form = z.object({
    sort: z.enum(['new']).default('new'),
    day: z.date().optional(),
    id: z.bigint().optional(),
    kind: z.enum(['', 'a']).default('a'),
    q: z.string().optional(),
  });
  expect(parseQuery('sort=&day=&id=&kind=&q=', Form)).toEqual({ sort: 'new', kind: '', q: '' });
});
