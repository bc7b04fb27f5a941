import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { folderWith, urifind } from '../testing/run.js';

test('--github prints an error for a broken link and a warning for an unchecked one', async () => {
  const files = { 'a.md': '[1](b.md)\n[2](../c.md) [3](a.md)' };
  expect(await urifind(['--offline', '--github', './a.md'], { files })).toMatchObject({
    status: 1,
    lines: [
      '::error file=a.md,line=1,col=5::./a.md:1:5: broken b.md (no such file or folder: b.md)',
      expect.stringMatching(/^::warning file=a.md,line=2,col=5::.*unchecked \.\.\/c\.md/),
    ],
  });
});

test('a name or a link cannot end an annotation or start another', async () => {
  const files = { 'a,b::%\n.md': '[1](./%0D%0A::stop%1B)' };
  expect((await urifind(['--offline', '--github', '.'], { files })).lines).toEqual([
    expect.stringMatching(
      /^::error file=a%2Cb%3A%3A%25%0A\.md,line=1,col=5::a,b::%25%0A\.md:1:5: broken [ -~]*: %0D%0A::stop\\u001b\)$/,
    ),
  ]);
});

test('the path of an annotation starts at GITHUB_WORKSPACE, whatever folder the step runs in', async () => {
  const top = realpathSync(folderWith({ 'site/a.md': '[1](b.md)' }));
  const options = { cwd: join(top, 'site'), env: { GITHUB_WORKSPACE: top } };
  expect((await urifind(['--offline', '--github', 'a.md'], options)).stdout).toMatch('file=site/a.md,');
});
