import { expect, test } from '@jest/globals';
import { site } from '../../../client/src/testing/sites.js';
import { urifind } from '../testing/run.js';

const A = 'https://example.com/a';
const auto = (name, content, ...flags) =>
  urifind(['--format', 'auto', '-ln', ...flags, name], { files: { [name]: content } });

test('--check reads a document by its extension, unless --format says otherwise', async () => {
  const { origin } = await site((response, { url }) =>
    response.writeHead(url === '/a_b?c&d' ? 200 : 404).end(),
  );
  const files = { 'a.md': `[a](${origin}/a\\_b?c&amp;d) [b](b.md)`, 'a.pl': `get("${origin}/gone");` };
  const check = (...args) => urifind(['--check', '--allow-private', ...args], { files });
  expect(await check('a.md')).toMatchObject({
    status: 0,
    stderr: 'urifind: 1 ok, 0 broken, 1 skipped; --local checks those too\n',
  });
  expect((await check('--format', 'text', 'a.md')).status).toBe(1);
  expect((await check('a.pl')).status).toBe(1);
});

test('--check reads a document that is over its limit as text', async () => {
  const { origin } = await site();
  const files = { 'a.md': `${'word\n'.repeat(1_700_000)}${origin}` };
  expect(await urifind(['--check', '--allow-private', 'a.md'], { files })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/8 Mi characters.*read as text\n.*1 ok/),
  });
});

test('CSS has targets and comments, but packages and namespaces are no links', async () => {
  const css = `@import "tailwindcss"; @import "@a/b.css"; @namespace url(${A}/ns);\n@import "b.css";\n/* url(no.png) ${A}*/\na { b: url(c\\ d.png), url(#e) }`;
  expect((await auto('a.css', css)).lines).toEqual(['2:10: b.css', `3:16: ${A}`, '4:12: c%20d.png']);
});

test("a notebook's Markdown is read across its lines, and its code as text", async () => {
  const notebook = `{"cells": [{"source": [\n"\\"x\\" [a][b]\\n\\n",\n"[b]: c\\u002emd"], "cell_type": "markdown"},\n{"cell_type": "code", "source": "f[0](x)\\n${A}"}]}`;
  expect((await auto('a.ipynb', notebook)).lines).toEqual(['3:7: c.md', `4:43: ${A}`]);
  expect((await auto('a.ipynb', notebook, '--no-code', '--base', A)).lines).toEqual([
    '3:7: https://example.com/c.md',
  ]);
  expect(await auto('a.ipynb', notebook.slice(0, -2))).toMatchObject({
    lines: [`4:43: ${A}`],
    stderr: 'urifind: a.ipynb: not a notebook; read as JSON\n',
  });
});

test('a check names the files whose relative links it cannot read', async () => {
  const files = {
    'a.rst': '`a <gone.html>`_',
    'b.svg': '<svg><image href="gone.png"/></svg>',
    'icon.svg': '<svg><use href="#a"/></svg>',
    'main.c': '',
    'notes.txt': '',
    'site.css': 'a { b: url(icon.svg#a) }',
  };
  expect(await urifind(['--offline', '.', 'notes.txt'], { files })).toMatchObject({
    status: 0,
    stderr:
      'urifind: relative links were not checked in 3 files, for want of a reader: a.rst, b.svg, notes.txt\n' +
      'urifind: 1 ok, 0 broken, 0 skipped\n',
  });
});
