// A subclass that adds a field to each sighting of `super.read` gets it on that link alone.
import assert from 'node:assert/strict';
import { HtmlExtractor, MarkdownExtractor } from 'urikit/documents';

class OffsetExtractor extends HtmlExtractor {
  read(document) {
    const contents = super.read(document);
    for (const sighting of contents.sightings) sighting.extra.offset = sighting.offset;
    return contents;
  }
}
assert.deepEqual(
  new OffsetExtractor().extract('<a href=a></a><a href=b></a>').map((link) => link.offset),
  [8, 22],
);
assert.equal(new MarkdownExtractor().extract('[a](b)')[0].offset, undefined);
