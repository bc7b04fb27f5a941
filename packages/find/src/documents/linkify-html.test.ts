import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parse } from 'parse5';
import { madeOf } from '../../../uri/src/testing/arbitraries.js';
import { codeOf } from '../../../uri/src/testing/errors.js';
import { linkify } from '../index.js';
import { proseWithLinks } from '../testing/arbitraries.js';
import { linkifyHtml } from './index.js';

const INSERTED = /<a href="[^"]*" class="new">([^]*?)<\/a>/g;
const link = (html) => linkifyHtml(html, { className: 'new' });

test.each([
  '<P title=a.com>⟦b.com⟧\r\n<!-- c.com -->⟦d.com⟧<br>⟦e.com⟧</P>⟦f.com⟧',
  '<b>⟦https://a.com⟧</b>, &lt;⟦https://b.com⟧&gt;&nbsp;⟦c.com⟧',
  ...`a code pre kbd samp script style textarea title select option button svg math template noscript iframe xmp
    noembed noframes listing datalist`
    .split(/\s+/)
    .map((name) => `<${name}> a.com </${name}> ⟦b.com⟧`),
  '<plaintext></plaintext> a.com',
  '<!-- a.com --!> ⟦b.com⟧ <!--> ⟦c.com⟧',
  '<script/> a.com </script/> ⟦b.com⟧',
  '<script><!--<script></script> a.com </script> ⟦b.com⟧',
  '<p><a href=x>a</p> a.com <a></a> ⟦b.com⟧',
  '<a><table><td></a> a.com </table> b.com </a> ⟦c.com⟧',
  '<table> a.com <td><a> b.com <td>⟦c.com⟧</tr> d.com </table>⟦e.com⟧',
  '<svg><title/><a> a.com </a><path></svg> ⟦b.com⟧ <svg/> ⟦c.com⟧',
  '<svg><style><![CDATA[ a>b{} ]]></style><foreignObject><p> a.com </p></foreignObject></svg> ⟦b.com⟧',
  '<noscript><p title="</noscript> a.com "> b.com',
  '<svg><style><g id="</style></svg> a.com ">',
  'https://exa<b>mple</b>.com https://a.com<!---->.b.org https://exa</div>mple.com <i>jo</i>e@a.com',
  '⟦https://exa<wbr>mple.com⟧ ⟦https://exa\0mple.com⟧',
  '<table><noscript></table> a.com',
  '<noscript><button></noscript> a.com',
  '<div><svg></div><a></svg> a.com',
  '<p title="a.com',
])('%j', (marked) => {
  expect(link(marked.replace(/[⟦⟧]/g, '')).replace(INSERTED, '⟦$1⟧')).toBe(marked);
});

test.each([
  ['a.com/?a=1&amp;b=&#50;', {}, '<a href="http://a.com/?a=1&amp;b=2">a.com/?a=1&amp;b=&#50;</a>'],
  ['https://exa<wbr>mple.com', {}, '<a href="https://example.com">https://exa<wbr>mple.com</a>'],
  ['a.com/&amp;bcd', { maxTextLength: 8 }, '<a href="http://a.com/&amp;bcd">a.com/&amp;…</a>'],
  ['a.com', { linkText: () => '<' }, '<a href="http://a.com">&lt;</a>'],
  ['file:///a http://b', { schemes: ['ftp'] }, 'file:///a http://b'],
])('%j with %j', (html, options, want) => {
  expect(linkifyHtml(html, options)).toBe(want);
});

test.each([() => linkifyHtml(1), () => linkifyHtml('', { class: 'a' })])('%s is a bad argument', (action) => {
  expect(codeOf(action)).toBe('invalid-argument');
});

const TAGS =
  `a a a b p div code pre table tr td th caption tbody thead col object select option button svg math mi
  foreignObject desc template noscript script style title textarea iframe xmp body head form li`.split(/\s+/);
// prettier-ignore
const soup = madeOf([
  ...TAGS.flatMap((name) => [`<${name}>`, `</${name}>`]), ...Array(16).fill(' a.com '), 'https://b.org/', 'jo@', 'c.net',
  '<title/>', '<svg/>', '<a/>', '<wbr>', '<br>', '<input>', '<!--', '-->', '--!>', '<![CDATA[', ']]>', '<i id="', '">', '<', '</', '>',
  '&amp;', '&not', '&', '&#46;', '&fjlig;', '\0', '\r', '\n', ' ', '(', ')', '.', '=',
], 24);

const childrenOf = (node) => (node.content ?? node).childNodes ?? [];
const textOf = (node) => node.value ?? childrenOf(node).map(textOf).join('');
const ancestorsOfLinks = (node, above = []) =>
  node.attrs?.some(({ value }) => value === 'new')
    ? [above]
    : childrenOf(node).flatMap((child) => ancestorsOfLinks(child, [...above, node.nodeName]));

test('a parser reads the same text, and each new link as an element that is in no other link', () => {
  fc.assert(
    fc.property(soup, fc.boolean(), (html, scriptingEnabled) => {
      const output = link(html);
      const tree = parse(output, { scriptingEnabled });
      expect(textOf(tree)).toBe(textOf(parse(html, { scriptingEnabled })));
      const ancestors = ancestorsOfLinks(tree);
      expect(ancestors).toHaveLength(output.match(INSERTED)?.length ?? 0);
      expect(ancestors.flat().filter((name) => /^(?:a|select|template|svg|math)$/.test(name))).toEqual([]);
    }),
  );
});

test('a second pass changes nothing, and removing the new tags gives the input', () => {
  fc.assert(
    fc.property(proseWithLinks, soup, proseWithLinks, (...pieces) => {
      const html = pieces.join('');
      const output = link(html);
      expect(link(output)).toBe(output);
      expect(output.replace(INSERTED, '$1')).toBe(html);
    }),
  );
});

test('escaped text gets the links that linkify gives it', () => {
  fc.assert(
    fc.property(proseWithLinks, (text) => {
      expect(linkifyHtml(linkify(text, { schemes: ['none'] }))).toBe(linkify(text));
    }),
  );
});

test.each(['f()', 'a = b;', 'import x', 'a // b'])(
  'a span of code, %s, hides no name in the prose beside it',
  (code) => {
    const link = '<a href="http://react.dev">react.dev</a>';
    expect(linkifyHtml(`<code>${code}</code> is on react.dev, as is <code>${code}</code>`)).toContain(link);
  },
);
