import { describe, expect, test } from '@jest/globals';
import { Uri } from '@urikit/uri';
import { codeOf } from '../../uri/src/testing/errors.js';
import { HtmlExtractor } from './documents/index.js';
import { DelimitedFinder, Finder, FindRule, HumanComputerWords, linkify, SchemelessFinder } from './index.js';

const circle = {};
circle.self = circle;

describe.each([
  ['a bigint', 1n],
  ['a circular object', circle],
  ['undefined', undefined],
])('%s is a bad argument', (_, value) => {
  test.each([
    ['in schemes', () => new Finder({ schemes: [value] })],
    ["in linkify's schemes", () => linkify('', { schemes: [value] })],
    ['in tlds', () => new SchemelessFinder({ tlds: [value] })],
    ['in stopUris', () => new HtmlExtractor({ stopUris: [value] })],
    ["as a rule's scheme", () => FindRule.server(value)],
  ])('%s', (_, action) => {
    expect(codeOf(action)).toBe('invalid-argument');
  });
});

test.each([circle, undefined])("%p is no key for a rule's query", (key) => {
  expect(codeOf(() => FindRule.queryValue(key))).toBe('invalid-argument');
});

test.each([['a hole in the word rules', () => new HumanComputerWords(new Array(1))]])(
  '%s is a bad argument',
  (_, action) => {
    expect(codeOf(action)).toBe('invalid-argument');
  },
);

describe('a URL works where a URI does', () => {
  const text = 'https://example.com/a and https://example.com/b';

  test.each([URL, Uri])('in a rule: %p', (Type) => {
    expect(FindRule.uri(new Type('https://example.com/b')).urisIn(text).map(String)).toEqual([
      'https://example.com/b',
    ]);
  });

  test('as the result of toUri', () => {
    class UrlFinder extends DelimitedFinder {
      toUri(link) {
        return new URL(link);
      }
    }
    expect(linkify(text, { finder: new UrlFinder() })).toBe(linkify(text));
    expect(new UrlFinder(({ uri }) => uri.getPath()).find('[https://example.com/a. b]').text).toBe('/a.');
  });
});

test('a result of toUri that is no URI is refused', () => {
  class NumberFinder extends Finder {
    toUri() {
      return 7;
    }
  }
  expect(codeOf(() => new NumberFinder().findAll('https://example.com'))).toBe('invalid-type');
});
