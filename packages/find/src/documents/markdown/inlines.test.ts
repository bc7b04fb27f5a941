import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { MarkdownExtractor } from '../index.js';
import { readMarkdown } from './reader.js';

const oracle = new MarkdownIt({ html: true });
oracle.normalizeLink = (link) => link;

const textOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }).map((parts) => parts.join(''));
const tokensOf = (source) => oracle.parse(source, {}).flatMap(({ children }) => children ?? []);

test('links and images have the targets that markdown-it gives them', () => {
  const pieces = [
    '[',
    '![',
    ']',
    '](',
    '](b)',
    ')',
    '(',
    'a',
    ' ',
    '"',
    '*',
    '\\[',
    '\\)',
    '&amp;',
    '<i>',
    '`]`',
  ];
  fc.assert(
    fc.property(textOf(pieces), (text) => {
      const want = tokensOf(`x ${text}`).map((token) => token.attrGet('href') ?? token.attrGet('src'));
      const got = new MarkdownExtractor().extract(`x ${text}`).map((link) => link.text);
      expect(got.sort()).toEqual(want.filter(Boolean).sort());
    }),
    { numRuns: 1000 },
  );
});

test('a heading has the text that markdown-it shows', () => {
  fc.assert(
    fc.property(textOf(['*', '**', '_', '__', 'a', ' ', '.', '`', '\\', '[a](b)']), (text) => {
      const want = tokensOf(`# x ${text}`).map(({ content }) => content);
      expect([...readMarkdown(`# x ${text}`, 'markdown').headings]).toEqual([want.join('')]);
    }),
    { numRuns: 1000 },
  );
});
