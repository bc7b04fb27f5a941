import { expect, test } from '@jest/globals';
import { Uri } from '@urikit/uri';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { madeOf } from '../../../uri/src/testing/arbitraries.js';
import { Finder, linkify } from '../index.js';
import { proseWithLinks } from '../testing/arbitraries.js';
import { codeOf } from '../../../uri/src/testing/errors.js';

test.each([
  [
    "<b> a.com/?x&y='z jo@a.com",
    {},
    '&lt;b&gt; <a href="http://a.com/?x&amp;y=&#39;z">a.com/?x&amp;y=&#39;z</a> <a href="mailto:jo@a.com">jo@a.com</a>',
  ],
  ['data:text/html,x file:///a', {}, 'data:text/html,x file:///a'],
  ['s3://a http://b', { schemes: ['S3'] }, '<a href="s3://a">s3://a</a> http://b'],
  [
    'a.com',
    { target: '_blank', className: '"><' },
    '<a href="http://a.com" class="&quot;&gt;&lt;" target="_blank" rel="noopener noreferrer">a.com</a>',
  ],
  [
    'a.com',
    { rel: 'nofollow', linkText: (uri) => `<${uri.host}>` },
    '<a href="http://a.com" rel="nofollow">&lt;a.com&gt;</a>',
  ],
  ['a.com/🇦🇹bc', { maxTextLength: 8 }, '<a href="http://a.com/%F0%9F%87%A6%F0%9F%87%B9bc">a.com/🇦🇹…</a>'],
  ['http://a.com@b.org', { maxTextLength: 13 }, '<a href="http://a.com@b.org">http://a.com@b.org</a>'],
  ['a.com\0', { finder: new Finder() }, 'a.com\ufffd'],
])('%j with %j', (text, options, want) => {
  expect(linkify(text, options)).toBe(want);
});

test('no finder and no option makes a script an href', () => {
  class Reckless extends Finder {
    uriRe = () => /\S+/;
    toUri = (text) => new Uri(text);
  }
  expect(linkify('JavaScript:a<b', { finder: new Reckless(), schemes: ['javascript'] })).toBe(
    'JavaScript:a&lt;b',
  );
});

test.each([{ class: 'a' }, { rel: 1 }, { maxTextLength: 0 }, { finder: {} }])('%j is refused', (options) => {
  expect(() => linkify('', options)).toThrow(expect.objectContaining({ code: 'invalid-argument' }));
});

test("an HTML parser reads the output as the input's text, with no element but a", () => {
  const markup = madeOf(['<script>', '</a>', '&amp;', '&lt', '<!--', '"', '\r', ' onclick=']);
  const textOf = (node) => {
    expect(['#text', 'a']).toContain(node.nodeName);
    expect(node.attrs?.map(({ name }) => name) ?? ['href']).toEqual(['href']);
    return node.value ?? node.childNodes.map(textOf).join('');
  };
  fc.assert(
    fc.property(proseWithLinks, markup, proseWithLinks, (...pieces) => {
      const text = pieces.join('');
      expect(parseFragment(linkify(text)).childNodes.map(textOf).join('')).toBe(text);
    }),
  );
});

test.each([
  () => linkify('', { linkText: 'a' }),
  () => linkify('', { maxTextLength: -1 }),
  () => linkify('http://a', { linkText: () => 1 }),
])('%s is a bad argument', (action) => {
  expect(codeOf(action)).toBe('invalid-argument');
});

test.each([
  'http://a',
  'https://a',
  'ftp://a',
  'ftps://a',
  'mailto:jo@a.example',
  'tel:5550100',
  'sms:5550100',
  'xmpp:jo@a.example',
])('%s is linked by default', (text) => {
  expect(linkify(text)).toBe(`<a href="${text}">${text}</a>`);
});
