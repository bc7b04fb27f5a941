// A Query may be given as a part.
import assert from 'node:assert/strict';
import { Query, Uri } from 'urikit';

assert.equal(
  Uri.composeComponents('https', 'example.com', '/s', Query.parse('q=1')),
  'https://example.com/s?q=1',
);
