import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { urifind } from '../../../testing/run.js';

const check = (files) => urifind(['--offline', '--site', '.'], { files });
const brokenIn = async (files) => (await check(files)).lines.map((line) => line.split(' ')[1]);

test('a link is found in any nest of MkDocs boxes, and none in the code there', async () => {
  const openers = fc.array(
    fc.constantFrom('!!! note', '???+ tip "A"', '=== "B"', '-   item', 'Term\n:   meaning'),
    { maxLength: 4 },
  );
  await fc.assert(
    fc.asyncProperty(openers, async (nest) => {
      const indent = (text) => text.replace(/^(?=.)/gm, '    ');
      const page = nest.reduce(
        (inner, opener) => `${opener}\n\n${indent(inner)}`,
        '[a](a.md)\n\n```\n[b](b.md)\n```',
      );
      expect(await brokenIn({ 'mkdocs.yml': '', 'docs/index.md': page })).toEqual(['a.md']);
    }),
    { numRuns: 25 },
  );
});

test.each([
  ['<div markdown="1">\n## Here\n[a](a.md) [b](#here)\n</div>', ['a.md']],
  ['<div>\n    <p markdown="span">[a](a.md)</p>\n</div>', ['a.md']],
  ['<div markdown="0">\n[a](a.md)\n</div>', []],
  ['!!! note\n\n    [a](a.md)', []],
])('Jekyll reads %j', async (page, want) => {
  expect(await brokenIn({ '_config.yml': '', 'index.md': page })).toEqual(want);
});

test('a link that is a template counts as skipped, and one line says so', async () => {
  const page = '[a]({% link a.md %}) <img src="{{ site.baseurl }}/b.png"> [c]({% link a.md %})';
  expect(await check({ '_config.yml': '', 'index.md': page })).toMatchObject({
    status: 0,
    stderr:
      'urifind: skipped 2 links that are templates; a check of the built site covers those\nurifind: 0 ok, 0 broken, 2 skipped\n',
  });
});

test('in Docusaurus, a link that starts with ./ is looked up only beside its page', async () => {
  const files = {
    'docusaurus.config.js': '',
    'docs/a/b.md': '[1](c.md) [2](./c.md) [3](@site/d.png)',
    'docs/c.md': '',
  };
  expect(await brokenIn(files)).toEqual(['./c.md', '@site/d.png']);
});
