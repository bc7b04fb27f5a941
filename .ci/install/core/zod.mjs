// Uses `./zod` with the project's own zod 4, by `import` and by `require`.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

for (const load of [(name) => import(name), createRequire(import.meta.url)]) {
  const { z } = await load('zod');
  const { Uri } = await load('urikit-core');
  const { buildQuery, parseQuery, uriSchema } = await load('urikit-core/zod');

  const schema = z.object({ next: uriSchema(), ids: z.array(z.number()) });
  const query = parseQuery('?next=a&ids=1', schema);
  assert.ok(query.next instanceof Uri);
  assert.deepEqual(query.ids, [1]);
  assert.equal(String(buildQuery(schema, query)), 'next=a&ids=1');
  assert.throws(() => parseQuery('?next=a&ids=x', schema), z.ZodError);
}
assert.equal((await import('urikit-core/zod')).uriSchema().constructor, (await import('zod')).ZodCodec);
