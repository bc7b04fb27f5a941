import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { site } from '../../../../../client/src/testing/sites.js';
import { folderWith, urifind } from '../../../testing/run.js';

const matter = (line) => `---\n${line}\n---\n`;

// prettier-ignore
test.each([
  {
    name: 'any site', from: 'guide/a.md',
    files: {
      'guide/b.md': '## Set up\ntext\n{: #own}\n\n`{#code}`', 'guide/b/c.png': '', 'api/index.md': '# API', 'api/list.mdx': '', 'cli/README.md': '',
      'public/logo.png': '', 'static/demo/index.html': '', 'public/notes.md': '', 'v1.2.md': '',
      'old.md': matter('slug: "new"'), 'p.md': matter('permalink: /x/y/\nredirect_from:\n  - /former/'),
    },
    whole: ['./b', 'b/', './b.html#set-up', 'b#own', '../b', 'b.md', '/api/', '/api#api', '/api/list', '/cli/index.html', '/logo.png', '/demo/', '/v1.2', '/new', '/x/y', '/former', '../old.md'],
    broken: ['./b#gone', 'b#code', 'B', '/b', '../b.md', 'b.md/', 'b/c', '/guide/', '/old', '/notes', '/api/list/more', 'logo.png'],
  },
  { name: 'a front page', from: 'guide/index.md', files: { 'guide/b.md': '' }, whole: ['b', './'], broken: ['../b'] },
  {
    name: 'VitePress', from: 'docs/guide/a.md',
    files: { 'docs/.vitepress/config.ts': '', 'docs/guide/b.md': "# What's new\n# 1. Café\n# A {#b}\n# C\n# C", 'docs/public/a.png': '' },
    whole: ['b#what-s-new', '/guide/b#_1-cafe', 'b#b', 'b#c-1', '/a.png'], broken: ['../b', 'b#whats-new', 'b#a', '/docs/guide/b'],
  },
  {
    name: 'Starlight', from: 'src/content/docs/es/a.md',
    files: { 'astro.config.mjs': '', 'src/content/docs/My Page.mdx': '', 'src/content/docs/x/y.md': matter('slug: z'), 'src/pages/app.astro': '', 'public/a.png': '' },
    whole: ['/my-page/#_top', '/es/my-page/', '/z/', '/app', '/a.png'], broken: ['/fr/my-page/', '/es/gone/', '/x/y/'],
  },
  {
    name: 'Docusaurus', from: 'docs/01-start/a.md',
    files: { 'docusaurus.config.ts': '', 'docs/01-start/02-b.md': '', 'docs/api/api.md': '', 'docs/c.md': matter('slug: /d'), 'docs/e.md': matter('id: f'), 'src/pages/index.tsx': '' },
    whole: ['b', '02-b.md', '/docs/api', '../d', '/docs/f', '/', '/c.md'], broken: ['02-b', '/docs/c', '/d', '/docs/e'],
  },
  { name: 'MkDocs', from: 'docs/a.md', files: { 'mkdocs.yml': '', 'docs/b.md': '# Q & A\n# Q & A' }, whole: ['/b/#q-a', '../b/#q-a_1'], broken: ['b.md#q--a'] },
  { name: 'a README beside a site', from: 'README.md', files: { 'mkdocs.yml': '', 'docs/b.md': '' }, whole: ['docs/', 'docs/b.md'], broken: ['docs/b'] },
  { name: 'mdBook', from: 'src/x/a.md', files: { 'book.toml': '', 'src/x/b.md': '', 'src/README.md': '' }, whole: ['b.html', '../index.html'], broken: ['../b.html'] },
  { name: 'Jekyll', from: 'a.md', files: { '_config.yml': '', '_docs/b.md': '' }, whole: ['/docs/b/'], broken: ['/_docs/b/', '/docs/c/'] },
])('--site on $name', async ({ from, files, whole, broken }) => {
  const links = [...whole, ...broken].map((target) => `[a](${target})\n`).join('');
  const { lines, stderr } = await urifind(['--offline', '--site', '--json', from], { files: { ...files, [from]: links } });
  expect(lines.map((line) => JSON.parse(line).text)).toEqual(broken);
  expect(stderr).toBe(`urifind: ${whole.length} ok, ${broken.length} broken, 0 skipped\n`);
});

test("Starlight's folder of pages may be the root", async () => {
  const files = { 'src/content/docs/es/a.md': '[1](/es/b/)', 'src/content/docs/b.md': '' };
  const { stderr } = await urifind(['--offline', '--site', '--root', 'src/content/docs', '.'], { files });
  expect(stderr).toContain('1 ok, 0 broken');
});

test('--site reads nothing outside the root', async () => {
  const cwd = folderWith({ 'secret.md': '# Key', 'root/a.md': '[a](../../secret#key) [b](/alias#key)' });
  symlinkSync('../secret.md', join(cwd, 'root/alias.md'));
  const { stderr } = await urifind(['--offline', '--site', '--root', 'root', 'root'], { cwd });
  expect(stderr).toContain('0 ok, 0 broken, 0 skipped, 2 unchecked');
});

test.each([
  [
    '[1](b) [2](b/) [3](b.html) [4](c)',
    '4 broken, 0 skipped; if these files are published as a site, --site finds 3 of the broken\n',
  ],
  ['[1](b) [2](c) [3](d)', '3 broken, 0 skipped\n'],
])('the totals of %s name --site if it would help much', async (links, totals) => {
  const { stderr } = await urifind(['--offline', '.'], { files: { 'a.md': links, 'b.md': '' } });
  expect(stderr).toBe(`urifind: 0 ok, ${totals}`);
});

describe('--site-url', () => {
  test.each([
    ...['/manual/b', 'https://docs.example/manual/b#here', '//DOCS.example:443/manual/b?a', '/manual'].map(
      (link) => [link, '1 ok'],
    ),
    ...['/manual/c', 'https://docs.example/manual/b#gone'].map((link) => [link, '1 broken']),
    ...['/b', '/manuals/b', 'https://docs.example/manual/../b', 'https://other.example/manual/b'].map(
      (link) => [link, '1 skipped'],
    ),
  ])('%s: %s', async (link, count) => {
    const files = { 'index.md': `[1](${link})`, 'b.md': '## Here\n' };
    const { stderr } = await urifind(['--offline', '--site-url', 'https://docs.example/manual/', '.'], {
      files,
    });
    expect(stderr).toContain(count);
  });

  test('requests only what is outside the site', async () => {
    const { origin, seen } = await site();
    const files = { 'a.md': '[1](/manual/a) [2](/blog)', 'b.txt': `${origin}/manual/a` };
    const { stderr } = await urifind(['--allow-private', '--site-url', `${origin}/manual`, '.'], { files });
    expect([stderr, seen.length]).toEqual(['urifind: 3 ok, 0 broken, 0 skipped\n', 1]);
  });

  test('VitePress puts its path before a link', async () => {
    const files = { '.vitepress/config.ts': '', 'a.md': '[1](/a) [2](/b)' };
    const { stderr } = await urifind(['--offline', '--site-url', 'https://docs.example/manual/', '.'], {
      files,
    });
    expect(stderr).toContain('1 ok, 1 broken');
  });
});
