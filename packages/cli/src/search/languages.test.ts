import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { folderWith, urifind } from '../testing/run.js';

test.each([
  [
    'a.adoc',
    'link:https://a.example/b[A label, here^]. http://[::1]/c[d]',
    ['https://a.example/b', 'http://[::1]/c'],
  ],
  ['a.tex', '\\url{https://a.example/b\\_c?d=1\\&e=\\%20}.', ['https://a.example/b_c?d=1&e=%20']],
  [
    'a.tex',
    'https://a.example/\\~{}jo\\\\\nhttps://b.example/c\\footnote{d}',
    ['https://a.example/~jo', 'https://b.example/c'],
  ],
])('%s: %j', async (name, text, want) => {
  for (const flags of [[], ['--schemeless']])
    expect((await urifind([...flags, name], { files: { [name]: text } })).lines).toEqual(want);
});

test('the limit of a document counts characters', async () => {
  const files = { 'a.md': `${'日'.repeat(3e6)} [a](b)` };
  expect((await urifind(['--format', 'auto', 'a.md'], { files })).lines).toEqual(['b']);
});

test("a cell may be longer than a Markdown file's limit", async () => {
  const cell = { cell_type: 'markdown', source: [`${'a'.repeat(9e6)} [a](b)`] };
  const files = { 'a.ipynb': JSON.stringify({ cells: [cell] }) };
  expect((await urifind(['--format', 'auto', 'a.ipynb'], { files })).lines).toEqual(['b']);
});

// Other systems refuse such a name.
(process.platform === 'linux' ? test : test.skip)(
  'a name that is not UTF-8 is read and checked',
  async () => {
    const cwd = folderWith({});
    const path = (name) => Buffer.concat([Buffer.from(cwd), Buffer.from(name, 'latin1')]);
    mkdirSync(path('/\xe9t\xe9'));
    writeFileSync(path('/\xe9t\xe9/caf\xe9.md'), '# A\n[a](#a) [b](#b)');
    expect((await urifind(['--offline', '.'], { cwd })).stderr).toBe('urifind: 1 ok, 1 broken, 0 skipped\n');
  },
);
