import { expect, test } from '@jest/globals';
import { FindRule, SchemelessFinder } from '../index.js';
import { codeOf } from '../../../uri/src/testing/errors.js';

const TEXT =
  'http://a.internal/1 https://jo:pw@bücher.example/2?k=a+b ftp://c.example:21/3#top http://d.example:81/4 www.e.org/5';
const numbers = (rule) =>
  rule
    .urisIn(TEXT)
    .map((uri) => uri.path.slice(1))
    .join('');

test.each([
  ['1234', FindRule],
  ['134', FindRule.scheme('HTTP', /^f/g)],
  [
    '4',
    FindRule.scheme('http')
      .not()
      .host(/internal/),
  ],
  ['14', FindRule.not().not().protocol('http')],
  ['2', FindRule.host('Bücher.example')],
  ['24', FindRule.port(443, '81')],
  ['13', FindRule.port((port) => port < 81)],
  ['2', FindRule.user('jo').password('pw').userInfo().authority(/^jo/)],
  ['2', FindRule.query().queryValue('k', 'a b')],
  ['124', FindRule.not().fragment()],
  ['3', FindRule.path('/3').uri('FTP://c.example/3#top')],
  ['3', FindRule.where((uri, text) => text.includes(':21'))],
  ['234', FindRule.not().http('a.internal')],
  ['145', FindRule.http().using(new SchemelessFinder())],
])('rule %# finds links %s', (want, rule) => {
  expect([numbers(rule), numbers(rule)]).toEqual([want, want]);
});

test.each(['http', 'https', 'ftp', 'file', 'ldap', 'ssh', 'ws', 'wss', 'mailto'])(
  '%s() is short for its scheme',
  (scheme) => {
    const text = 'http://a https://a ftp://a file://a ldap://a ssh://a ws://a wss://a mailto:jo@a';
    expect(
      FindRule[scheme]()
        .in(text)
        .map(({ uri }) => uri.scheme),
    ).toEqual([scheme]);
  },
);

test('a rule is not changed by the rules made from it', () => {
  const http = FindRule.http();
  http.not().port(81);
  expect(numbers(http)).toBe('14');
});

test('an unfinished rule and a bad matcher are errors', () => {
  expect(() => FindRule.not().in(TEXT)).toThrow('not() must be followed');
  expect(() => FindRule.host(['a'])).toThrow('A rule takes');
});

test('a string may be plain text', () => {
  expect(FindRule.path('/café').query('é').fragment('ü').in('http://a/café?é#ü')).toHaveLength(1);
});

test.each([() => FindRule.using({}), () => FindRule.where('a')])('%s is a bad argument', (action) => {
  expect(codeOf(action)).toBe('invalid-argument');
});
