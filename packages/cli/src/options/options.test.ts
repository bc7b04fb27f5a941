import { expect, jest, test } from '@jest/globals';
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

test.each([
  ['--local a.md', { check: true, local: true }],
  ['--offline --root . a.md', { check: true, offline: true, root: '.' }],
  ['--check --accept 403,500-502 --accept 999', { accept: [403, 500, 501, 502, 999], retries: 2 }],
  ['--check --retries 0', { retries: 0 }],
  ['--exclude (?i)a --exclude b\\z', { exclude: [/a/i, /b$/] }],
  ['--site a.md', { check: true, local: true, site: true }],
  ['--site-url https://a.example/b a.md', { check: true, local: true, site: true }],
  ['--no-code a.md', { code: false }],
])('%s', (line, options) => {
  expect(parseCommandLine(line.split(' '))).toMatchObject(options);
});

test.each([
  ['--check --accept 40', 'statuses from 100 to 999'],
  ['--check --accept 599-500', 'rising ranges'],
  ['--check --accept 403,', 'statuses from 100 to 999'],
  ['--check --retries 1.5', 'a whole number from 0 to 99'],
  ['--accept 403', '--accept needs --check'],
  ['--check --root .', '--root needs --local or --offline'],
  ['--local --root no-such-folder a.md', 'must be a directory'],
  ['--offline --count a.md', 'cannot be used with'],
  ['--local --base https://example.com/ a.md', 'cannot be used with'],
  ['--offline', '--offline needs --format for standard input'],
  ['--no-code --format text a.md', '--no-code needs a format with markup'],
  ['--no-code --linkify a.md', 'cannot be used with --no-code'],
  ['--site', '--site needs --format for standard input'],
  ['--site-url /manual/ a.md', 'must be an http(s) URL'],
  ['--site --base https://example.com/ a.md', 'cannot be used with'],
  ['--github a.md', '--github needs --check'],
  ['--offline --github --json a.md', 'cannot be used with'],
  ['--exclude-path ../a', 'must be a name'],
  ['--exclude (', 'Unterminated group'],
])('%s is refused', (line, message) => {
  const write = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  const outcome = parseCommandLine(line.split(' '));
  const printed = write.mock.calls.join();
  write.mockRestore();
  expect([outcome, printed]).toEqual(['refused', expect.stringContaining(message)]);
});
