import { expect, test } from '@jest/globals';
import { anyOf, Finder, SchemelessFinder } from '../../index.js';
import { expectsMarkedLinks } from '../../testing/marked.js';

const standard = (options) => new SchemelessFinder(options).schemelessUriRe();
const TEXT = 'See example.org:81/a, jo@example.de or 192.0.2.1, not README.md, event.target or notes.txt';
const HOSTS = ['example.org:81', 'jo@example.de', '192.0.2.1'];

test.each([
  ['example.org', true],
  ['docs.rs/regex', true],
  ['README.md', false],
  ['rows.at(0)', false],
])('test(%j) is %s', (text, want) => {
  expect(standard().test(text)).toBe(want);
});

test('it splits, replaces and matches as a pattern does', () => {
  const pattern = standard();
  expect(TEXT.split(pattern)).toEqual(['See ', '/a, ', ' or ', ', not README.md, event.target or notes.txt']);
  expect('a example.org b.com'.replace(pattern, '<$&>')).toBe('a <example.org> b.com');
  expect(TEXT.match(new pattern.constructor(pattern, 'gu'))).toEqual(HOSTS);
});

test.each([
  [undefined, HOSTS],
  [{ emails: false, ipAddresses: false }, ['example.org:81']],
  [{ bareDomains: false }, ['jo@example.de', '192.0.2.1']],
  [{ tlds: ['txt'] }, ['192.0.2.1', 'notes.txt']],
])('its source finds the plain cases, with the options %j', (options, want) => {
  expect(TEXT.match(new RegExp(standard(options).source, 'g'))).toEqual(want);
});

test.each([
  ['alone', standard(), '⟦example.org/a⟧, README.md rows.at(0) BUG-1'],
  ['with anyOf', anyOf(standard(), /BUG-\d/, /\w+\.md/), '⟦example.org/a⟧, ⟦README.md⟧ setup.py ⟦BUG-1⟧'],
  ['by its source', new RegExp(`${standard().source}|BUG-\\d`), '⟦example.org/a⟧, README.md ⟦BUG-1⟧'],
])('it works in a plain Finder: %s', (_, pattern, marked) => {
  expectsMarkedLinks(Object.assign(new Finder(), { schemelessUriRe: () => pattern }))(marked);
});

test.each([
  ['(?![\\w!])', 'example.com! ⟦example.org⟧'],
  ['(?!/private)', 'example.com/private example.com:81/private пример.рф/private ⟦example.org/open⟧'],
  ['(?=/)', 'example.com ⟦example.org/a⟧'],
])('the condition %s after its source holds', (condition, marked) => {
  class Choosy extends SchemelessFinder {
    schemelessUriRe() {
      return new RegExp(`(?:${super.schemelessUriRe().source})${condition}`, 'u');
    }
  }
  expectsMarkedLinks(new Choosy())(marked);
});
