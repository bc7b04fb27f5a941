// Random schemas, each with the values that it takes. The exceptions that the docs name are not made.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import * as z from 'zod';
import { Uri } from '../index.js';
import { madeOf } from '../testing/arbitraries.js';
import { buildQuery, parseQuery, uriSchema } from './index.js';

const text = madeOf(['a', '1', ',', ' ', '&', '=', '+', '%', 'é', '[', '.'], 3);
const recordOf = (fields) => fc.record(fields, { noNullPrototype: true });
const mapValues = (record, map) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
const hasPairs = (value) =>
  value?.constructor === Object || Array.isArray(value)
    ? Object.values(value).some(hasPairs)
    : value !== undefined;

const scalar = fc.constantFrom(
  { schema: z.string(), values: text },
  { schema: z.number(), values: fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0) },
  { schema: z.coerce.number().min(1), values: fc.integer({ min: 1 }) },
  { schema: z.bigint(), values: fc.bigInt() },
  { schema: z.boolean(), values: fc.boolean() },
  { schema: z.stringbool(), values: fc.boolean() },
  { schema: z.date(), values: fc.date({ noInvalidDate: true }) },
  { schema: z.literal(['x', 2, false]), values: fc.constantFrom('x', 2, false) },
  { schema: z.number().or(z.literal('all')), values: fc.oneof(fc.integer(), fc.constant('all')) },
  { schema: uriSchema(), values: fc.constantFrom('/a?b=c', 'https://h/').map((uri) => new Uri(uri)) },
);

const spelt = (specs) =>
  fc
    .tuple(
      specs,
      fc.constantFrom(
        (s) => s,
        (s) => s,
        (s) => s.readonly(),
        (s) => z.lazy(() => s),
        (s) => s.refine(() => true),
      ),
    )
    .map(([spec, spell]) => ({ ...spec, schema: spell(spec.schema) }));

const objectOf = (fields) => ({
  schema: z.object(mapValues(fields, ({ schema }) => schema)),
  values: recordOf(mapValues(fields, ({ values }) => values)),
});
const orNull = (specs) =>
  fc.tuple(specs, fc.boolean()).map(([{ schema, values }, isUnion]) => ({
    schema: isUnion ? schema.or(z.null()) : schema.nullable(),
    values: fc.option(values),
  }));

const { root } = fc.letrec((tie) => {
  const fields = (...names) =>
    fc.dictionary(fc.constantFrom(...names), tie('field'), { minKeys: 1, maxKeys: 2 });
  return {
    value: spelt(fc.oneof({ maxDepth: 3 }, scalar, tie('array'), tie('tuple'), tie('record'), tie('root'))),
    field: fc.oneof(
      { maxDepth: 4 },
      scalar,
      tie('value'),
      orNull(tie('value')),
      tie('value').map(({ schema, values }) => ({
        schema: schema.optional(),
        values: values.map((value) => (hasPairs(value) ? value : undefined)),
      })),
      tie('value').chain(({ schema, values }) =>
        values.map((fallback) => ({
          schema: schema.default(fallback),
          values: fc.oneof(values, fc.constant(fallback)),
        })),
      ),
    ),
    array: tie('value').map(({ schema, values }) => ({
      schema: z.array(schema),
      values: fc.array(values, { maxLength: 2 }),
    })),
    tuple: fc
      .tuple(orNull(scalar), tie('value'))
      .map(([a, b]) => ({ schema: z.tuple([a.schema, b.schema]), values: fc.tuple(a.values, b.values) })),
    record: tie('value').map(({ schema, values }) => ({
      schema: z.record(z.string(), schema),
      values: fc.dictionary(fc.constantFrom('k', 'é ,'), values, { maxKeys: 2, noNullPrototype: true }),
    })),
    root: fc.oneof(
      fields('a', 'b').map(objectOf),
      fc.tuple(fields('a', 'b').map(objectOf), fields('c', 'd').map(objectOf)).map(([left, right]) => ({
        schema: left.schema.and(right.schema),
        values: fc.tuple(left.values, right.values).map(([a, b]) => ({ ...a, ...b })),
      })),
      fc.tuple(fields('a', 'b'), fields('a', 'c'), fc.boolean()).map(([first, second, isDiscriminated]) => {
        const options = [first, second].map((each, tag) =>
          objectOf({ ...each, tag: { schema: z.literal(tag), values: fc.constant(tag) } }),
        );
        const schemas = options.map(({ schema }) => schema);
        return {
          schema: isDiscriminated ? z.discriminatedUnion('tag', schemas) : z.union(schemas),
          values: fc.oneof(...options.map(({ values }) => values)),
        };
      }),
    ),
  };
});

test('what buildQuery writes, parseQuery reads back', () => {
  const options = fc.record({
    arrays: fc.constantFrom('repeat', 'brackets', 'indices', 'comma'),
    nested: fc.constantFrom(true, 'dots'),
    skipDefaults: fc.boolean(),
  });
  const cases = spelt(root).chain(({ schema, values }) =>
    values.map((value) => ({ schema, value, toString: () => fc.stringify(value) })),
  );
  fc.assert(
    fc.property(cases, options, ({ schema, value }, chosen) => {
      const query = buildQuery(schema, value, chosen);
      expect([query, parseQuery(`?${query}`, schema, chosen)]).toEqual([query, value]);
    }),
    { numRuns: Number(process.env.FC_RUNS ?? 400) },
  );
});
