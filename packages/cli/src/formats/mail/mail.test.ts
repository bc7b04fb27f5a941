import { Finder, SchemelessFinder } from '@urikit/find';
import { HtmlExtractor } from '@urikit/find/documents';
import { expect, test } from '@jest/globals';
import { mapped } from '../../input/mapped.js';
import { linksInMail } from './mail.js';

const A = 'https://example.com/a';
const B = 'https://example.com/b';
const QP = 'Content-Transfer-Encoding: quoted-printable';
const BASE64 = 'Content-Transfer-Encoding: base64';
const base64 = (text, encoding) => Buffer.from(text, encoding).toString('base64').replace(/.{18}/g, '$&\n');
const multipart = (name, ...parts) =>
  `Content-Type: multipart/mixed; boundary=${name}\n\n${parts.map((part) => `--${name}\n${part}\n`).join('')}--${name}--`;

async function linksOf(source, size, finder = new Finder()) {
  const bytes = Buffer.from(source, 'latin1');
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
  const context = {
    finder,
    html: (source) => new HtmlExtractor().links(source),
    onFault() {},
    isConverted: false,
  };
  const links = [];
  for await (const { line, column, text } of linksInMail(
    mapped(chunks, (chunk) => chunk),
    context,
  ))
    links.push(`${line}:${column} ${text}`);
  return links;
}

test.each([
  [
    'a folded header',
    `List-Help: <https://example\n .com/a>,\n <${B}>\n\n`,
    ['1:13 https://example\n .com/a', `3:3 ${B}`],
  ],
  [
    'encoded words',
    `Subject: =?utf-8?q?https=3A//exam?=\n =?utf-8?b?cGxlLmNvbS9h?= ${B}\n\n`,
    [`1:10 ${A}`, `2:27 ${B}`],
  ],
  [
    'quoted-printable',
    `${QP}\n\n=C3=A9 https://exam=\nple.com/a?b=3D=C3=\n=A9 ${B}`,
    [`3:8 ${A}?b=é`, `5:5 ${B}`],
  ],
  [
    'a shift in quoted-printable',
    `Content-Type: text/plain; charset=iso-2022-jp\n${QP}\n\n=1B$B$"=1B(B ${A}`,
    [`4:14 ${A}`],
  ],
  ['base64', `${BASE64}\n\n${base64(`Some words first: ${A}`)}`, [`4:1 ${A}`]],
  ['flowed text', `Content-Type: text/plain; format=flowed\n\n${A} \nb`, [`3:1 ${A}`]],
  [
    'flowed text with delsp',
    `Content-Type: text/plain; format=flowed; delsp=yes\n\n> https://exam \n> ple.com/a\n${B}`,
    [`3:3 ${A}`, `5:1 ${B}`],
  ],
  ['KOI8-R', `Content-Type: text/plain; charset=koi8-r\n\n${A}\xc4\xc1`, [`3:1 ${A}да`]],
  ['ISO-2022-JP', `Content-Type: text/plain; charset=iso-2022-jp\n\n\x1b$B$"\x1b(B ${A}`, [`3:3 ${A}`]],
  [
    'UTF-16',
    `Content-Type: text/plain; charset=utf-16le\n${BASE64}\n\n${base64(A, 'utf16le')}`,
    [`4:1 ${A}`],
  ],
  ['an unknown charset', `Content-Type: text/plain; charset=x-none\n\n${A}\xc3\xa9`, [`3:1 ${A}é`]],
  ['HTML', `Content-Type: text/html\n${QP}\n\n<p>=\n<a href=3D"${A}?b&amp;=\nc">`, [`5:12 ${A}?b&c`]],
  ['nested parts', multipart('x', multipart('y', `\n${A}`), `\n${B}`), [`8:1 ${A}`, `12:1 ${B}`]],
  [
    'a binary attachment',
    multipart('x', `Content-Type: image/png\n${BASE64}\n\n${base64(A)}`, `\n${B}`),
    [`11:1 ${B}`],
  ],
  [
    'an attached table',
    multipart('x', `Content-Type: application/octet-stream; name=a.csv\n\n${A},12`),
    [`6:1 ${A}`],
  ],
  [
    'an enclosed message',
    multipart('x', `Content-Type: message/rfc822\n\n${QP}\n\n${A}=\nb`, `\n${B}`),
    [`8:1 ${A}b`, `12:1 ${B}`],
  ],
  [
    'an encoded message',
    `Content-Type: message/rfc822\n${BASE64}\n\n${base64(`${QP}\n\n${A}=\nb`)}`,
    [`4:1 ${A}b`],
  ],
  ['a boundary that never comes', `Content-Type: multipart/mixed; boundary=x\n\n${A}`, [`3:1 ${A}`]],
  [
    'an mbox',
    `From a Thu Jan  1 00:00:00 2026\n${QP}\n\nFrom ${A}=3Db\n\nFrom b Thu Jan  1 00:00:00 2026\nTo: c\n\n${B}=3D`,
    [`4:6 ${A}=b`, `9:1 ${B}=3D`],
  ],
])('%s', async (_, source, links) => {
  for (const lineEnd of ['\n', '\r\n'])
    for (const size of [1, 7, 1000])
      expect(await linksOf(source.replaceAll('\n', lineEnd), size)).toEqual(
        links.map((link) => link.replaceAll('\n', lineEnd)),
      );
});

test('the identifier of a message is no address', async () => {
  const source =
    'Message-ID: <1@example.com>\nReferences: <2@example.com>\n <3@example.com>\nTo: jo@example.com\n\n';
  expect(await linksOf(source, 1000, new SchemelessFinder())).toEqual(['4:5 jo@example.com']);
});

test('multiparts may nest to any depth', async () => {
  const levels = Array.from(
    { length: 20_000 },
    (_, at) => `Content-Type: multipart/mixed; boundary=b${at}\n\n--b${at}\n`,
  );
  expect(await linksOf(`${levels.join('')}\n${A}`, 48 * 1024)).toEqual([`60002:1 ${A}`]);
});
