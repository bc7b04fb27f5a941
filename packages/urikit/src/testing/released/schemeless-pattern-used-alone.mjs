// SchemelessFinder's pattern works by itself, and in any finder.
import assert from 'node:assert/strict';
import { Finder, SchemelessFinder } from 'urikit';

class Hosts extends SchemelessFinder {
  pattern() {
    return this.schemelessUriRe();
  }
}
class MyFinder extends Finder {
  schemelessUriRe() {
    return new Hosts().pattern();
  }
}
const found = new MyFinder().findAll('See example.org or README.md, v1.2');
assert.deepEqual(
  found.map(({ text }) => text),
  ['example.org'],
);
assert.equal(new Hosts().pattern().test('README.md'), false);
