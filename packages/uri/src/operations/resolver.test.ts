import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Uri, UriResolver } from '../index.js';
import { madeOf, pathText, uriText } from '../testing/arbitraries.js';
import { codeOf } from '../testing/errors.js';
import { parseAndRepair } from '../fields/parse.js';
import { ASCII } from '../fields/repertoire.js';
import { resolveFields } from '../fields/resolve.js';
import { resolveUsual } from '../fields/resolve-usual.js';

const { resolve, relativize, removeDotSegments } = UriResolver;
const BASE = 'http://a/b/c/d;p?q';

// prettier-ignore
test.each(Object.entries({
  'g:h': 'g:h', g: 'http://a/b/c/g', './g': 'http://a/b/c/g', 'g/': 'http://a/b/c/g/', '/g': 'http://a/g',
  '//g': 'http://g', '?y': 'http://a/b/c/d;p?y', 'g?y': 'http://a/b/c/g?y', '#s': 'http://a/b/c/d;p?q#s',
  'g#s': 'http://a/b/c/g#s', 'g?y#s': 'http://a/b/c/g?y#s', ';x': 'http://a/b/c/;x', 'g;x': 'http://a/b/c/g;x',
  'g;x?y#s': 'http://a/b/c/g;x?y#s', '': BASE, '.': 'http://a/b/c/', './': 'http://a/b/c/', '..': 'http://a/b/',
  '../': 'http://a/b/', '../g': 'http://a/b/g', '../..': 'http://a/', '../../': 'http://a/', '../../g': 'http://a/g',
  '../../../g': 'http://a/g', '../../../../g': 'http://a/g', '/./g': 'http://a/g', '/../g': 'http://a/g',
  'g.': 'http://a/b/c/g.', '.g': 'http://a/b/c/.g', 'g..': 'http://a/b/c/g..', '..g': 'http://a/b/c/..g',
  './../g': 'http://a/b/g', './g/.': 'http://a/b/c/g/', 'g/./h': 'http://a/b/c/g/h', 'g/../h': 'http://a/b/c/h',
  'g;x=1/./y': 'http://a/b/c/g;x=1/y', 'g;x=1/../y': 'http://a/b/c/y', 'g?y/./x': 'http://a/b/c/g?y/./x',
  'g?y/../x': 'http://a/b/c/g?y/../x', 'g#s/./x': 'http://a/b/c/g#s/./x', 'g#s/../x': 'http://a/b/c/g#s/../x',
  'http:g': 'http:g',
}))('RFC 3986 section 5.4: %j', (reference, want) => {
  expect(String(resolve(BASE, reference))).toBe(want);
});

test('without strictness, only the same scheme is relative', () => {
  expect(String(resolve(BASE, 'http:g', { strict: false }))).toBe('http://a/b/c/g');
  expect(String(resolve(BASE, 'ftp:g', { strict: false }))).toBe('ftp:g');
});

test.each([
  ['http://h', 'a', 'http://h/a'],
  ['http://h', '//g:80', 'http://g'],
  ['s:/a', './/evil.example', 's:/.//evil.example'],
  ['/a/b', '..//evil.example', '/.//evil.example'],
  ['a', './javascript:x', './javascript:x'],
  ['a/b', '../../c', '../c'],
  ['a/b', '..', './'],
])('from %s, %s leads to %s', (base, reference, want) => {
  expect(String(resolve(base, reference))).toBe(want);
});

test('an empty host is not resolved into an http URI', () => {
  expect(codeOf(() => resolve(BASE, '///evil.example'))).toBe('missing-host');
});

test.each([
  ['http://h/a/b/', 'http://h/a/b/c', 'c'],
  ['http://h/a/b/', 'http://h/a/x/y', '../x/y'],
  ['http://h/a/b/', 'http://h/a/b/?q', '?q'],
  ['http://h/a/b/', 'http://g/a/b/', '//g/a/b/'],
  ['http://h/a/b?q', 'http://h/a/b?q#f', '#f'],
  ['http://h/a/b?q', 'http://h/a/b', 'b'],
  ['http://h/a/b', 'http://h/a/', './'],
  ['http://h/a/b', 'http://h/a//c', './/c'],
  ['http://h', 'http://h/a', 'a'],
  ['http://h/a', 'http://h', '//h'],
  ['http://h/a', 'https://h/a', 'https://h/a'],
  ['http://h/a', 'http://jo@h/a', '//jo@h/a'],
])('from %s, %s is %j', (base, target, want) => {
  expect(String(relativize(base, target))).toBe(want);
});

/** Section 5.2.4, step by step. */
function byTheBook(path) {
  let [input, output] = [path, ''];
  while (input !== '') {
    const [step] = /^\.\.?(?:\/|$)|^\/\.\.?(?=\/|$)|^\/?[^/]*/.exec(input);
    input = input.slice(step.length);
    if (step === '/..') output = output.replace(/\/?[^/]*$/, '');
    if (step === '/.' || step === '/..') input ||= '/';
    else if (!/^\.\.?\/?$/.test(step)) output += step;
  }
  return output;
}

test('removeDotSegments agrees with the steps of the RFC', () => {
  fc.assert(fc.property(pathText, (path) => removeDotSegments(`/${path}`) === byTheBook(`/${path}`)));
});

test.each([
  ['docs/../a', 'a'],
  ['../a/./b/..', 'a/'],
  ['a/..', ''],
  ['a/..//b', './/b'],
])('removeDotSegments keeps %j relative', (path, want) => {
  expect(removeDotSegments(path)).toBe(want);
});

test('the shortcut for a link within a site agrees with the general steps', () => {
  const tail = fc.constantFrom('', '', '?', '?q', '#f', '?q/r#f', '#é ', '#/?', '?a b', '?q\n');
  const site = fc.constantFrom('http://h', 'https://a.b', 'https://H', 'http://u@h:1', 's://', '//h');
  const path = fc.oneof(pathText, madeOf(['a', '/', '/', '../', './', '.a', '..a', '%2e', '%', '@', ' ']));
  const rooted = fc.oneof(
    fc.constant(''),
    path.map((text) => `/${text}`),
  );
  const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
  const bases = fc.oneof(joined(site, rooted, tail), joined(site, rooted, tail), uriText);
  const general = (text) => parseAndRepair(text, ASCII);
  let applied = 0;
  fc.assert(
    fc.property(bases, joined(fc.oneof(path, path, uriText), tail), (base, reference) => {
      if (Uri.parse(base) === null) {
        expect(codeOf(() => resolve(base, reference))).toBe(codeOf(() => general(base)));
        return;
      }
      const fields = general(base);
      const [fromText, fromFields] = [resolveUsual(base, reference), resolveUsual(fields, reference)];
      const want = () => resolveFields(general(base), general(reference));
      expect(fields).toEqual(fromFields ? want() : general(base));
      if (fromText === undefined) return;
      expect(fromText).toEqual(want());
      applied++;
    }),
    { numRuns: 5000 },
  );
  expect(applied).toBeGreaterThan(500);
});

test('resolving a relativized target gives it back', () => {
  const uri = fc.tuple(
    fc.constantFrom('http://h/', 's:', 's:/', 's://h/'),
    pathText,
    fc.constantFrom('', '?', '?q', '#f'),
  );
  fc.assert(
    fc.property(uri, uri, (baseParts, targetParts) => {
      const [base, given] = [baseParts.join(''), targetParts.join('')];
      let target;
      codeOf(() => (target = resolve(base, given)));
      fc.pre(target !== undefined);
      expect(resolve(base, String(relativize(base, target)))).toEqual(target);
    }),
  );
});

test.each([() => resolve('s:a', 'b', { strikt: false }), () => removeDotSegments(1)])(
  '%s is a bad argument',
  (action) => {
    expect(codeOf(action)).toBe('invalid-argument');
  },
);
