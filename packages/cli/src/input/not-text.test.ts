import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { urifind } from '../testing/run.js';

const A = 'https://example.com/a';
const bytes = (text) => Buffer.from(text, 'latin1');
const NOISE = createHash('shake256', { outputLength: 4000 }).update('seed').digest();
const PDF = '%PDF-1.4\n/Filter /FlateDecode';
const LINKED_PDF = `${PDF} /URI (${A})`;
const TAR = `${'a.txt'.padEnd(257, '\0')}ustar\0`;

describe('input that is not text', () => {
  test.each([
    ['a.pdf', PDF, 'pdftotext'],
    ['a.txt', PDF, 'pdftotext'],
    ['a.docx', `PK\x03\x04\x14\0 ${A}`, 'pandoc'],
    ['a.csv', `PK\x03\x04\x14\0xl/workbook.xml ${A}`, 'xlsx2csv'],
    ['a.tgz', gzipSync(TAR), 'tar -x'],
    ['a.eml', NOISE, 'strings'],
    ['a.mo', `${'\x01\0'.repeat(20)}${'word '.repeat(999)}`, 'strings'],
  ])('%s is an error, and the next file is read', async (name, content, converter) => {
    expect(await urifind(['-n', name, 'b'], { files: { [name]: content, b: `${A}b` } })).toMatchObject({
      status: 2,
      lines: [`${A}b`],
      stderr: expect.stringMatching(`^urifind: ${name}: not text.*${converter}.*\n$`),
    });
  });

  test('standard input is refused too, unless it is said to be text', async () => {
    expect(await urifind([], { input: PDF })).toMatchObject({ status: 2, stdout: '' });
    expect(await urifind(['--format', 'text'], { input: `PK\x03\x04 ${A}` })).toMatchObject({
      status: 0,
      lines: [A],
    });
  });

  test.each([
    ['a.pdf', LINKED_PDF, 'pdftotext'],
    ['a.json', LINKED_PDF, 'pdftotext'],
    ['a.tar', `${TAR}${A}\0\0`, 'tar -x'],
  ])('%s gives the links in its bytes, with a warning', async (name, content, converter) => {
    const files = { [name]: content };
    expect(await urifind([name], { files })).toMatchObject({
      status: 0,
      lines: [A],
      stderr: expect.stringMatching(`^urifind: ${name}: .*compressed parts were not read.*${converter}.*\n$`),
    });
    expect(await urifind(['-S', 'ftp', name], { files })).toMatchObject({ status: 0, lines: [] });
  });

  test.each([
    ['logo', '\x89PNG\r\n\x1a\n'],
    ['photo', 'RIFF\0\0\0\0WEBP'],
    ['clip', '\0\0\0\x18ftypmp42'],
    ['font', 'wOF2'],
    ['song', 'ID3\x04'],
    ['a.ICO', '\0\0\x01\0'],
    ['a.eot', ''],
    ['a.aac', '\xff\xf1'],
  ])('the image, font or media file %s is passed over without a word', async (name, start) => {
    const files = { [name]: Buffer.concat([bytes(start), NOISE]), z: A };
    expect(await urifind(['-n', name, '.'], { files })).toMatchObject({ status: 0, lines: [A], stderr: '' });
    expect((await urifind(['-c', name, 'z'], { files })).lines).toEqual([`${name}: 0`, 'z: 1']);
  });

  test('text stays text, though it starts or is named like media', async () => {
    const files = { 'a.png': A, b: `ID3 tags: ${A}` };
    expect((await urifind(['-n', '.'], { files })).lines).toEqual([A, A]);
  });

  test('in a folder it is counted', async () => {
    const files = { a: NOISE, b: LINKED_PDF, c: NOISE, d: NOISE, e: A };
    expect(await urifind(['-c', '.'], { files })).toMatchObject({
      status: 0,
      lines: ['e: 1'],
      stderr: 'urifind: passed over 4 files that are not text: a, b, c and 1 more\n',
    });
  });

  test.each([
    ['a stray NUL', `\x1b[31mup\x1b[0m\0\n${A}\n`],
    ['the hole that a rotation leaves', `${'\0'.repeat(100_000)}${A}\n`],
    ['control codes between fields', `1\x012\x01${A}\x01\n`],
    ['Latin-1', bytes(`d\xe9j\xe0 ${A}`)],
    ['UTF-16', Buffer.from(`\ufeffПривет ${A}`, 'utf16le')],
  ])('a log with %s is text', async (_, log) => {
    expect(await urifind(['-n', 'log', '.'], { files: { log } })).toMatchObject({
      status: 0,
      lines: [A, A],
      stderr: '',
    });
  });
});

describe('gzip', () => {
  const links = Array.from({ length: 40_000 }, (_, index) => `${A}/${index * 7919}`);
  const packed = gzipSync(links.join('\n'));

  test('the extension before .gz gives the format', async () => {
    const xml = `<a>${A}?b&amp;c</a>`;
    const files = { 'a.XML.GZ': gzipSync(xml), 'b.svgz': gzipSync(xml), 'inflated.xml.gz': xml };
    expect((await urifind(['--tally', '.'], { files })).lines).toEqual([`3 ${A}?b&c`]);
  });

  test('many chunks and members are read, from a file or a pipe', async () => {
    const input = Buffer.concat([packed, gzipSync(`\n${A}`)]);
    const { lines } = await urifind(['-n', 'a.gz', '-'], { files: { 'a.gz': input }, input });
    expect(lines).toEqual([...links, A, ...links, A]);
  });

  test('an empty file is empty', async () => {
    expect(await urifind(['a.gz'], { files: { 'a.gz': '' } })).toMatchObject({ status: 0, stderr: '' });
  });

  test.each([1, 5, 200, 60_000, packed.length - 1])(
    'cut at %i, it is an error, with no cut link',
    async (length) => {
      const { status, stderr, lines } = await urifind(['a.gz'], {
        files: { 'a.gz': packed.subarray(0, length) },
      });
      expect([status, stderr]).toEqual([2, 'urifind: a.gz: the gzip data is cut short\n']);
      expect(lines).toEqual(links.slice(0, lines.length));
      expect(lines.length).toBeGreaterThanOrEqual(Math.floor(length / 10));
    },
  );

  test('a wrong checksum is an error', async () => {
    const input = Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8)]);
    expect(await urifind([], { input })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('damaged'),
    });
  });
});
