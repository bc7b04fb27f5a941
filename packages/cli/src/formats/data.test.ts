import { Finder } from '@urikit/find';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { mapped } from '../input/mapped.js';
import { DECODERS, linksIn } from './data.js';

const A = 'https://example.com/a';
const B = 'https://example.com/b';

/** Each link as `line:column text`, and the first fault. */
async function read(format, source, size = 48 * 1024) {
  const chunks = Array.from({ length: Math.ceil(source.length / size) }, (_, at) =>
    source.slice(at * size, (at + 1) * size),
  );
  const faults = [];
  const links = [];
  const passages = DECODERS[format](mapped(chunks, String), (message) => faults.push(message));
  for await (const { line, column, text } of linksIn(passages, new Finder()))
    links.push(`${line}:${column} ${text}`);
  return { links, fault: faults[0] };
}

async function expectAtAnyCut(format, source, links, fault) {
  for (const size of [1, 2, 3, 7, 1000])
    expect(await read(format, source, size)).toEqual({
      links,
      fault: fault && expect.stringContaining(fault),
    });
}

describe('CSV', () => {
  test.each([
    ['commas', `${A},12\n3,${B}`, [`1:1 ${A}`, `2:3 ${B}`]],
    ['semicolons', `u;n\r\n${A},b;1,5\r\n`, [`2:1 ${A},b`]],
    ['semicolons with no header', `${A};1,5\n${B};2,5\n`, [`1:1 ${A}`, `2:1 ${B}`]],
    ['a parameter after a semicolon', `${A};id=1,12\n`, [`1:1 ${A};id=1`]],
    ['commas in every row', `${A},1;x\n${B},2;y\nz;z`, [`1:1 ${A},1`, `2:1 ${B},2`]],
    ['tabs', `${A},b;c\t1\r${B}\t2`, [`1:1 ${A},b;c`, `2:1 ${B}`]],
    ['one column', `url\n${A}/@1,2\n${B}\n`, [`2:1 ${A}/@1,2`, `3:1 ${B}`]],
    ["Excel's hint", `sep=|\n${A},b|1\n`, [`2:1 ${A},b`]],
    ['title rows', `Links, by page\n\nu;n\n${A};1\n${B};2;x\n`, [`4:1 ${A}`, `5:1 ${B}`]],
    ['a quoted cell', `1,"${A},b",2`, [`1:4 ${A},b`]],
    ['a space before a quote', `1, "${A},b", 2`, [`1:5 ${A},b`]],
    ['prose', `1,"say ""hi"" at ${A},\nor ${B}.",2`, [`1:18 ${A}`, `2:4 ${B}`]],
    ['a stray quote', `"Big" Ltd,${A},1\nx,"${B},c",2\n`, [`1:11 ${A}`, `2:4 ${B},c`]],
    ['inches', `5" disk,${A},1\n3" disk,${B},2`, [`1:9 ${A}`, `2:9 ${B}`]],
    ['angle brackets in two cells', `<${A},b>`, [`1:2 ${A}`]],
    ['an unclosed quote', `x,"y\n${A},1\n${B},2`, [`2:1 ${A}`, `3:1 ${B}`], 'a quote is not closed'],
    ['HTML', `<!DOCTYPE html>\n${A},b`, [`2:1 ${A},b`], 'not CSV'],
  ])('%s', (...[, source, links, fault]) => expectAtAnyCut('csv', source, links, fault));

  test('a quoted cell may be of any length', async () => {
    const { links, fault } = await read(
      'csv',
      `a,b\n1,"${`${'x'.repeat(999)} ""${A},b"" `.repeat(3000)}"\n${B},2`,
    );
    expect([links.filter((link) => link.endsWith(`${A},b`)).length, links.at(-1), fault]).toEqual([
      3000,
      `3:1 ${B}`,
      undefined,
    ]);
  });

  test('the rows after a quote that is never closed are still rows', async () => {
    const { links, fault } = await read('csv', `a,"b\n${`${A},${'x'.repeat(999)}\n`.repeat(3000)}`);
    expect(links).toEqual(Array.from({ length: 3000 }, (_, row) => `${row + 2}:1 ${A}`));
    expect(fault).toContain('not closed');
  });
});

describe('JSON', () => {
  test.each([
    ['escapes', String.raw`{"u":"https:\/\/example.com\/a?b\u0026c"}`, [`1:7 ${A}?b&c`]],
    ['escapes before a link', String.raw`["\u00e9\n${A}\n\"${B}\"\\"]`, [`1:11 ${A}`, `1:36 ${B}`]],
    ['a surrogate pair', String.raw`"${A}\ud840\udc00"`, [`1:2 ${A}\u{20000}`]],
    ['keys, and the same key twice', `{"${A}":1,\n"${A}":"${B}"}`, [`1:3 ${A}`, `2:2 ${A}`, `2:26 ${B}`]],
    ['JSON Lines', `{"u":"${A}","n":NaN}\r\n[-1.5e3,"${B}"]\n`, [`1:7 ${A}`, `2:10 ${B}`]],
    ['comments', `{ // ${A}\n/* "${B}*/ "a":true,}`, [`1:6 ${A}`, `2:5 ${B}`]],
    ['angle brackets in two strings', `["<${A}","b>"]`, [`1:4 ${A}`]],
    ['a bad escape', String.raw`["C:\dir ${A}"]`, [`1:10 ${A}`]],
    ['prose', `see ${A}\n"${B}"`, [`1:5 ${A}`, `2:2 ${B}`], 'not JSON'],
    ['a bare link', A, [`1:1 ${A}`], 'not JSON'],
    [
      'a bad line',
      `"${A}"\n${B}\n"https:\\/\\/example.com/a"`,
      [`1:2 ${A}`, `2:1 ${B}`, `3:2 ${A}`],
      'not valid JSON',
    ],
    ['a file cut short', `["https:\\/\\/example.com/a`, [`1:3 ${A}`], 'not closed'],
  ])('%s', (...[, source, links, fault]) => expectAtAnyCut('json', source, links, fault));
});

test('whatever is written as cells or strings has the links that it had before', async () => {
  const piece = fc.constantFrom(A, `${B}?c=1,2;d`, ' ', '\n', '"', '\\', ',', 'é', '<', '>', '/*', '//');
  const values = fc.array(fc.array(piece).map((pieces) => pieces.join('')));
  const writers = {
    csv: (cells) => `sep=,\n${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()}`,
    json: (strings) => JSON.stringify(strings).replaceAll('/', '\\/'),
  };
  await fc.assert(
    fc.asyncProperty(
      values,
      fc.constantFrom('csv', 'json'),
      fc.integer({ min: 1, max: 60 }),
      async (texts, format, size) => {
        const { links, fault } = await read(format, writers[format](texts), size);
        const expected = texts.flatMap((text) => new Finder().findAll(text).map((match) => match.text));
        expect([links.map((link) => link.replace(/^\S+ /, '')), fault]).toEqual([expected, undefined]);
      },
    ),
  );
});
