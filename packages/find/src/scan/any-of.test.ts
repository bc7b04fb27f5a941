import { expect, test } from '@jest/globals';
import { codeOf } from '../../../uri/src/testing/errors.js';
import { anyOf, Finder } from '../index.js';
import { expectsMarkedLinks } from '../testing/marked.js';

function adding(hook, ...patterns) {
  class Custom extends Finder {
    [hook]() {
      return anyOf(super[hook](), ...patterns);
    }
  }
  return new Custom();
}

test.each([
  ['flags', [/BUG-\d+/g, /task-\d+/i, /\p{L}+\.lan/u], '⟦BUG-1⟧ bug-2 ⟦TASK-3⟧ ⟦é.lan⟧'],
  ['group names', [/(?<id>a)-\d/, /(?<id>b)-\d/], '⟦a-1⟧ ⟦b-2⟧'],
  ['numbered groups', [/(a)\1/, /(b)\1/], '⟦aa⟧ ab ⟦bb⟧'],
  ['marks', [/go\/(?<readOn>)/, /to\/(?<readOn>)/], '(⟦go/a⟧) ⟦to/b⟧.'],
  ['order', [anyOf(/a\d/, /b\d/i), /a\d\d/], '⟦a1⟧2 ⟦B1⟧'],
])('each pattern keeps its own %s', (_, patterns, marked) => {
  expectsMarkedLinks(adding('schemelessUriRe', ...patterns))(marked);
});

test('it adds to the standard schemes', () => {
  expectsMarkedLinks(adding('uriRe', /arXiv:\d+\.\d+/))(
    '⟦arXiv:2101.1⟧ ARXIV:2101.1 (⟦HTTP://a/b⟧) ⟦tel:5550100⟧',
  );
});

test('the result is a pattern like any other', () => {
  const pattern = anyOf(/b+/, /A/i);
  expect([pattern.test('B'), pattern.exec('xbba')[0], 'xab'.replace(pattern, '-'), anyOf().test('')]).toEqual(
    [false, 'bb', 'x-b', false],
  );
  expect(anyOf(/a/i, /b/i).toString()).toBe('/a|b/i');
});

test('what cannot work is refused', () => {
  const fromSource = Object.assign(new Finder(), { uriRe: () => new RegExp(`${anyOf(/a/, /b/i).source}|c`) });
  expect([codeOf(() => anyOf('a')), codeOf(() => fromSource.findAll(''))]).toEqual([
    'invalid-argument',
    'invalid-argument',
  ]);
});

test.each([
  [
    [...Finder.defaultSchemes, 'myapp'],
    '⟦myapp://a⟧ ⟦myapp:b⟧ ⟦git+ssh://c⟧ ⟦ms-word://d⟧ content:e spotify:f ⟦tel:5550100⟧ tel:g',
  ],
  [Finder.defaultSchemes.filter((scheme) => scheme !== 'http'), 'http://a ⟦https://b⟧ content:e ⟦file:/c⟧'],
])('the schemes of Finder.defaultSchemes count as they do by default: %#', (schemes, marked) => {
  expectsMarkedLinks(new Finder({ schemes }))(marked);
});
