import { expect, test } from '@jest/globals';
import { anchorsOf, outlineOf } from '../anchors.js';
import { MarkdownExtractor } from '../index.js';

const targets = (source, wanted) =>
  new MarkdownExtractor()
    .extract(source)
    .filter(({ kind }) => kind === wanted)
    .map(({ text }) => text);

const nested = (depth) => `${'('.repeat(depth)}${')'.repeat(depth)}`;

// A link cannot hold another, so the outer one counts only if the inner label is not defined.
test.each([
  ['a b', 'a b', true],
  ['a b c', 'a   b  c', true],
  ['a \t b', 'a\nb', true],
  [' a', 'a ', true],
  ['Ä', 'ä', true],
  ['ẞ', 'SS', true],
  ['a\\]', 'a\\]', true],
  ['a b', 'ab', false],
  ['a\\!', 'a!', false],
])('the label %j is the label %j: %s', (defined, used, isSame) => {
  expect(targets(`[see [it][${used}]](outer)\n\n[${defined}]: x`, 'link')).toEqual(isSame ? [] : ['outer']);
});

test.each([
  ['( \tb\n)', 'b'],
  ['(<b (c>)', 'b (c'],
  ['(<b\\>c>)', 'b>c'],
  ['(b<c)', 'b<c'],
  ['(b\\(c)', 'b(c'],
  ['(b\\\\)', 'b\\'],
  ['(\\!\\:\\[\\~\\b)', '!:[~\\b'],
  ['(b&#46;&amp;&copy&notit;)', 'b.&&copy&notit;'],
  [`(b${nested(32)})`, `b${nested(32)}`],
  ['(b "c\\")" )', 'b'],
  ["(b\n'c\\')')", 'b'],
  ['(b (c\\)))', 'b'],
  ['(b"c")', 'b"c"'],
])('[a]%j leads to %j', (rest, target) => {
  expect(targets(`[a]${rest}`, 'link')).toEqual([target]);
});

test.each([
  ' (b)',
  'xb)',
  '(b',
  '(b c)',
  '(b( )',
  '(<b)',
  '(<b\nc>)',
  '(<b>"c")',
  '(b "c)',
  '(b (c(d))',
  `(b${nested(33)})`,
])('[a]%j is no link', (rest) => {
  expect(targets(`[a]${rest}`, 'link')).toEqual([]);
});

test.each(['{{ b }}/c', 'b/{{ c }}', '<%= b %>/c', 'b/<%= c %>'])(
  'a target with a placeholder is read whole, so its title is no text: %s',
  (target) => {
    expect(targets(`[a](${target} "http://title")`, 'text')).toEqual([]);
  },
);

test.each([
  ['[a]:b', ['b']],
  ['[a]: b \t\n  [c]:\n<d e>\n"f"\n[g]: h (i)', ['b', 'd e', 'h']],
  ['[a]: b\n"c" d', ['b']],
  ['[a]: <>\n[b]: c', ['c']],
  [`[${'a'.repeat(999)}]: b`, ['b']],
  [`[${'a'.repeat(1000)}]: b`, []],
  ['[a]: b "c" d', []],
  ['[a]: b c', []],
  ['[a]: <b', []],
  ['[a] b', []],
  ['[ ]: b', []],
  ['[a[b]: c', []],
])('%j defines %j', (source, want) => {
  expect(targets(source, 'definition')).toEqual(want);
});

test('a label with nothing after its colon is not defined', () => {
  expect(targets('[see [a]](outer)\n\n[a]:', 'link')).toEqual(['outer']);
});

test('a target starts inside its angle brackets, and text goes on after the link', () => {
  const links = new MarkdownExtractor().extract('[a]( <b>)http://c');
  expect(links.map(({ column, text }) => `${column} ${text}`)).toEqual(['7 b', '10 http://c']);
});

test('a link ends with its closing parenthesis', () => {
  expect([...anchorsOf(outlineOf('# [a](b)c _[d](e)_', 'markdown'), 'markdown')]).toEqual(['ac-d']);
});

test('a target that never ends takes nothing from the text around it', () => {
  expect(targets(') [a](<b) [c](d)', 'link')).toEqual(['d']);
});
