import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { HtmlExtractor, MarkdownExtractor } from './index.js';

const extractorFor = (format, options = {}) =>
  format === 'html'
    ? new HtmlExtractor(options)
    : new MarkdownExtractor({ ...options, mdx: format === 'mdx' });

/** The source has a `→` before each link, so a row checks positions too. A target that is no URI counts as a link. */
const expectLinks = (format, options?) => (marked, want) => {
  const source = marked.replaceAll('→', '');
  const invalid = [];
  const links = extractorFor(format, { ...options, onInvalid: (target) => invalid.push(target) }).extract(
    source,
  );
  const lines = source.split('\n');
  for (const { line, column } of links.toReversed())
    lines[line - 1] = `${lines[line - 1].slice(0, column - 1)}→${lines[line - 1].slice(column - 1)}`;
  expect([...links, ...invalid].map(({ text }) => text)).toEqual(want);
  expect(lines.join('\n')).toBe(marked);
};

const cases = readFileSync(new URL('../testing/documents.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(cases)('$kind: $text', ({ format, text, want }) => {
  expect(extractorFor(format).uris(text)).toEqual(want);
});

describe('HTML', () => {
  test.each([
    ['<p style="a:URL( &quot;→a b.png&quot; ),url(\n→b.png )">', ['a b.png', 'b.png']],
    ["<style>a{b:url(→a\\(1\\).png) u\\72l('→\\62 \\'.png')}</style>", ['a(1).png', "b'.png"]],
    ['<style>/* url(a) */ a{content:"url(b) /*";c:url(→c/*d*/) myurl(e) url(f g) url() url(#h)}', ['c/*d*/']],
    [
      '<style>@import/**/"→a.css" supports(b:"c");@import url(→d.css);@namespace url(http://e);',
      ['a.css', 'd.css'],
    ],
    [
      '<style>a{b:-webkit-image-set("→a.avif" type("image/avif"),url(→b.png) 2x,"→c.png")}',
      ['a.avif', 'b.png', 'c.png'],
    ],
    ['<style>@font-face{src:local("A"),url("→a.woff") format("woff")}', ['a.woff']],
    [
      '<meta content="→a.mp4" property="OG:video:secure_url"><meta itemprop=image content=→b>',
      ['a.mp4', 'b'],
    ],
    ['<meta property="og:image:width" content="600"><meta name="twitter:image:alt" content="a">', []],
    ['<meta http-equiv=Refresh content="5;URL = &quot;→a;b&quot; c">', ['a;b']],
    [
      '<meta http-equiv=refresh content=" 0.5 , →a"><meta http-equiv=refresh content="0 →urls">',
      ['a', 'urls'],
    ],
    ['<meta http-equiv=refresh content="30"><meta http-equiv=refresh content="url=a">', []],
    [
      '<img data-src=→a data-srcset="→b 1x, →c 2x" data-lazy-src=→d data-original=→e.jpg>',
      ['a', 'b', 'c', 'd', 'e.jpg'],
    ],
    [
      '<p data-lazy=true data-bg="#fff" data-background="url(→a)" action=b cite=c><form action=→d>',
      ['a', 'd'],
    ],
    ['<a href="/a/${b}"></a><a href="<%= c %>"></a><a href="/<?php d() ?>"></a><a href={{ e }}></a>', []],
    ['<img srcset="{{ a | resize: 1, 2 }} 1x, →b.png 2x" style="c:url({{d}})">', ['b.png']],
    ['<a href="→/?q={%22a%22:1}"></a><a href="→/{b}"></a>', ['/?q={%22a%22:1}', '/{b}']],
    ['http://a/{{ b }} http://a/b.{{ c }} http://a/?<?= b ?> http://a/${b} http://a/<%= b %>', []],
    ['{% if a %}→http://a/{% endif %} →http://b/ {{ c }}', ['http://a/', 'http://b/']],
  ])('%j', expectLinks('html'));

  test('a template is no base', () => {
    expect(new HtmlExtractor().uris('<base href="http://h/{{ a }}/"><a href=b>')).toEqual(['b']);
  });

  test('a link has its kind, and the rel of its element', () => {
    const source =
      '<link rel="Preconnect  dns-prefetch" href=//a><style>@import "b";c{d:url(e)}f{src:url(g)}';
    expect(new HtmlExtractor().extract(source).map(({ kind, rel }) => [kind, rel])).toEqual([
      ['resource', ['preconnect', 'dns-prefetch']],
      ['resource', undefined],
      ['image', undefined],
      ['resource', undefined],
    ]);
  });
});

describe('Markdown', () => {
  test.each([
    ['[http://a][] [http://a] ![http://b][http://A]\n\n[http://a]: →c', ['c']],
    ['[→http://a][undefined]', ['http://a']],
    ['![![a](b) <http://c> <img src=d> http://e](→f) ![[g](h)][i]\n\n[i]: →j', ['f', 'j']],
    ['[a]({{ b }}/c) [d](<%= e %>)\n\n[f]: {% link g %}\n[h]: →i', ['i']],
    ['[^a]: [b](→c)\n[^d]: e\n\n    - [f](→g)\n\n          [code](h)\n\ni\n\n    [code](j)', ['c', 'g']],
    ['> a <img\n> src=→b> [c](\n> →d)', ['b', 'd']],
    ['---\nsite: →http://a\n---\n~~→http://b/c~~', ['http://a', 'http://b/c']],
    [`${'> - '.repeat(200)}[a](→b)`, ['b']],
    ['> > <div>\n> >\n> > [a](→b)\n>\n> <img\n> src=→c>', ['b', 'c']],
    ['- > <p>\n  > [a](b)\n  >  \n  > [c](→d)', ['d']],
    ['> <!--\n>\n> [a](b)\n> -->\n> [c](→d)', ['d']],
    ['> <!DOCTYPE\n> [a](b)\n> c>\n> [d](→e)', ['e']],
    ['> a\n> | [b](→c) | `d |\n> |-|-|\n> | [e](→f) | g` |', ['c', 'f']],
    ['1. a\n\n\t[b](→c)\n\n\t\t[code](d)\n-\n\n    [code](e)', ['c']],
  ])('%j', expectLinks('markdown'));

  test.each([
    ['```\nhttp://a\n```\n\n    http://b\n\n`http://c` →http://d', ['http://d']],
    ['a <code>http://a</code> <kbd>http://b</kbd> →http://c', ['http://c']],
    ['<div><pre>\n\nhttp://a\n\n</pre></div>\n\nan open <code>\n\n→http://b', ['http://b']],
  ])('without code, %j', expectLinks('markdown', { code: false }));
});

describe('MDX', () => {
  test.each([
    [
      "import A from 'http://a'\nexport const b = {\n\n  c: 'http://c' }\n\nWe\nimport →http://d",
      ['http://d'],
    ],
    ['<A.B\n  c={() => <img src="d" />}\n\n  {...e}\n  href="→f"\n>\n    [g](→h)\n</A.B>', ['f', 'h']],
    ['{/* [a](b)\n\nhttp://c */} {d("http://e")} [f](/g/{h}) http://i/{j} \\{ [k](→l) }', ['l']],
    [
      '<A>\n      ```js\n      [a](b) {\n\n      →http://c\n      ```\n      [d](→e) }\n</A>',
      ['http://c', 'e'],
    ],
    ['`{` [a](→b) `}` <Link to="→c">d</Link> <→http://e>', ['b', 'c', 'http://e']],
    ['<A>\n[a]: →b\n</A>', ['b']],
    ['{"{"} [a](→b) {"}"} {/[{]/} [c](→d) {/}/}', ['b', 'd']],
    ['{a /* { */} [b](→c) {d // }\n+ "[e](f)"}', ['c']],
    ['{`${`{`}`} [a](→b) {`}`}', ['b']],
    ["{a && <p>Don't</p>} [b](→c) {d && <p>won't</p>}", ['c']],
    ['<A b={"}"} href="→c" />', ['c']],
    ['export const a = `\n\n[b](c)\n`\n\n[d](→e)', ['e']],
    ['> ```\n> {\n\n[a](→b) }', ['b']],
    ['> - 1. ~~~\n>      [a](b)\n> - [c](→d)', ['d']],
    ['a\n      ```\n\n[b](c) {\n      ```\n[d](→e) }', ['e']],
    ['<A>\n  ```\n[a](b)\n  ```\n</A>\n\n[c](→d)', ['d']],
    [
      '<Script>→http://a</Script> <Style>→http://b</Style> <script>http://c</script>',
      ['http://a', 'http://b'],
    ],
  ])('%j', expectLinks('mdx'));

  test.each(['markdown', 'mdx'])('a long document is read as its parts are: %s', (format) => {
    const part = '- [a](b)\n\n  ```\n  [c](d)\n- e\n\n    [f](g)\n\n> ~~~\n> [h](i)\n\n[j\nk](l)\n\n';
    const links = extractorFor(format).extract(part.repeat(3000));
    expect(links.map(({ text, line }) => `${text}${(line - 1) % 14}`).join('')).toBe('b0g6l12'.repeat(3000));
  });

  test('only the element is a base', () => {
    expect(extractorFor('mdx').uris('<BASE href="/a/" /><base href="/b/" />\n\n[c](d)')).toEqual([
      '/a/',
      '/b/d',
    ]);
  });

  test('the option is a boolean', () => {
    expect(() => new MarkdownExtractor({ mdx: 'yes' })).toThrow(/mdx/);
  });
});
