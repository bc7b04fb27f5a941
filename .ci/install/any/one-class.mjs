import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { Uri } from 'urikit';

assert.equal(createRequire(import.meta.url)('urikit').Uri, Uri);
