// A condition after super.schemelessUriRe().source counts.
import assert from 'node:assert/strict';
import { SchemelessFinder } from 'urikit';

class PublicFinder extends SchemelessFinder {
  schemelessUriRe() {
    const standard = super.schemelessUriRe();
    return new RegExp(`(?:${standard.source})(?!/private)`, standard.flags);
  }
}
const found = new PublicFinder().findAll('www.example.com/private example.org/private example.net/ok');
assert.deepEqual(
  found.map(({ text }) => text),
  ['example.net/ok'],
);
