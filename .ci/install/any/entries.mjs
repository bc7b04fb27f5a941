// Uses every entry, and each library that is loaded on demand, in a project that has nothing but urikit.
import assert from 'node:assert/strict';
import { Finder, Iri, SchemelessFinder, Uri } from 'urikit';
import { CookieJar } from 'urikit/client';
import { HtmlExtractor, MarkdownExtractor } from 'urikit/documents';
import { registrableDomain } from 'urikit/domain';
import { MimeType } from 'urikit/http';
import { markdownItLinks } from 'urikit/markdown-it';
import { DataUri } from 'urikit/schemes';
import { uriSchema } from 'urikit/zod';

assert.equal(String(new Uri('HTTP://Bücher.example/a b')), 'http://xn--bcher-kva.example/a%20b');
assert.equal(Iri.fromUri('http://xn--bcher-kva.example').host, 'bücher.example');
assert.equal(new Finder().findAll('See (https://example.com/a).')[0].text, 'https://example.com/a');
assert.equal(new SchemelessFinder().findAll('See example.org.')[0].text, 'example.org');
for (const extractor of [new HtmlExtractor(), new MarkdownExtractor()])
  assert.deepEqual(extractor.uris('<a href="&eacute;">'), ['%C3%A9']);
assert.equal(MimeType.fromExtension('png'), 'image/png');
assert.equal(new DataUri('data:,a').text(), 'a');
assert.equal(registrableDomain('https://a.example.co.uk/'), 'example.co.uk');
assert.equal(CookieJar.fromArray({ a: '1' }, 'example.com').getCookieHeader('https://example.com/'), 'a=1');
assert.ok(uriSchema().parse('/a') instanceof Uri);
assert.equal(typeof markdownItLinks, 'function');
