import { describe, expect, test } from '@jest/globals';
import { codeOf } from '../../../uri/src/testing/errors.js';
import { HtmlExtractor, MarkdownExtractor } from './index.js';

const listed = (extractor, source) =>
  extractor.extract(source).map(({ line, column, kind, uri }) => `${line}:${column} ${kind} ${uri}`);

describe('HTML', () => {
  test.each([
    [
      '<A HREF=" /a?b&amp;c&copy=1 " href=x>http://label</A>\r\n<img src=&#47;b alt="http://no">',
      ['1:11 link /a?b&c&copy=1', '2:10 image /b'],
    ],
    [
      '<img srcset="a,1.png 1x,b.png, c.png">',
      ['1:14 image a,1.png', '1:25 image b.png', '1:32 image c.png'],
    ],
    [
      '&lt;http://a/?b&amp;c&gt; <b>http://d/<wbr>e</b>f\r<code>http://g</code>',
      ['1:5 text http://a/?b&c', '1:30 text http://d/e', '2:7 code http://g'],
    ],
    [
      '<script src=a>"<a href=b>" http://c</script><!-- <a href=d> --><style>http://e</style>',
      ['1:13 resource a'],
    ],
    [
      '<a href="java\nscript:x"></a><a href=""></a><a href="/a\n/b"></a><a href="1:2"></a>',
      ['2:39 link /a/b', '3:18 link ./1:2'],
    ],
    [
      '<svg><title/></svg><a href=a></a><pre>http://b/<span>c</span>/d</pre>',
      ['1:28 link a', '1:39 code http://b/c/d'],
    ],
    ['\ufeff<a name=top>http://a', ['1:13 text http://a']],
  ])('%j', (source, want) => {
    expect(listed(new HtmlExtractor(), source)).toEqual(want);
  });

  test.each([
    ['<!-- <a href=a> --!><a href=b>', ['b']],
    ['<![CDATA[ > <a href=a> ]]>', ['a']],
    ['<svg><![CDATA[ > <a href=a> ]]></svg><a href=b>', ['b']],
    ['<script></script/><a href=a>', ['a']],
    ['<script><!--<script></script><a href=a></script><a href=b>', ['b']],
    [
      '<iframe><a href=a></iframe><noembed><a href=b></noembed><noframes><a href=c></noframes><a href=d>',
      ['d'],
    ],
    ['<plaintext></plaintext><a href=a>', []],
    ['<textarea><a href=a> http://b/?c&amp;d</textarea>', ['http://b/?c&d']],
  ])('%j ends where a browser ends it', (source, want) => {
    expect(new HtmlExtractor().uris(source)).toEqual(want);
  });

  test('the first <base> counts for the whole document, and is itself resolved', () => {
    const source = '<a href=a></a><base href="../b/"><base href="/c/">';
    expect(new HtmlExtractor({ base: 'http://h/x/y/z' }).uris(source)).toEqual(['http://h/x/b/a']);
  });

  test('a target that is no URI is reported, not lost', () => {
    const invalid = [];
    const extractor = new HtmlExtractor({
      onInvalid: ({ text, line, error }) => invalid.push([text, line, error.code]),
    });
    expect(extractor.uris('\n<a href="http://a b/"></a><a href=c>')).toEqual(['c']);
    expect(invalid).toEqual([['http://a b/', 2, 'invalid-host']]);
  });
});

describe('Markdown', () => {
  test.each([
    ['[![b](i.svg "http://no")](<a b.md>)', ['1:7 image i.svg', '1:28 link a%20b.md']],
    ['[items[0]](V8_\\(x\\)?a&amp;b) [http://label](c)', ['1:12 link V8_(x)?a&b', '1:45 link c']],
    ['[![badge][ref]](LICENSE)', ['1:17 link LICENSE']],
    [
      'http://a/__tests__/b.js _see http://c/d_',
      ['1:1 text http://a/__tests__/b.js', '1:30 text http://c/d'],
    ],
    ['Add a <script> tag.\r\rhttp://a\r\r[b]: /c', ['3:1 text http://a', '5:6 definition /c']],
    ['[a][b]\n\n> [b]:\n>  /def "title"', ['4:4 definition /def']],
    ['<http://a/x.> <jo@example.com>', ['1:2 link http://a/x.', '1:16 link mailto:jo@example.com']],
    [
      '# **http://a**b http://c/d\\_e&amp;f\r\n- `http://g`\r\n\r\n```\r\n[no](x) http://h\r\n```',
      ['1:5 text http://a', '1:17 text http://c/d_e&f', '2:4 code http://g', '5:9 code http://h'],
    ],
    ['|a|b|\n|-|-|\n|c http://a/?q|d|', ['3:4 text http://a/?q']],
    [
      'x <a href="a">http://label</a> http://b\n\n<div><img src=c></div>\n\n<!-- http://no -->',
      ['1:12 link a', '1:32 text http://b', '3:15 image c'],
    ],
    ['[^1]: word\n\n[^2]: http://a', ['3:7 text http://a']],
  ])('%j', (source, want) => {
    expect(listed(new MarkdownExtractor(), source)).toEqual(want);
  });

  test('text and code can be left out', () => {
    const source = '[a](b) http://text `http://code`';
    expect(new MarkdownExtractor({ text: false, base: 'http://h/' }).uris(source)).toEqual([
      'http://h/b',
      'http://code',
    ]);
    expect(new MarkdownExtractor({ code: false }).uris(source)).toEqual(['b', 'http://text']);
  });
});

test('a tag with millions of attributes is too large', () => {
  expect(codeOf(() => new MarkdownExtractor().extract(`<a${' b'.repeat(4e6)}>`))).toBe('too-large');
});

test('a document over the limit, and a bad option, are refused', () => {
  expect(codeOf(() => new MarkdownExtractor({ maxLength: 2 }).extract('abc'))).toBe('too-large');
  expect(codeOf(() => new HtmlExtractor({ baseUri: 'http://h' }))).toBe('invalid-argument');
  expect(codeOf(() => new HtmlExtractor({ stopUris: ['('] }))).toBe('invalid-argument');
});

test.each(['\n', '\r\n', '\r'])(
  'a blank line ends the HTML in Markdown, with %j as the line end',
  (lineEnd) => {
    const source = ['<div>', '', '[a](b.md)', '', '[c]: d.md', ''].join(lineEnd);
    expect(listed(new MarkdownExtractor(), source)).toEqual(['3:5 link b.md', '5:6 definition d.md']);
  },
);

test.each([
  { maxLength: -1 },
  { stopCallback: 1 },
  { onInvalid: 1 },
  { stopUris: 'a' },
  { stopUris: [1] },
  { finder: {} },
  { text: 1 },
  { code: 1 },
])('the options %j are refused', (options) => {
  expect(codeOf(() => new HtmlExtractor(options))).toBe('invalid-argument');
});

test.each([() => new HtmlExtractor().extract(1)])('%s is a bad argument', (action) => {
  expect(codeOf(action)).toBe('invalid-argument');
});

test('an item of a list that is longer than a piece keeps the links of its indented paragraphs', () => {
  const document = `1.  a\n\n${'    [a](b)\n\n'.repeat(3000)}`;
  expect(new MarkdownExtractor({ code: false }).uris(document)).toHaveLength(3000);
});
