import { expect, test } from '@jest/globals';
import { urifind } from '../testing/run.js';

const A = 'https://example.com/a';
const MAIL = `To: jo\nContent-Transfer-Encoding: quoted-printable\n\n${A}=\nb`;
const files = { 'a.CSV': `${A},12`, 'b.jsonl': `"${A}\\u0026b"`, 'c.eml': MAIL, 'd.md': '[a](b.md)' };

test.each([
  [[], [A, `${A}&b`, `${A}b`]],
  [
    ['--format', 'auto'],
    [A, `${A}&b`, `${A}b`, 'b.md'],
  ],
  [
    ['--format', 'text'],
    [`${A},12`, A, `${A}=`],
  ],
  [['--exclude', 'b$'], [A]],
])('extensions choose the format: %j', async (flags, lines) => {
  expect(await urifind([...flags, '-n', '.'], { files })).toMatchObject({ lines, stderr: '', status: 0 });
});

test('every format may be in UTF-16', async () => {
  const wide = Object.entries(files).map(([name, text]) => [name, Buffer.from(`\ufeff${text}`, 'utf16le')]);
  expect((await urifind(['-l', '.'], { files: Object.fromEntries(wide) })).lines).toEqual([
    `a.CSV:1:1: ${A}`,
    `b.jsonl:1:2: ${A}&b`,
    `c.eml:4:1: ${A}b`,
  ]);
});

test('a file that is not what its extension says is read as text', async () => {
  const wrong = { 'a.csv': `<html>${A}`, 'b.json': A, 'c.eml': A, 'd.xml': A };
  expect(await urifind(['-c', '.'], { files: wrong })).toMatchObject({
    lines: ['a.csv: 1', 'b.json: 1', 'c.eml: 1', 'd.xml: 1'],
    stderr: ['a.csv: not CSV', 'b.json: not JSON', 'c.eml: not mail', 'd.xml: not XML']
      .map((fault) => `urifind: ${fault}; read as text\n`)
      .join(''),
    status: 0,
  });
});

test('input that is not what --format says gives its links and an error', async () => {
  expect(await urifind(['--format', 'json'], { input: A })).toMatchObject({
    lines: [A],
    stderr: 'urifind: <stdin>: not JSON; read as text\n',
    status: 2,
  });
});

test('--linkify keeps the syntax around the links', async () => {
  const { stdout } = await urifind(['--linkify', 'a.csv', 'b.json'], {
    files: { 'a.csv': `${A},12\n`, 'b.json': `[1,"\\n${A}\\/b"]` },
  });
  expect(stdout.replaceAll('&quot;', '"')).toBe(
    `<a href="${A}">${A}</a>,12\n[1,"\\n<a href="${A}/b">${A}/b</a>"]`,
  );
});

test('--no-code reads documents by their extensions, and MDX has no indented code', async () => {
  const documents = {
    'a.md': `\`${A}\`\n\n    ${A}\n\n[b](b.md)`,
    'b.mdx': '<Tab>\n\n    [c](c.md)\n\n</Tab>',
  };
  expect((await urifind(['--no-code', '-n', '.'], { files: documents })).lines).toEqual(['b.md', 'c.md']);
});

test('in a directory, each file has its own base', async () => {
  const site = { 'docs/a b/50%#.md': '[a](x.md) [b](#top) [c](../y.md)' };
  const flags = ['--format', 'auto', '-n', '--base', 'https://example.com/v1/'];
  expect((await urifind([...flags, 'docs', 'docs/a b/50%#.md'], { files: site })).lines).toEqual(
    ['v1/a%20b/x.md', 'v1/a%20b/50%25%23.md#top', 'v1/y.md', 'v1/x.md', 'v1/#top', 'y.md'].map(
      (path) => `https://example.com/${path}`,
    ),
  );
});

test.each(['cur/1700000000.M1P2.host.example,S=90:2,S', 'new/17', '-'])(
  'mail is known by its headers: %s',
  async (name) => {
    const input = `Received: from a\n\tby b\n${MAIL}`;
    const files = name === '-' ? {} : { [name]: input };
    expect(await urifind([name], { files, input })).toMatchObject({ lines: [`${A}b`], stderr: '' });
    expect((await urifind(['--format', 'text', name], { files, input })).lines).toEqual([`${A}=`]);
  },
);

test.each(['date: today\nfrom: here\n', 'From: jo@example.com\nsaid this, and\n'])(
  '%j starts no mail',
  async (start) => {
    const input = `${start}content-type: image/png\n\n${A}`;
    expect((await urifind([], { input })).lines).toEqual([A]);
  },
);
