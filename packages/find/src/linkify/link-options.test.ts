import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import markdownIt from 'markdown-it';
import { madeOf } from '../../../uri/src/testing/arbitraries.js';
import { codeOf } from '../../../uri/src/testing/errors.js';
import { linkifyHtml } from '../documents/index.js';
import { Finder, linkify, linkifyParts } from '../index.js';

const skipCode = true;
const unmarked = (marked) => marked.replace(/[⟦⟧]/g, '');
const marksIn = (html) =>
  html
    .replace(/<a href.*?>(.*?)<\/a>/g, '⟦$1⟧')
    .replaceAll('&#13;', '\r')
    .replaceAll('&gt;', '>');

test.each([
  '⟦a.com⟧ `x b.com` ⟦c.com⟧ `` ` d.com `` ⟦e.com⟧',
  '`x\nb.com y` ⟦c.com⟧',
  'it`s ⟦a.com⟧ `` b.com `` ⟦c.com⟧',
  'it`s ⟦a.com⟧\r\n \r\n⟦b.com⟧ it`s',
  'it`s ⟦a.com⟧\n```\n` b.com\n```\n⟦c.com⟧',
  '\\` ⟦a.com⟧ \\\\` b.com \\` ⟦c.com⟧ `',
  '```sh\na.com\n\nx ``` b.com\n````\n⟦c.com⟧',
  '````\n```\na.com\n```\nb.com\n````\n⟦c.com⟧',
  '~~~\r\na.com ` ~~~\r\n```\r\nb.com\r\n~~~ \r\n⟦c.com⟧ `',
  '> ~~~\n> a.com\n> ~~~\n⟦b.com⟧',
  'try ```x a.com\n\nb.com y``` ⟦c.com⟧',
  '```js\na.com y```\n⟦b.com⟧\n```\nc.com y``` ⟦d.com⟧',
  '```x a.com y``` ⟦b.com⟧ ```x c.com y```',
  '```\n⟦a.com⟧\n~~~\n⟦b.com⟧',
  'hi~~~ ⟦a.com⟧ bye~~~\n~~~ ⟦b.com⟧ ~~~',
  'https://a.com/`id`/edit `x` ⟦https://b.com⟧',
])('skipCode: %j', (marked) => {
  const text = unmarked(marked);
  const parts = linkifyParts(text, { skipCode });
  expect(parts.map((part) => (part.href ? `⟦${part.text}⟧` : part.text)).join('')).toBe(marked);
  expect(marksIn(linkify(text, { skipCode }))).toBe(marked);
  expect(marksIn(linkifyHtml(text, { skipCode }))).toBe(marked);
});

test('skipCode pairs the backticks of a line as markdown-it does', () => {
  const markdown = markdownIt();
  fc.assert(
    fc.property(madeOf(['`', '``', ' ', '\\', ' http://a.com ']), (line) => {
      const text = `x ${line}`;
      const outside = markdown.renderInline(text).replace(/<code>.*?<\/code>/g, '');
      expect(linkify(text, { skipCode }).split('<a ')).toHaveLength(outside.split('http:').length);
    }),
  );
});

test('with skipCode a finder sees the whole text, and what it finds across the edge of code stays text', () => {
  const seen = [];
  class Greedy extends Finder {
    uriRe = () => /http:\S+/;
    isFalseAlarm(_text, { before }) {
      return !seen.push(before);
    }
  }
  const text = '`x` http://a/`b c`';
  expect(linkify(text, { skipCode, finder: new Greedy() })).toBe(text);
  expect(seen).toEqual(['`x` ']);
});

test.each([
  '<p>`x <b>a.com</b> y&#96; ⟦b.com⟧',
  '<code>`</code> ⟦a.com⟧ <code>`</code>',
  '<p>` ⟦a.com⟧</p><p>`</p>',
])('skipCode in HTML: %j', (marked) => {
  expect(marksIn(linkifyHtml(unmarked(marked), { skipCode }))).toBe(marked);
});

test.each([linkify, linkifyHtml])('%p takes a default scheme, and attributes for each link', (write) => {
  const options = {
    defaultScheme: 'https',
    className: (_uri, text) => (text === 'a.com' ? '"><' : null),
    target: (uri) => (uri.host === 'a.com' ? undefined : '_blank'),
    rel: (uri) => (uri.host === 'c.com' ? 'me' : undefined),
  };
  expect(write('a.com b.com http://c.com', options).split(/(?<=>) /)).toEqual([
    '<a href="https://a.com" class="&quot;&gt;&lt;">a.com</a>',
    '<a href="https://b.com" target="_blank" rel="noopener noreferrer">b.com</a>',
    '<a href="http://c.com" target="_blank" rel="me">http://c.com</a>',
  ]);
  expect(write('a.com')).toBe('<a href="http://a.com">a.com</a>');
});

test('a part has only the attributes that its link gets', () => {
  const target = (_uri, text) => (text === 'b.com' ? '"' : undefined);
  const [first, , second] = linkifyParts('a.com b.com', { defaultScheme: 'https', target });
  expect(Object.keys(first)).toEqual(['type', 'text', 'href', 'uri']);
  expect(second).toMatchObject({ href: 'https://b.com', target: '"', rel: 'noopener noreferrer' });
});

test.each([
  { defaultScheme: 'https', finder: new Finder() },
  { defaultScheme: 'https://' },
  { skipCode: 'yes' },
  { className: () => 1 },
  { target: async () => '_blank' },
])('%p is refused', (options) => {
  for (const write of [linkify, linkifyParts, linkifyHtml])
    expect(codeOf(() => write('http://a.com', options))).toBe('invalid-argument');
});

test('attributes are escaped, and the three that have options of their own are not written twice', () => {
  const attributes = () => ({ title: '"a" & b', 'data-id': 7, hidden: null, Class: 'c', target: '_blank' });
  expect(linkify('example.com', { attributes, className: 'own' })).toBe(
    '<a href="http://example.com" class="own" target="_blank" rel="noopener noreferrer" title="&quot;a&quot; &amp; b" data-id="7">example.com</a>',
  );
  expect(linkifyParts('example.com', { attributes })[0]).toMatchObject({
    className: 'c',
    attributes: { title: '"a" & b', 'data-id': '7' },
  });
});

test.each(['href', 'HREF', 'xlink:href', 'onclick', 'OnError', 'a b', 'a="b"', '', '>'])(
  'the attribute %j is refused',
  (name) => {
    expect(() => linkify('example.com', { attributes: () => ({ [name]: 'a' }) })).toThrow(
      /attributes cannot set/,
    );
  },
);

test('offsets are those of the input, whatever a link shows', () => {
  const parts = linkifyParts('😀 example.com/a, s3://b', { offsets: true, linkText: () => 'here' });
  expect(parts.map(({ text, start, end }) => [text, start, end])).toEqual([
    ['😀 ', 0, 3],
    ['here', 3, 16],
    [', s3://b', 16, 24],
  ]);
});

test.each([
  ['See https://docs', []],
  ['See example.co', []],
  ['See https://example.com/a. Or example.org, or example.co', ['https://example.com/a', 'example.org']],
  ['who.int and', []],
  ['who.int and\n', ['who.int']],
  ['<https://example.com/a\n', []],
  ['example.com `curl example.org ', ['example.com']],
  ['a ` b\n\nexample.com ', ['example.com']],
  ['```\nexample.org\n\nexample.com ', []],
  ['```\nexample.org\n```\nexample.com ', ['example.com']],
])('under partial, %j has the links %j', (text, want) => {
  expect(
    linkifyParts(text, { partial: true, skipCode: true })
      .filter(({ href }) => href)
      .map((part) => part.text),
  ).toEqual(want);
});
