import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { proseWithLinks } from '../../find/src/testing/arbitraries.js';
import { uriText } from '../../uri/src/testing/arbitraries.js';
import { PROPERTIES } from './properties.js';

test.each(Object.keys(PROPERTIES))('%s', (name) => {
  fc.assert(
    fc.property(fc.oneof(uriText, uriText, proseWithLinks), uriText, (input, base) => {
      expect(PROPERTIES[name](input, base)).toBeUndefined();
    }),
  );
});
