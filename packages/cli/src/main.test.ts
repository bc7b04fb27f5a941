import { describe, expect, test } from '@jest/globals';
import { urifind } from './testing/run.js';

const files = {
  a: 'see http://b.example/2, (mailto:jo@c.example)\r\nhttp://a.example/./1 http://b.example/2 www.d.example',
  b: 'git+ssh://sub.b.example/ http://a.example/./1',
};
const [A, B, JO, GIT] = [
  'http://a.example/./1',
  'http://b.example/2',
  'mailto:jo@c.example',
  'git+ssh://sub.b.example/',
];

test.each([
  ['a', [B, JO, A, B]],
  ['b -', [`b: ${GIT}`, `b: ${A}`, '<stdin>: http://in.example']],
  ['', ['http://in.example']],
  ['-p b', [`b: ${GIT}`, `b: ${A}`]],
  ['-sun a b', [GIT, A, B, JO]],
  ['-r -S http a b', [`a: ${B}`, `a: ${B}`, `a: ${A}`, `b: ${A}`]],
  ['-nuS ^https?$ -S \\Amailto\\z a b', [B, JO, A]],
  ['-nS mailto: -S ^htt a', [JO]],
  ['-nS git+ssh --scheme MAIL.. a b', [JO, GIT]],
  ['-P (?i)EXAMPLE -P \\d\\z -P a\\. a', [A]],
  ['--schemeless -P www a', ['http://www.d.example']],
  ['-nu --host B.example a b', [B, GIT]],
  ['--exclude-host b.example --normalize b', ['http://a.example/1']],
  ['--position -S http -u a', [`a:1:5: ${B}`, `a:2:1: ${A}`]],
  ['--json -S mailto a', [`{"uri":"${JO}","text":"${JO}","file":"a","line":1,"column":26}`]],
  ['-nu -S http,ftp --host c.example,a.example. a b', [A]],
  ['-c a b', ['a: 4', 'b: 2']],
  ['-cun a b', ['4']],
  ['--tally a b', [`2 ${A}`, `2 ${B}`, `1 ${GIT}`, `1 ${JO}`]],
])('urifind %s', async (args, lines) => {
  const run = await urifind(args.split(' ').filter(Boolean), { files, input: 'http://in.example' });
  expect(run).toMatchObject({ status: 0, stderr: '', lines });
});

test('-d dumps the patterns and goes on, -D stops', async () => {
  const stderr = "$scheme = '^(\\bhttp\\b):'\n@pats = ('^(\\bhttp\\b):', 'a\\.')\n";
  expect(await urifind(['-dS', 'http', '-P', 'a\\.', 'b'], { files })).toMatchObject({ stderr, lines: [A] });
  expect(await urifind(['-DS', 'http', '-P', 'a\\.', 'missing'])).toMatchObject({
    status: 0,
    stderr,
    stdout: '',
  });
});

test('a dumped pattern has no raw control character', async () => {
  expect((await urifind(['-DP', '\x1b'])).stderr).toContain("'\\u001b'");
});

test('-h and -v', async () => {
  expect(await urifind(['-h'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--schemeless') });
  expect((await urifind(['-v'])).stdout).toMatch(/^urifind \d+\.\d+\.\d+\n$/);
});

test.each([
  ['--sotr'],
  ['-P', '(x'],
  ['-P', '[[:upper:]]'],
  ['-S', '['],
  ['--format', 'pdf'],
  ['--encoding', 'nope'],
  ['--base', 'x'],
  ['--host', 'a b'],
  ['-p', '-n'],
  ['--json', '--linkify'],
  ['-\x1b'],
])('a bad %s gets one line that names it', async (...args) => {
  const { status, stderr } = await urifind(args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^urifind: [ -~]+\n$/)]);
  expect(stderr).toContain(args.at(-1).replace('\x1b', '\\u001b'));
});

test('names an unreadable file, reads the others and fails', async () => {
  expect(await urifind(['gone', 'b'], { files })).toMatchObject({
    status: 2,
    stderr: 'urifind: gone: no such file or directory\n',
    lines: [`b: ${GIT}`, `b: ${A}`],
  });
});

test.each([['-p'], ['--json'], ['--linkify'], ['-cp']])(
  'with %s no control character is printed raw',
  async (flag) => {
    const name = 'a\x1b[2J\x9b\u202e\u2028';
    const { stdout, stderr } = await urifind([flag, name, `${name}2`], {
      files: { [name]: '\x1b[2J\x07\x9b <http://a/b\r\nc>' },
    });
    expect(stdout).not.toBe('');
    expect(stdout + stderr).not.toMatch(/[\0-\t\v-\x1f\x7f-\x9f\u202e\u2028]/);
  },
);

test('--linkify writes the text as HTML, and leaves what the filters drop as text', async () => {
  expect((await urifind(['--linkify', '-S', 'http'], { input: '<b> http://a/?b&c ftp://d\n' })).stdout).toBe(
    '&lt;b&gt; <a href="http://a/?b&amp;c">http://a/?b&amp;c</a> ftp://d\n',
  );
});

test('positions and --linkify hold far into a file', async () => {
  const input = `${'é😀 & words\r\n'.repeat(400_000)}  http://a`;
  expect((await urifind(['-ln'], { input })).lines).toEqual(['400001:3: http://a']);
  const html = `${'é😀 &amp; words&#13;\n'.repeat(400_000)}  <a href="http://a">http://a</a>`;
  expect((await urifind(['--linkify'], { input })).stdout === html).toBe(true);
});

describe('documents', () => {
  const documents = {
    'a.md': '\n[a](../b)',
    'b.HTML': '<a href="http://a b"></a><img src=c>',
    'c.pm': '=pod\n\nL<http://p>',
    'd.txt': '[a](b)',
  };

  test('--format auto goes by the extension, and says what it skips', async () => {
    expect(
      await urifind(['--format', 'auto', '--base', 'http://h/x/', '-l', '.'], { files: documents }),
    ).toMatchObject({
      status: 0,
      lines: ['a.md:2:5: http://h/b', 'b.HTML:1:35: http://h/x/c', 'c.pm:3:3: http://p'],
      stderr: expect.stringMatching(/^urifind: b.HTML:1:10: skipped .*\n$/),
    });
  });

  test('one over the limit is refused, from a file or a pipe', async () => {
    const big = ' '.repeat(8 * 2 ** 20 + 1);
    const { status, stderr, lines } = await urifind(['--format', 'markdown', 'big', '-', 'a.md'], {
      files: { ...documents, big },
      input: big,
    });
    expect([status, lines]).toEqual([2, ['a.md: ../b']]);
    expect(stderr).toMatch(
      /^urifind: big: over the limit of 8 Mi characters.*\nurifind: <stdin>: over the limit/,
    );
  });
});
