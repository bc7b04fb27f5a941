import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import markdownIt15 from 'markdown-it';
import markdownIt14 from 'markdown-it-14';
import { madeOf } from '../../../uri/src/testing/arbitraries.js';
import { anyOf, SchemelessFinder } from '../index.js';
import { markdownItLinks } from './index.js';

class MentionFinder extends SchemelessFinder {
  schemelessUriRe() {
    return anyOf(super.schemelessUriRe(), /(?<!\S)[@#]\w+/);
  }

  schemelessToSchemed(text) {
    return /^[@#]/.test(text) ? `/to/${text.slice(1)}` : super.schemelessToSchemed(text);
  }
}

/** Has each link that the plugin made between ⟦ and ⟧. */
function marking(md) {
  for (const [type, mark] of Object.entries({ link_open: '⟦', link_close: '⟧' }))
    md.renderer.rules[type] = (tokens, index, options, _, renderer) =>
      tokens[index].markup === 'linkify' ? mark : renderer.renderToken(tokens, index, options);
  return md;
}

describe.each([
  [14, markdownIt14],
  [15, markdownIt15],
])('markdown-it %i', (_, markdownIt) => {
  const create = (settings, options) => markdownIt({ html: true, ...settings }).use(markdownItLinks, options);

  describe.each([false, true])('with linkify: %s', (linkify) => {
    const md = marking(create({ linkify }));
    const renders = (source, html) => expect(md.renderInline(source)).toBe(html);

    test.each([
      '⟦https://example.com/a/__init__.py⟧',
      '⟦https://example.com/__tests__⟧ and ⟦example.org/__tests__⟧',
      '⟦https://example.com/a*b*c⟧ and ⟦https://example.com/~~a~~/b⟧',
      '⟦https://example.com/a*b⟧ and ⟦https://example.com/c*d⟧',
      '⟦https://example.com/猫*犬*鳥⟧ and ⟦https://bücher.example/é⟧ stay whole',
      '⟦_jo@example.com⟧, ⟦example.org⟧ or README.md',
      '(⟦https://example.org/wiki/Bass_(fish)⟧).\n⟦example.com⟧',
    ])('keeps a link whole: %s', (marked) => renders(marked.replace(/[⟦⟧]/g, ''), marked));

    test.each([
      ['**example.com**', '<strong>⟦example.com⟧</strong>'],
      ['_jo@example.com_', '<em>⟦jo@example.com⟧</em>'],
      ['to:_jo@example.com_', 'to:<em>⟦jo@example.com⟧</em>'],
      ['見て：_example.com/_a_/b_。', '見て：<em>⟦example.com/_a_/b⟧</em>。'],
      ['**example.com/a*b*c**', '<strong>⟦example.com/a*b*c⟧</strong>'],
      ['**see https://example.com/a**,ok', '<strong>see ⟦https://example.com/a⟧</strong>,ok'],
      ['_https://a.com/x_/_https://b.com/y_', '<em>⟦https://a.com/x⟧</em>/<em>⟦https://b.com/y⟧</em>'],
      ['_see example.com/a_.', '<em>see ⟦example.com/a⟧</em>.'],
      ['~~https://example.com/a~~', '<s>⟦https://example.com/a⟧</s>'],
      ['***https://example.com/a***', '<em><strong>⟦https://example.com/a⟧</strong></em>'],
      ['__example.com/__init__.py__', '<strong>⟦example.com/__init__.py⟧</strong>'],
      ['*see https://example.com/a*b*c now*', '<em>see ⟦https://example.com/a*b*c⟧ now</em>'],
      ['_see https://example.org/Нил_(река) now_', '<em>see ⟦https://example.org/Нил_(река)⟧ now</em>'],
      ['**https://example.com/a**を見て', '<strong>⟦https://example.com/a⟧</strong>を見て'],
      ["**https://example.com/a**'s", "<strong>⟦https://example.com/a⟧</strong>'s"],
      ['**Docs**:https://example.com', '<strong>Docs</strong>:⟦https://example.com⟧'],
      [
        '**https://a.com/x**,**https://b.com/y**',
        '<strong>⟦https://a.com/x⟧</strong>,<strong>⟦https://b.com/y⟧</strong>',
      ],
    ])('keeps the emphasis round a link: %s', renders);

    test.each([
      ['`example.com`', '<code>example.com</code>'],
      ['<code>example.com</code>', '<code>example.com</code>'],
      ['[see *https://example.com*](/a)', '<a href="/a">see <em>https://example.com</em></a>'],
      ['<https://example.com>', '<a href="https://example.com">https://example.com</a>'],
      ['![https://example.com](/a)', '<img src="/a" alt="https://example.com">'],
      ['<A href="/a"><b>https://example.com</b></A>', '<A href="/a"><b>https://example.com</b></A>'],
      ['</a><a>example.com</a>', '</a><a>example.com</a>'],
      ['<abbr title="example.com">', '<abbr title="example.com">'],
      ['ex**am**ple.com', 'ex<strong>am</strong>ple.com'],
      ['**jo**.doe@example.com', '<strong>jo</strong>.doe@example.com'],
    ])('links only what follows %s', (source, html) =>
      renders(`${source} and example.org`, `${html} and ⟦example.org⟧`),
    );

    test.each([
      ['example.com<br>example.org', '⟦example.com⟧<br>⟦example.org⟧'],
      ['https://example.com/a\\_b', '⟦https://example.com/a_b⟧'],
      ['jo\\_doe@example.com', '⟦jo_doe@example.com⟧'],
      ['\\*example.com\\*', '*⟦example.com⟧*'],
      ['&lt;https://example.com&gt;&nbsp;a', '&lt;⟦https://example.com⟧&gt;\u00a0a'],
      [
        'example\\.com https\\://example.com jo\\@example.com',
        'example.com https://example.com jo@example.com',
      ],
    ])('reads the text as it is shown, and a backslash can prevent a link: %s', (source, html) =>
      renders(`${source} example.net`, `${html} ⟦example.net⟧`),
    );
  });

  test('the href has entities decoded, and is encoded once', () => {
    expect(create().renderInline('example.com/&eacute;%20?a&amp;b&copy=1')).toBe(
      '<a href="http://example.com/%C3%A9%20?a&amp;b&amp;copy=1">example.com/é%20?a&amp;b&amp;copy=1</a>',
    );
  });

  test('links in every block but code and an HTML link', () => {
    const source = '# a.com\n\n    b.com\n\n<a href="/">\n\nc.com\n\n</a>\n\n<a name="d">\n\n|e.com|\n|-|';
    expect(marking(create()).render(source).match(/⟦.*⟧/g)).toEqual(['⟦a.com⟧', '⟦e.com⟧']);
  });

  test('the tokens are those of its own linkifier', () => {
    const source = 'a *https://example.com/a* b';
    expect(create().parse(source, {})).toEqual(markdownIt({ linkify: true }).parse(source, {}));
  });

  test('the typographer changes the text round a link, and not the link', () => {
    expect(marking(create({ typographer: true })).renderInline(`"example.com/it's--(c)...a" -- (c)`)).toBe(
      "“⟦example.com/it's--(c)...a⟧” – ©",
    );
  });

  test.each(['zero', 'commonmark'])('works with the preset %s, until linkify is disabled', (preset) => {
    const md = marking(markdownIt(preset).use(markdownItLinks));
    expect(md.renderInline('example.com')).toBe('⟦example.com⟧');
    expect(md.disable('linkify').renderInline('example.com')).toBe('example.com');
  });

  test('what validateLink or schemes refuses stays Markdown', () => {
    const md = marking(create({ linkify: true }, { schemes: ['https'] }));
    md.validateLink = (href) => !href.includes('b.com');
    expect(md.renderInline('http://a.com https://b.com/*b*/c https://c.com')).toBe(
      'http://a.com https://b.com/<em>b</em>/c ⟦https://c.com⟧',
    );
  });

  test('takes the options of linkify, and checks them at once', () => {
    const options = { className: '"', target: '_blank', linkText: (uri) => `<${uri.host}>` };
    expect(create({}, options).renderInline('example.com/a')).toBe(
      '<a href="http://example.com/a" class="&quot;" target="_blank" rel="noopener noreferrer">&lt;example.com&gt;</a>',
    );
    expect(() => create({}, { tagret: '_blank' })).toThrow(/tagret/);
  });

  test("links what a finder's own pattern matches", () => {
    const md = marking(create({}, { finder: new MentionFinder() }));
    expect(md.renderInline('@jo **@al** _#12_ a#1 \\#2 &#35;3 @a__b')).toBe(
      '⟦@jo⟧ <strong>⟦@al⟧</strong> <em>⟦#12⟧</em> a#1 #2 ⟦#3⟧ ⟦@a__b⟧',
    );
  });

  // prettier-ignore
  const PIECES = [
    'https://example.com/', 'example.org', 'jo@', '@jo', 'a', 'é', '猫', '😀', '.', '/', ' ', ' ', '\n', '\n\n', '`', '[', ']',
    '](/a)', '![', '(', ')', '<', '>', '<a>', '</a>', '&amp;', '&#46;', '\\', "'",
  ];

  test.each([
    ['the HTML is the same but for the links', PIECES, /[⟦⟧]/g],
    [
      'the text is the same but for marks of emphasis',
      [...PIECES, '*', '**', '_', '__', '~~'],
      /<\/?(?:em|strong|s)>|[⟦⟧*_~]/g,
    ],
  ])('%s', (_, pieces, ignored) => {
    const [plain, md] = [markdownIt({ html: true }), marking(create({}, { finder: new MentionFinder() }))];
    fc.assert(
      fc.property(madeOf(pieces, 14), (text) => {
        const source = `example.net\n\n${text}`;
        const html = md.render(source);
        expect(html).toMatch(/^(?:[^⟦⟧]*⟦[^⟦⟧<]+⟧)+[^⟦⟧]*$/);
        expect(html.replace(ignored, '')).toBe(plain.render(source).replace(ignored, ''));
      }),
    );
  });

  test.each(['a.com ', '*a.com/_b_/c* ', 'a.com\\_ &amp; ', '<a></a> a.com '])(
    'a paragraph of 30,000 times %j takes no quadratic time',
    (unit) => {
      expect(marking(create()).renderInline(unit.repeat(30_000))).toContain('⟦');
    },
    10_000,
  );
});

test('kinds, attributes and partial reach the plugin', () => {
  const finder = new SchemelessFinder({
    kinds: { user: { pattern: /@\w+/, toUri: ({ text }) => `/${text.slice(1)}` } },
  });
  const md = markdownIt15().use(markdownItLinks, {
    finder,
    partial: true,
    attributes: (_uri, _text, title) => ({ title }),
  });
  const linksIn = (text) => md.render(text).match(/(?<=<a ).*?(?=>)/g) ?? [];
  expect(linksIn('- @jo\n- example.co')).toEqual(['href="/jo" title="user"']);
  expect(
    ['example.com', 'example.com ', 'who.int\n\n', '`curl example.com '].map((text) => linksIn(text).length),
  ).toEqual([0, 1, 1, 0]);
});
