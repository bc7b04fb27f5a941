import { execFileSync } from 'node:child_process';
import { realpathSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { site } from '../../../../client/src/testing/sites.js';
import { folderWith, urifind } from '../../testing/run.js';

const OUTSIDE = 'unchecked: it leads out of the root; --root names another';
const NO_ANCHOR = 'no such anchor';

// prettier-ignore
const FROM_MARKDOWN = [
  ...[
    'guide.md', './guide.md?raw=1', '../README.md', '/docs/guide.md', '/', '.', '../docs/', '%2e%2e/README.md', 'gone/../guide.md',
    'a%20b.txt', '<a b.txt>', 'caf%C3%A9.txt', 'cafe\u0301.txt', '100%25.txt', '#', '#top', '#here', '#user-content-here',
    'guide.md#set-up', 'guide.md#set-up-1', 'guide.md#%C3%BCber', 'guide.md#Own', 'guide.md#:~:text=any', 'guide.md#set-up:~:text=a',
    'guide.md?plain=1#L3', 'code.ts#L10-L12', 'code.ts#anything', 'site/index.html#L1', 'site/index.html#Id', 'site#Id', 'site/#/route',
    '..#front', '../#readme', 'alias.md#set-up', 'absolute.md#set-up', 'up/README.md#front', 'pipe.md', 'large.md',
  ].map((target) => [target, 'ok']),
  ['gone.md', 'no such file or folder: docs/gone.md'],
  ['/guide.md', 'no such file or folder: guide.md'],
  ['guide.md/more', 'no such file or folder: docs/guide.md/more'],
  ['guide.md/', 'it is a file, not a folder'],
  ['a%00b', 'no such file or folder: docs/a\0b'],
  ['..%5C..%5Csecret.md', 'no such file or folder: docs/..\\..\\secret.md'],
  ['../Docs/Guide.md', 'wrong letter case: it is docs/guide.md'],
  ['guide.md#Set-Up', 'wrong letter case: it is #set-up'],
  ...['#gone', 'guide.md#set-up-2', 'guide.md#L3', 'guide.md#readme', 'site#gone', 'site#user-content-Id'].map((target) => [target, NO_ANCHOR]),
  ['./#a', 'no such anchor: the folder has no README.md or index.html'],
  ['dangling', 'the symbolic link docs/dangling leads nowhere'],
  ['loop', 'the symbolic link docs/loop is part of a loop'],
  ...['../../secret.md', '../../gone.md', '/../secret.md', '%2E%2E/%2e%2e/secret.md', '..%2F..%2Fsecret.md#key', '../../root/README.md'].map((target) => [target, OUTSIDE]),
  ...['out', 'absolute-out'].map((name) => [`${name}/secret.md#key`, `unchecked: the symbolic link docs/${name} leads out of the root; --root names another`]),
  ['file:///secret.md', "unchecked: a file: URI names a file on its reader's machine"],
  ['pipe.md#a', 'unchecked: it is no regular file, so it is not read'],
  ['large.md#a', expect.stringMatching(/^unchecked: cannot read it: over the limit/)],
];

describe('--offline', () => {
  const verdicts = new Map();
  beforeAll(async () => {
    const top = realpathSync(
      folderWith({
        'secret.md': '# Key',
        'root/README.md': '# Front',
        'root/docs/links.md': `${FROM_MARKDOWN.map(([target]) => `- [a](${target})\n`).join('')}# Here`,
        'root/docs/guide.md': '# Set `up`!\n## Set up\n## Über\n<a name="Own"></a>',
        'root/docs/site/index.html': '<p id="Id">',
        ...Object.fromEntries(
          ['a b.txt', 'cafe\u0301.txt', '100%.txt', 'code.ts', 'large.md'].map((name) => [
            `root/docs/${name}`,
            '',
          ]),
        ),
      }),
    );
    const inDocs = (name) => join(top, 'root/docs', name);
    const symbolicLinks = {
      'alias.md': 'guide.md',
      'absolute.md': inDocs('guide.md'),
      up: '..',
      out: '../..',
      'absolute-out': top,
      dangling: 'gone',
      loop: 'loop',
    };
    for (const [name, target] of Object.entries(symbolicLinks)) symlinkSync(target, inDocs(name));
    execFileSync('mkfifo', [inDocs('pipe.md')]);
    truncateSync(inDocs('large.md'), 2 ** 27);
    const { lines, stderr } = await urifind(['--offline', '--json', '--root', 'root', 'root/docs/links.md'], {
      cwd: top,
    });
    expect(stderr).toContain(` ${FROM_MARKDOWN.filter(([, verdict]) => verdict === 'ok').length - 1} ok, `);
    for (const { line, reason, unchecked } of lines.map((each) => JSON.parse(each)))
      verdicts.set(FROM_MARKDOWN[line - 1][0], unchecked ? `unchecked: ${reason}` : reason);
  });

  test.each(FROM_MARKDOWN)('%s', (target, verdict) => {
    expect(verdicts.get(target) ?? 'ok').toEqual(verdict);
  });
});

const [COMPOSED, DECOMPOSED] = ['caf\u00e9', 'cafe\u0301'];

test.each([
  ['md', COMPOSED, DECOMPOSED, 'ok'],
  ['md', DECOMPOSED, COMPOSED, 'ok'],
  ['html', COMPOSED, DECOMPOSED, 'ok'],
  ['html', DECOMPOSED, COMPOSED, 'ok'],
  ['md', DECOMPOSED, 'CAF\u00c9', `wrong letter case: it is #${DECOMPOSED}`],
  ['html', 'Own', 'own', 'wrong letter case: it is #Own'],
  ['md', COMPOSED, 'cafe', NO_ANCHOR],
  ['md', '\ufb01n', 'fin', NO_ANCHOR],
  ['md', 'a', 'user-content-a', 'ok'],
  ['md', 'user-content-a', 'a', 'ok'],
  ['md', 'user-content-a', 'A', 'wrong letter case: it is #user-content-a'],
  ['md', 'a', 'user-content-A', 'wrong letter case: it is #a'],
  ['md', 'my-a', 'my-user-content-a', NO_ANCHOR],
  ['html', 'user-content-a', 'a', NO_ANCHOR],
])('in a .%s file, the id %j and the fragment %j', async (extension, id, fragment, verdict) => {
  const files = { 'a.md': `[a](b.${extension}#${fragment})`, [`b.${extension}`]: `<p id="${id}">` };
  const { status, lines } = await urifind(['--offline', '--json', 'a.md'], { files });
  expect(status === 0 ? 'ok' : JSON.parse(lines[0]).reason).toBe(verdict);
});

test('relative links are counted without a flag, --offline requests nothing, and --local checks both kinds', async () => {
  const { origin, seen } = await site();
  const files = { 'a.md': `[a](gone.md) [b](a.md) ${origin}` };
  const run = (flag) => urifind([flag, '--allow-private', 'a.md'], { files });
  expect(await run('--offline')).toMatchObject({
    status: 1,
    stdout: 'a.md:1:5: gone.md (no such file or folder: gone.md)\n',
    stderr: 'urifind: 1 ok, 1 broken, 1 skipped; --local in place of --offline checks those too\n',
  });
  expect(seen).toEqual([]);
  expect((await run('--local')).stderr).toBe('urifind: 2 ok, 1 broken, 0 skipped\n');
  expect(await run('--check')).toMatchObject({
    status: 0,
    stderr: 'urifind: 1 ok, 0 broken, 2 skipped; --local checks those too\n',
  });
});

test('<base href> moves the links of its page, and a backslash in HTML is a slash', async () => {
  const files = {
    'a/up.html':
      '<base href="../b/"><a href="c.html#x"></a><a href="..\\a\\up.html"></a><a href="up.html"></a>',
    'a/rooted.html': '<base href="/b/c.html"><a href="#x"></a>',
    'a/out.html': '<base href="../../"><a href="b/c.html"></a>',
    'a/web.html': '<base href="https://example.com/"><a href="gone.html"></a>',
    'b/c.html': '<p id="x">',
  };
  const { lines, stderr } = await urifind(['--offline', 'a'], { files });
  expect(lines).toEqual([expect.stringContaining('(no such file or folder: b/up.html)')]);
  expect(stderr).toContain('3 ok, 1 broken, 1 skipped, 1 unchecked');
});

test.each([
  ['-', 'standard input has no place'],
  ['a.md', 'its document is outside the root'],
])('from the input %s only links that start at the root can be checked', async (name, reason) => {
  const input = '[a](/b.md) [b](root/b.md) [c](#c)';
  const files = { 'a.md': input, 'root/b.md': '' };
  const { status, stderr } = await urifind(['--offline', '--format', 'markdown', '--root', 'root', name], {
    files,
    input,
  });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(`${reason}[^]*1 ok, 0 broken, 0 skipped, 2 unchecked`),
  ]);
});

test('a reason has no raw control character, and --exclude drops a local link', async () => {
  const files = { 'a.md': '[a](%1B%5B2J) [b](../../issues)' };
  expect(await urifind(['--offline', '--exclude', '/issues$', 'a.md'], { files })).toMatchObject({
    stdout: 'a.md:1:5: %1B%5B2J (no such file or folder: \\u001b[2J)\n',
    stderr: 'urifind: 0 ok, 1 broken, 0 skipped, 1 excluded\n',
  });
});

test('a relative link in a mail is not looked up on the disk', async () => {
  const files = { 'a.eml': 'To: jo\nContent-Type: text/html\n\n<a href="a.eml">a</a>' };
  expect(await urifind(['--offline', 'a.eml'], { files })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('nowhere to start'),
  });
});
