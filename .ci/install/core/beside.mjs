// Each package has its own classes, and takes those of the other.
import assert from 'node:assert/strict';
import * as full from 'urikit';
import * as core from 'urikit-core';

assert.deepEqual(Object.keys(core), Object.keys(full));
for (const [{ Uri, uri }, other] of [
  [core, full],
  [full, core],
]) {
  const base = new other.Uri('https://example.com/v2');
  assert.equal(String(new Uri(base)), 'https://example.com/v2');
  assert.equal(String(uri`${base}/users/${'a/b'}`), 'https://example.com/v2/users/a%2Fb');
}
