import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import iconv from 'iconv-lite';
import { folderWith, urifind } from '../testing/run.js';

describe('encodings', () => {
  const TEXT = 'Voilà “http://a.example/x”\nhttp://a.example/café€\n';
  const LINES = ['1:8: http://a.example/x', '2:1: http://a.example/caf%C3%A9%E2%82%AC'];

  test.each([
    ['utf-8', true],
    ['utf-16le', true],
    ['utf-16be', true],
    ['utf-32le', true],
    ['utf-16le', false],
    ['utf-16be', false],
  ])('%s, with a mark: %s', async (encoding, addBOM) => {
    expect(await urifind(['-ln'], { input: iconv.encode(TEXT, encoding, { addBOM }) })).toMatchObject({
      stderr: '',
      lines: LINES,
    });
  });

  test.each(['\r\n', '\r'])('lines that end with %j', async (lineEnd) => {
    expect((await urifind(['-ln'], { input: TEXT.replaceAll('\n', lineEnd) })).lines).toEqual(LINES);
  });

  test('Windows-1252 is a guess, which is named only if a link depends on it', async () => {
    const input = iconv.encode(TEXT, 'windows-1252');
    expect(await urifind(['-ln'], { input })).toMatchObject({
      status: 0,
      lines: LINES,
      stderr: expect.stringMatching(/^urifind: <stdin>: .*--encoding.*\n$/),
    });
    expect((await urifind(['-P', 'x$'], { input })).stderr).toBe('');
    expect(await urifind(['-ln', '--encoding', 'cp1252'], { input })).toMatchObject({
      lines: LINES,
      stderr: '',
    });
  });

  test('a stray byte or NUL leaves the rest UTF-8', async () => {
    const input = Buffer.concat([
      Buffer.of(0xff, 0, 10),
      Buffer.from('http://a/é\nà http://b/é '),
      Buffer.of(0xff),
    ]);
    expect((await urifind([], { input })).lines).toEqual(['http://a/%C3%A9', 'http://b/%C3%A9']);
  });

  test('UTF-16 appended to ASCII loses no link unnoticed', async () => {
    const input = Buffer.concat([
      Buffer.from('first http://a/1\r\n'.repeat(3)),
      Buffer.from('then http://b/2', 'utf16le'),
    ]);
    expect(await urifind(['-u'], { input })).toMatchObject({
      lines: ['http://a/1'],
      stderr: expect.stringContaining('links in UTF-16'),
    });
  });

  test.each(['utf-8', 'utf-16', 'shift_jis'])('%s survives being cut into chunks', async (encoding) => {
    const files = { a: iconv.encode('http://a/日本語 '.repeat(20_000), encoding) };
    const args = ['--tally', 'a', ...(encoding === 'shift_jis' ? ['--encoding', encoding] : [])];
    expect(await urifind(args, { files })).toMatchObject({
      stderr: '',
      lines: ['20000 http://a/%E6%97%A5%E6%9C%AC%E8%AA%9E'],
    });
  });

  test.each([
    ['html', '<meta charset="windows-1251"><a href="http://a/я">', 'windows-1251'],
    ['html', '<meta charset="windows-1251"><a href="http://a/я">', 'utf-8'],
    ['pod', '=encoding koi8-r\n\nhttp://a/я', 'koi8-r'],
  ])('%s that declares its encoding: %j in %s', async (format, text, encoding) => {
    expect(await urifind(['--format', format], { input: iconv.encode(text, encoding) })).toMatchObject({
      stderr: '',
      lines: ['http://a/%D1%8F'],
    });
  });
});

describe('folders', () => {
  const link = 'http://a';
  const cwd = folderWith({
    '.git/config': link,
    '.git/info/exclude': 'private',
    '.gitignore': '*.log\r\n/top\r\nbuild/\r\n',
    'a.log': link,
    top: link,
    private: link,
    'build/a': link,
    'src/.gitignore': '!keep.log\n!build/',
    'src/build/a': link,
    'src/build/a.log': link,
    'nested/.git/HEAD': '',
    'nested/a.log': link,
    'src/keep.log': link,
    'src/b.log': link,
    'src/top': link,
    'wide.txt': iconv.encode(link, 'utf-16le'),
  });
  symlinkSync('..', join(cwd, 'src/loop'));

  test.each([
    ['.', ['nested/a.log', 'src/build/a', 'src/keep.log', 'src/top', 'wide.txt']],
    ['src', ['src/build/a', 'src/keep.log', 'src/top']],
    ['build a.log', ['build/a', 'a.log']],
  ])('urifind %s', async (args, found) => {
    expect(await urifind(args.split(' '), { cwd })).toMatchObject({
      status: 0,
      stderr: '',
      lines: found.map((file) => `${file}: ${link}`),
    });
  });
});
