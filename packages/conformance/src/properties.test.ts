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

test('normalizing is idempotent for an IPv6 host', () => {
  const groups = fc.array(fc.constantFrom('0', '0', '0000', '01', 'FFFF'), { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(groups, (address) => {
      expect(PROPERTIES['normalizing is idempotent'](`http://[${address.join(':')}]`, '')).toBeUndefined();
    }),
    { numRuns: 20 },
  );
});
