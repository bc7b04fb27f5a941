import { expect, test } from '@jest/globals';
import { urifind } from './testing/run.js';

test('prints the URIs in a file, one a line', () => {
  const files = { 'a.txt': 'See https://example.com/a, or (mailto:jo@example.org).' };
  expect(urifind(['a.txt'], { files })).toMatchObject({
    status: 0,
    stdout: 'https://example.com/a\nmailto:jo@example.org\n',
  });
});

test('reads standard input without a file', () => {
  expect(urifind([], { input: 'at https://example.com/ü' }).lines).toEqual(['https://example.com/%C3%BC']);
});

test('names an unreadable file, reads the others and fails', () => {
  const result = urifind(['gone\x1b.txt', 'a.txt'], { files: { 'a.txt': 'https://example.com/a' } });
  expect(result.status).toBe(2);
  expect(result.stderr).toBe('urifind: gone\\u001b.txt: no such file or directory\n');
  expect(result.stdout).toContain('https://example.com/a');
});
