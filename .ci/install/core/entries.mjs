// Uses the entries that need no zod, and each library, by `import` and by `require`.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

for (const load of [(name) => import(name), createRequire(import.meta.url)]) {
  const { Iri, SchemelessFinder, Uri, uri } = await load('urikit-core');
  const { DataUri } = await load('urikit-core/schemes');
  const { markdownItLinks } = await load('urikit-core/markdown-it');

  assert.equal(String(new Uri('HTTP://Bücher.example/a b')), 'http://xn--bcher-kva.example/a%20b');
  assert.equal(Iri.fromUri('http://xn--bcher-kva.example').host, 'bücher.example');
  assert.equal(String(uri`https://example.com/${'a/b'}`), 'https://example.com/a%2Fb');
  assert.equal(new SchemelessFinder().findAll('See example.org.')[0].text, 'example.org');
  assert.ok(new DataUri('data:,a').uri instanceof Uri);
  assert.equal(typeof markdownItLinks, 'function');
}
