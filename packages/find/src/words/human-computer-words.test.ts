import { expect, test } from '@jest/globals';
import { HumanComputerWords } from '../index.js';
import { codeOf } from '../../../uri/src/testing/errors.js';

const split = (rules, text) =>
  new HumanComputerWords(rules)
    .split(text)
    .map(([type, word]) => (type === 'word' ? word : `${type}=${word}`))
    .join(' ');

test.each([
  ["It's well-known -- café, 3.14", "It's well known café 3.14"],
  [
    'url: https://example.org, (/usr/bin) c:\\Windows and/or',
    'url url_link=https://example.org, path_name=(/usr/bin) path_name=c:\\Windows and or',
  ],
  ["URI::Find's strict", "module=URI::Find's strict"],
])('the Perl rules split %j', (text, want) => {
  expect(split(HumanComputerWords.defaultPerl(), text)).toBe(want);
});

test('the JavaScript rules know packages, files and identifiers', () => {
  expect(
    split(
      HumanComputerWords.defaultJavaScript(),
      'Use `@scope/pkg` node:fs src/a.ts, fs.open() toString MAX_SIZE now.',
    ),
  ).toBe(
    'Use module=`@scope/pkg` module=node:fs path_name=src/a.ts, identifier=fs.open() identifier=toString identifier=MAX_SIZE now',
  );
});

test('rules apply in order, and later ones see a substitution', () => {
  const rules = [
    ['skip', /^TODO/g],
    ['one', (word) => word === '+1'],
    ['substitute', (word) => word.replace(/(?<=.)[A-Z]/g, ' $&')],
    ['two', /^a B$|1/],
  ];
  expect(split(rules, 'TODO TODO +1 aB camelCase')).toBe('one=+1 two=a B camel Case');
});

test('a long fragment is cut between words', () => {
  expect(split([], "can't-stop-".repeat(500))).toBe("can't stop ".repeat(500).trim());
});

test.each([[['word', /x/]], [['a', 'b']], [['substitute', /x/]], ['a']])('the rule %j is refused', (rule) => {
  expect(() => new HumanComputerWords([rule])).toThrow(expect.objectContaining({ code: 'invalid-argument' }));
});

test.each([
  () => new HumanComputerWords({}),
  () => new HumanComputerWords([[1, /a/]]),
  () => new HumanComputerWords().split(1),
])('%s is a bad argument', (action) => {
  expect(codeOf(action)).toBe('invalid-argument');
});
