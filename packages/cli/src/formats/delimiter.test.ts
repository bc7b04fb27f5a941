import { describe, expect, test } from '@jest/globals';
import { detectDelimiter } from './delimiter.js';

const A = 'https://example.com/a';
const B = 'https://example.com/b';

function expectDelimiter(_, rows, delimiter) {
  const found = ['\n', '\r\n', '\r'].map((end) => detectDelimiter(rows.join(end) + end));
  expect(found).toEqual([delimiter, delimiter, delimiter]);
}

describe("Excel's sep= line", () => {
  test.each([
    ['names any character', ['sep=|', 'a,b|c', 'd,e|f'], '|'],
    ['outweighs the rows', ['sep=;', 'a,b,c', 'd,e,f'], ';'],
    ['may name a tab', ['sep=\t', 'a,b', 'c,d'], '\t'],
    ['may be in capitals', ['SEP=|', 'a,b', 'c,d'], '|'],
    ['may be quoted', ['"sep=|"', 'a,b', 'c,d'], '|'],
    ['may be padded to the width of the table', ['sep=|,,', 'a,b,c', 'd,e,f'], '|'],
    ['names no line break', ['sep=', 'a;b', 'c;d'], ';'],
    ['names no quote', ['"sep="', 'a;b', 'c;d'], ';'],
    ['counts only as the first line', ['a,b', 'sep=|', 'c,d'], ','],
    ['is no parameter of a link', [`${A}?sep=|,1`, `${B},2`], ','],
  ])('%s', expectDelimiter);
});

describe('where rows agree on a comma and on a semicolon', () => {
  test.each([
    ['a comma between digits is decimal', [`${A};1,5`, `${B};2,5`], ';'],
    ['however many there are', ['a;1,5 by 2,5 by 3,5', 'b;4,5 by 5,5 by 6,5'], ';'],
    ['one with a digit only before it is not', ['a;1,b2,c', 'd;3,e4,f'], ','],
    ['nor one with a digit only after it', ['a;b,1c,2', 'd;e,3f,4'], ','],
    ['a semicolon before a name and = is a parameter', [`${A};id=1;p=a,b`, `${B};id=2;p=c,d`], ','],
    ['a decimal comma is likelier to divide than a parameter', [`${A};id=1,12`, `${B};id=2,13`], ','],
    ['a tie goes to the semicolon', ['a,b;c', 'd,e;f'], ';'],
  ])('%s', expectDelimiter);
});

test.each([
  ['a comma between digits divides if nothing else does', [`${A}/1,12`, `${B}/2,13`], ','],
  ['a tab outweighs any number of commas', ['a,b,c\td', 'e,f,g\th'], '\t'],
  ['more rows outweigh more cells', ['a,b,c,d;e', 'f,g,h;i', 'j,k,l,m,n;o'], ';'],
  ['quoted cells do not count', ['"a;b;c",d', '"e;""f"";g",h'], ','],
  ['nor do blank rows', ['a,b', ' ', ' ', ' ', 'c,d'], ','],
  ['nor do title rows', ['One', 'Two', 'Three', 'a;b', 'c;d'], ';'],
  ['half of the rows are enough', ['a,b', 'c', 'd,e', 'f'], ','],
  ['fewer are not', ['a,b', 'c', 'd'], undefined],
  ['nor is the last row alone', ['a', 'b', 'c,d'], undefined],
  ['an empty file has none', [], undefined],
])('%s', expectDelimiter);

describe('under a first row of one cell', () => {
  test.each([
    ['commas in paths', ['url', `${A}/@1.5,2.5,3z`, `${B}/@4.5,6.5,3z`]],
    ['commas in queries', ['Map link', 'https://example.com?ids=1,2', 'https://example.com?ids=3,4']],
    ['semicolons', ['url', `${A};id=1`, `${B};id=2`]],
    ['links without a scheme', ['"url"', 'example.com/a,b', 'example.com/c,d']],
    ['a first row that is a link', [A, `${A},b`, `${B},c`]],
    ['sentences', ['note', `see ${A},b now`, `or ${B},c`]],
    ['an odd comma outside a link', ['url', `${A},b`, 'none, sorry', `${B},c`]],
  ])('%s leave one column', (name, rows) => expectDelimiter(name, rows, undefined));

  test.each([
    ['a header', ['Links', 'url,n', `${A},1`, `${B},2`], ','],
    ['a cell before the link', ['Links', `a,${A}`, `b,${B}`], ','],
    ['a cell after most links', ['Links', `${A},1`, `${B},Jo Smith`, `${B},Al Jones`], ','],
    ['a second link', ['Links', `${A},${B}`, `${B},${A}`], ','],
    ['words after the link', ['Links', `${A},Jo Smith`, `${B},Al Jones`], ','],
    ['a quoted cell after the link', ['Links', `${A},"a"`, `${B},"b"`], ','],
    ['an empty cell after the link', ['Links', `${A};`, `${B};`], ';'],
    ['a comma after a host', ['Links', 'https://example.com,1', 'https://example.org,2'], ','],
    ['a tab', ['Links', `${A}\t1`, `${B}\t2`], '\t'],
    ['a blank line', ['Links', '', `${A},1`, `${B},2`], ','],
  ])('%s shows a table with a title', expectDelimiter);
});
