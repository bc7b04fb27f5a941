import { expect, test } from '@jest/globals';
import { Uri } from '@urikit/uri';
import fc from 'fast-check';
import { DelimitedFinder, escapeHtml } from '../index.js';
import { proseWithLinks } from '../testing/arbitraries.js';
import { codeOf } from '../../../uri/src/testing/errors.js';

const parts = ({ open, text, whitespace, title, close }) =>
  `⟦${[open, text, whitespace, title, close].join('¦')}⟧`;

test('the callback gets the parts in one object', () => {
  const seen = [];
  expect(new DelimitedFinder((link) => void seen.push(link)).find('a [http://x/ \tthe title] b')).toEqual({
    text: 'a [http://x/ \tthe title] b',
    count: 1,
  });
  expect(seen).toEqual([
    {
      open: '[',
      uri: new Uri('http://x/'),
      text: 'http://x/',
      whitespace: ' \t',
      title: 'the title',
      close: ']',
    },
  ]);
});

test.each([
  [undefined, '[http://a] http://b', '⟦[¦http://a¦¦¦]⟧ ⟦¦http://b¦¦¦⟧'],
  [undefined, '[http://a/?x[]=1 see http://b]', '⟦[¦http://a/?x[]=1¦ ¦see http://b¦]⟧'],
  [undefined, '[http://a no\nend]', '[⟦¦http://a¦¦¦⟧ no\nend]'],
  [undefined, '[http://a x [http://b y]', '[⟦¦http://a¦¦¦⟧ x ⟦[¦http://b¦ ¦y¦]⟧'],
  [undefined, '[http://a/Yahoo! Yahoo] [http://a, b]', '⟦[¦http://a/Yahoo!¦ ¦Yahoo¦]⟧ [⟦¦http://a¦¦¦⟧, b]'],
  [['{{', '}}'], '{{http://a t}} [http://b t]', '⟦{{¦http://a¦ ¦t¦}}⟧ [⟦¦http://b¦¦¦⟧ t]'],
  [['%%', '%%'], '%%http://a/x%% or %%http://b t%%', '⟦%%¦http://a/x¦¦¦%%⟧ or ⟦%%¦http://b¦ ¦t¦%%⟧'],
  [[/(\[)+/g, /(\])+/y], '[[http://a t]]', '⟦[[¦http://a¦ ¦t¦]]⟧'],
])('with delimiters %j: %j', (delimiters, text, want) => {
  expect(new DelimitedFinder({ delimiters, callback: parts }).find(text).text).toBe(want);
});

test('the default callback writes escaped HTML, and links only safe schemes', () => {
  expect(new DelimitedFinder().find('< [http://a/?b&c <i>] [data:text/html,x <i>]', escapeHtml).text).toBe(
    '&lt; [<a href="http://a/?b&amp;c">&lt;i&gt;</a>] [data:text/html,x &lt;i&gt;]',
  );
});

test('ignoreQuoted leaves a quoted link, and the links in it', () => {
  const text = '<img src="http://a/?u=http://b"> "mailto:jo@a.example" http://c';
  expect(new DelimitedFinder({ ignoreQuoted: true }).findAll(text).map((match) => match.text)).toEqual([
    'http://c',
  ]);
  expect(new DelimitedFinder().find(text).count).toBe(3);
});

test('the parts and the rest join back to the text', () => {
  const finder = new DelimitedFinder(
    (link) => link.open + link.text + link.whitespace + link.title + link.close,
  );
  fc.assert(fc.property(proseWithLinks, (text) => finder.find(`[${text}`).text === `[${text}`));
});

test.each([
  () => new DelimitedFinder(null),
  () => new DelimitedFinder({ delimiter: '[' }),
  () => new DelimitedFinder({ delimiters: ['', ']'] }),
  () => new DelimitedFinder({ callback: 1 }),
  () => new DelimitedFinder({ ignoreQuoted: 1 }),
])('%s is a bad argument', (action) => {
  expect(codeOf(action)).toBe('invalid-argument');
});

test('the delimiters around an anchor are escaped', () => {
  expect(new DelimitedFinder({ delimiters: ['<', '>'] }).find('<http://a b>').text).toBe(
    '&lt;<a href="http://a">b</a>&gt;',
  );
});

test('a link whose callback is async stays, with its delimiters and title', () => {
  const text = 'See [http://a/?b&c the title].';
  expect(new DelimitedFinder(async () => 'later').find(text, escapeHtml).text).toBe(escapeHtml(text));
});
