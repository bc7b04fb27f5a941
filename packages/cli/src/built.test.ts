// The built command, in a process of its own: its pipes, its exit status and what its bundle loads.
import { execFile, execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { site } from '../../client/src/testing/sites.js';
import { folderWith } from './testing/run.js';

const COMMAND = fileURLToPath(new URL('../../../dist/command/urifind.cjs', import.meta.url));

const shell = (script, cwd) =>
  spawnSync('sh', ['-c', `urifind() { "$0" "$COMMAND" "$@"; }; ${script}`, process.execPath], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, COMMAND },
  });

test.each([
  ['-v', 0, expect.stringMatching(/^urifind \d+\.\d+\.\d+\n$/)],
  ['--schemeless --format auto -n .', 0, 'http://example.com\nhttp://b/\nhttp://c/\ngone.md\n'],
  ['--linkify --encoding cp437 c.json', 0, '&quot;<a href="http://c/">http://c/</a>&quot;'],
  ['--offline d.md', 1, 'd.md:1:5: gone.md (no such file or folder: gone.md)\n'],
  ['gone', 2, ''],
])('the bundle has the parts for urifind %s', (args, status, stdout) => {
  const cwd = folderWith({
    '.gitignore': '*.log',
    'a.txt': 'see example.com',
    'b.eml': 'To: jo\n\nhttp://b/',
    'c.json': '"http://c/"',
    'd.md': '[a](gone.md)',
  });
  expect(shell(`urifind ${args}`, cwd)).toMatchObject({ status, stdout });
});

test('--check ends by itself, though the server keeps its connections open', async () => {
  const { origin, server } = await site();
  server.keepAliveTimeout = 600_000;
  const options = { cwd: folderWith({ a: origin }), env: {} };
  expect(
    await promisify(execFile)(process.execPath, [COMMAND, '--check', '--allow-private', 'a'], options),
  ).toEqual({
    stdout: '',
    stderr: 'urifind: 1 ok, 0 broken, 0 skipped\n',
  });
});

test.each([
  ['a.txt', []],
  ['a.csv', ['papaparse']],
  ['a.json', ['jsonc-parser']],
])('%s loads no library but %j', (name, libraries) => {
  const cwd = folderWith({
    [name]: '"a"\n',
    'spy.cjs': "process.on('exit', () => console.log(Object.keys(require.cache).join()))",
  });
  const loaded = execFileSync(process.execPath, ['-r', './spy.cjs', COMMAND, name], {
    cwd,
    encoding: 'utf8',
  });
  expect([...new Set(loaded.match(/(?<=node_modules[\\/])[^\\/]+/g))]).toEqual(libraries);
});

test('output starts before input ends', async () => {
  const child = spawn(process.execPath, [COMMAND]);
  child.stdin.write('http://a\n');
  expect(String(await once(child.stdout, 'data'))).toBe('http://a\n');
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('head ends it quietly, though the input never ends', () => {
  expect(shell('yes http://a 2>/dev/null | { urifind; echo "status $?" >&2; } | head -n 1')).toMatchObject({
    stdout: 'http://a\n',
    stderr: 'status 0\n',
  });
});

test('a walk does not read its own output', () => {
  const cwd = folderWith({ a: 'http://a' });
  expect(shell('urifind . > z', cwd).status).toBe(0);
  expect(readFileSync(join(cwd, 'z'), 'utf8')).toBe('a: http://a\n');
});

test('an input that is also the output is named', () => {
  expect(shell('urifind a >> a', folderWith({ a: 'no link' }))).toMatchObject({
    status: 2,
    stderr: 'urifind: a: this input is also the output\n',
  });
});

test('output that cannot be written is an error', () => {
  const cwd = folderWith({ a: 'http://a', 'read-only': '' });
  expect(shell('urifind a 1< read-only', cwd)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^urifind: cannot write the output: .+\n$/),
  });
});

// These mostly wait, so they wait together.
test.concurrent('a reader that takes nothing holds the input back', async () => {
  const child = spawn(process.execPath, [COMMAND]);
  const input = 'http://example.com/a\n'.repeat(500_000);
  let isAllTaken = false;
  child.stdin.end(input, () => (isAllTaken = true));
  await once(child.stdout, 'readable');
  await setTimeout(1500);
  expect(isAllTaken).toBe(false);
  expect((await child.stdout.toArray()).join('').length).toBe(input.length);
});

test.concurrent.each([
  ['a terminal', true, /^\r\x1b\[K0 MB, \d links: <stdin>.*\r\x1b\[K$/s],
  ['a pipe', false, /^$/],
])('a long run shows progress only on a terminal: %s', async (_, isTTY, want) => {
  const child = spawn(process.execPath, [
    '--import',
    `data:text/javascript,process.stderr.isTTY=${isTTY}`,
    COMMAND,
  ]);
  child.stdin.write('http://a\n');
  await once(child.stdout, 'data');
  await setTimeout(1100);
  child.stdin.end('more\n');
  expect((await child.stderr.toArray()).join('')).toMatch(want);
});

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');

/** An eighth of the heap that a document at its size limit is promised. */
function checkInSmallHeap(name, document, others = {}) {
  return spawnSync(process.execPath, ['--max-old-space-size=64', COMMAND, '--offline', '.'], {
    cwd: folderWith({ [name]: document, ...others }),
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
}

test.each(
  [
    ['list.md', `# A\n${many(70_000, () => '- [a](#a)\n')}`, 0, '1 ok, 0 broken, 0 skipped'],
    ['table.md', `a|b\n-|-\n${many(50_000, (n) => `a|[b](${n}.md)\n`)}`, 1, '0 ok, 50000 broken, 0 skipped'],
    [
      'line.html',
      many(100_000, (n) => `<a href="https://a.example/${n}">a</a>`),
      0,
      '0 ok, 0 broken, 100000 skipped',
    ],
  ].map(([name, document, status, totals]) => ({ name, document, status, totals })),
)(
  'a document full of links is checked in a small heap: $name',
  ({ name, document, status, totals }) => {
    expect(checkInSmallHeap(name, document)).toMatchObject({
      status,
      stderr: expect.stringContaining(totals),
    });
  },
  60_000,
);

test.each([
  ['marks', '[a *b'.repeat(1e6)],
  ['one item', `- a\n${'  - [a](#a)\n'.repeat(1e5)}`],
])(
  'a document that the heap cannot hold is refused: %s',
  (_, document) => {
    expect(checkInSmallHeap('a.md', document, { 'b.md': '[b](gone.md)' })).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('gone.md'),
      stderr: expect.stringContaining('a.md: too many links or marks for the heap'),
    });
  },
  60_000,
);

test('the anchors of a large document are read in a thread', () => {
  const large = `${'Some words.\n\n'.repeat(100_000)}# End\n`;
  expect(checkInSmallHeap('a.md', '[a](b.md#end) [b](b.md#gone)', { 'b.md': large }).stderr).toContain(
    '1 ok, 1 broken',
  );
}, 60_000);

test('a check keeps the links of its pages, and not the pages', () => {
  const page = (n) =>
    `<h1 id="heading-of-page-${n}">–</h1>${'word '.repeat(20_000)}<a href="page-${n}.html#heading-of-page-${n}">`;
  const pages = Object.fromEntries(Array.from({ length: 400 }, (_, n) => [`page-${n}.html`, page(n)]));
  expect(checkInSmallHeap('a.md', '', pages).stderr).toContain('400 ok');
}, 60_000);

test('-u keeps the links of a log, and not the text around them', () => {
  const log = many(2000, (n) => `${'a job is done\n'.repeat(3500)}https://example.com/items/number/${n}\n`);
  const options = { input: log, encoding: 'utf8' };
  expect(spawnSync(process.execPath, ['--max-old-space-size=64', COMMAND, '-u', '-c'], options).stdout).toBe(
    '2000\n',
  );
}, 60_000);

test.each(
  [
    ['a.ipynb', JSON.stringify({ cells: [{ outputs: [Array(2e6).fill(1), 'https://a.example/'] }] })],
    ['a.xml', `<a>${'&lt;'.repeat(1e6)} https://a.example/</a>`],
  ].map(([name, document]) => ({ name, document })),
)(
  'millions of numbers or entities fit in a small heap: $name',
  ({ name, document }) => {
    expect(checkInSmallHeap(name, document)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('1 skipped'),
    });
  },
  60_000,
);
