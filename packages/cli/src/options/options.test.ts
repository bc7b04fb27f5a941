import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parseCommandLine } from './command-line.js';
import { plainOptions } from './options.js';

test('the shortcut for a command line with no flags agrees with the parser', () => {
  const words = fc.array(fc.constantFrom('a.txt', '-', '', 'a-b', ' -u', 'help', '--', '-u'), {
    maxLength: 4,
  });
  fc.assert(
    fc.property(words, (argv) => {
      fc.pre(plainOptions(argv) !== undefined);
      expect(plainOptions(argv)).toEqual(parseCommandLine(argv));
    }),
  );
});
