import { expect, test } from '@jest/globals';
import { urifind } from '../testing/run.js';

const ALL = ['docs/a.md', 'docs/old/b.md', 'docs/older.txt', 'old/c.md'];
const files = Object.fromEntries(ALL.map((name) => [name, 'https://example.com/']));

test.each([
  ['old', '.', ['docs/a.md', 'docs/older.txt']],
  ['./old/', '.', ['docs/a.md', 'docs/old/b.md', 'docs/older.txt']],
  ['*.md', '.', ['docs/older.txt']],
  ['docs/old', 'docs', ['docs/a.md', 'docs/older.txt']],
  ['old/**', 'docs', ['docs/a.md', 'docs/older.txt']],
  ['old', 'old/c.md', []],
])('--exclude-path %s %s', async (pattern, input, read) => {
  const { status, lines } = await urifind(['-p', '--exclude-path', pattern, input], { files });
  expect([status, lines.map((line) => line.split(':')[0])]).toEqual([0, read]);
});

test('a link into an excluded folder is still checked, and those in it are not', async () => {
  const { stderr } = await urifind(['--offline', '--exclude-path', 'old', '.'], {
    files: { 'a.md': '[1](old/b.md)\n', 'old/b.md': '[1](gone.md)\n' },
  });
  expect(stderr).toBe('urifind: 1 ok, 0 broken, 0 skipped\n');
});
