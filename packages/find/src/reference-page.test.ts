// Holds the finders to the examples in the text blocks and tables of their reference page.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Finder, SchemelessFinder } from './index.js';
import { expectsMarkedLinks } from './testing/marked.js';

const PAGE = readFileSync(new URL('../../../docs/reference/finders.md', import.meta.url), 'utf8');

const section = (heading) => PAGE.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
const captures = (text, pattern) => Array.from(text.matchAll(pattern), ([, captured]) => captured);
const blocksIn = (heading) => captures(section(heading), /^```text\n(.*?)^```/gms);

/** The code spans in one column of the table that has a column of that name. */
function column(name) {
  const cellsOf = (row) => row.split('|').map((cell) => cell.trim());
  const tables = PAGE.match(/^(?:\|.*\n)+/gm).map((table) => table.trim().split('\n').map(cellsOf));
  const [head, ...rows] = tables.find(([names]) => names.includes(name));
  return rows.flatMap((cells) => captures(cells[head.indexOf(name)], /`(.*?)`/g));
}

describe.each([
  ['Where a link ends', new Finder()],
  ['Names without a scheme', new SchemelessFinder()],
])('%s', (heading, finder) => {
  test.each(blocksIn(heading))('%j', expectsMarkedLinks(finder));
});

const listing = new Finder({ schemes: ['file', 'ssh', 'spotify'] });

describe.each([
  ['Link', 1, listing],
  ['No link', 0, listing],
  ['Such as', 0, new SchemelessFinder()],
  ['But these are links', 1, new SchemelessFinder()],
])('the column "%s" has %i links in each example', (name, count, finder) => {
  test.each(column(name))('%s', (text) => {
    expect(finder.findAll(text)).toHaveLength(count);
  });
});
