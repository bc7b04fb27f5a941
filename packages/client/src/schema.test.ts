import { inspect } from 'node:util';
import { expect, test } from '@jest/globals';
import { z } from 'zod';
import { ClientResponse, SchemaError } from './index.js';
import { failureOf } from './testing/sites.js';

const reply = (value) => new ClientResponse(200, {}, JSON.stringify(value));

test("json gives a schema's output, an asynchronous one's too", async () => {
  const schema = z.object({ id: z.string().transform(async (id) => Number(id)) });
  expect(await reply({ id: '7', extra: 1 }).json(schema)).toEqual({ id: 7 });
});

test('a body that does not fit says where, and shows no value', async () => {
  const issues = [{ message: 'Got "secret"', path: [{ key: 'users' }, 0, 'id\x1b'] }];
  const error = await failureOf(reply({}).json({ '~standard': { validate: () => ({ issues }) } }));
  expect(error).toBeInstanceOf(SchemaError);
  expect([error.code, error.message, error.issues]).toEqual([
    'invalid-data',
    'The body does not fit the schema at users.0.id?',
    issues,
  ]);
  expect(inspect(error)).not.toContain('secret');
});

test.each([{}, JSON.parse])('%p is no schema', async (schema) => {
  expect((await failureOf(reply(1).json(schema))).code).toBe('invalid-argument');
});
