import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { madeOf } from '../../../uri/src/testing/arbitraries.js';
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

test('a part must be a pattern', () => {
  expect(codeOf(() => anyOf('a'))).toBe('invalid-argument');
});

test('a match has the groups of its own part', () => {
  expect([...anyOf(/(a)/, /(b)/i).exec('xB')]).toEqual(['B', 'B']);
});

describe('however it is run, it finds what its parts find', () => {
  // prettier-ignore
  const parts = fc.array(fc.constantFrom(
    /ab/, /AB/i, /é+/i, /[a-c]{2}/i, /[^a\s]1/i, /\p{Lu}\d/u, /\p{Ll}-/iu, /a.b/s, /a.B/, /^b/m, /^a/, /1$/m, /(a)(b)\2/, /(1)\1/i,
    /(?<x>c)\k<x>/, /(?<x>1)-\k<x>/u, /[\w-.]\{/, /-]/, /\x41\b/i, /(?<!a)c/i,
  ), { minLength: 1, maxLength: 3 });
  const texts = madeOf(['a', 'A', 'b', 'B', 'c', 'C', 'ab', 'é', 'É', '1', '-', '{', ']', ' ', '\n'], 12);

  function foundByParts(patterns, text) {
    const found = [];
    for (let index = 0; index < text.length;) {
      const at = (part) => Object.assign(new RegExp(part, `${part.flags}y`), { lastIndex: index }).exec(text);
      const match = patterns.map(at).find(Boolean)?.[0];
      if (match !== undefined) found.push([index, match]);
      index += match?.length ?? 1;
    }
    return found;
  }

  test.each([
    ['a copy of its source', (union) => new RegExp(union.source, `${union.flags}g`)],
    ['a copy by its constructor', (union) => new union.constructor(union, `${union.flags}g`)],
  ])('%s', (_, copy) => {
    fc.assert(
      fc.property(parts, texts, (patterns, text) => {
        const found = [...text.matchAll(copy(anyOf(...patterns)))].map((match) => [match.index, match[0]]);
        expect(found).toEqual(foundByParts(patterns, text));
      }),
      { numRuns: 500 },
    );
  });

  test('split', () => {
    expect('a BUG-1 bug-2 #Été c'.split(anyOf(/BUG-\d+/, /#é\p{L}+/iu))).toEqual(['a ', ' bug-2 ', ' c']);
  });

  test('a finder, from its source', () => {
    class Joined extends Finder {
      uriRe() {
        const union = anyOf(super.uriRe(), /arXiv:\d+/, /go:\/\/(?<readOn>)/);
        return new RegExp(`${union.source}|x:\\d`, union.flags);
      }
    }
    expectsMarkedLinks(new Joined())('⟦HTTP://a/b⟧, ⟦arXiv:1⟧ ARXIV:1 ⟦x:1⟧');
  });
});

test('parts that no one source can hold still work', () => {
  expect('xa('.split(anyOf(/[(]/, new RegExp('[\\w--x]', 'v')))).toEqual(['x', '', '']);
});

test.each([
  [
    [...Finder.defaultSchemes, 'myapp'],
    '⟦myapp://a⟧ ⟦myapp:b⟧ ⟦git+ssh://c⟧ ⟦ms-word://d⟧ content:e spotify:f ⟦tel:5550100⟧ tel:g',
  ],
  [[...Finder.defaultSchemes, 'spotify', 'https'], '⟦spotify:track:1a⟧ ⟦spotify://b⟧ content:c https:d'],
  [Finder.defaultSchemes.filter((scheme) => scheme !== 'http'), 'http://a ⟦https://b⟧ content:e ⟦file:/c⟧'],
])('the schemes of Finder.defaultSchemes count as they do by default: %#', (schemes, marked) => {
  expectsMarkedLinks(new Finder({ schemes }))(marked);
});

test("an app's link needs no host", () => {
  expectsMarkedLinks(new Finder({ schemes: 'any' }))(
    '⟦myapp://?code=1⟧, ⟦myapp://#token=2⟧ ⟦myapp:///a⟧ myapp:// myapp://? https://?next=⟦https://a.example⟧',
  );
});
