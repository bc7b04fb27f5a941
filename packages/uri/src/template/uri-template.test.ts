import { expect, test } from '@jest/globals';
import { Uri, UriTemplate } from '../index.js';
import { codeOf } from '../testing/errors.js';

const VALUES = {
  id: 7,
  no: false,
  text: 'a b/%41',
  empty: '',
  list: ['x', null, ''],
  map: { k: 'v&', e: '', u: undefined },
  none: [],
  clef: '𝄞é',
  next: new Uri('/a'),
};

test.each([
  ['é/{id,missing,no}', '%C3%A9/7,false'],
  ['{text}~{+text}', 'a%20b%2F%2541~a%20b/%41'],
  ['{#list}{.list*}{/id,list}', '#x,.x./7/x,'],
  ['{;empty,list*,map*}', ';empty;list=x;list;k=v%26;e'],
  ['{?empty,map}{&map*,next}', '?empty=&map=k,v%26,e,&k=v%26&e=&next=%2Fa'],
  ['{map*}', 'k=v%26,e='],
  ['{?none,missing,constructor,__proto__}', ''],
  ['{clef:1}{id:9}', '%F0%9D%84%9E7'],
])('%s', (template, want) => {
  expect(new UriTemplate(template).expand(VALUES)).toBe(want);
});

test.each([
  ['a{b', 1],
  ['a}', 1],
  ['{a}{}', 3],
  ['a b', 1],
  ['%4', 0],
  ['{a-b}', 0],
  ['{a:0}', 0],
  ['{a:1*}', 0],
  ['{a..b}', 0],
  ['{a{b}}', 0],
])('%s is malformed at %i', (template, offset) => {
  expect(() => new UriTemplate(template)).toThrow(
    expect.objectContaining({ code: 'invalid-template', offset }),
  );
});

test.each([
  ['{a:1}', ['x']],
  ['{a}', [['x']]],
  ['{a}', NaN],
  ['{a}', new Date(0)],
])('%s cannot take %j', (template, a) => {
  expect(codeOf(() => new UriTemplate(template).expand({ a }))).toBe('invalid-value');
});

test('toUri keeps values from becoming syntax', () => {
  const template = new UriTemplate('/{a}/../{b}{?a}');
  expect(template.variableNames).toEqual(['a', 'b']);
  expect(template.toUri({ a: 'x.y', b: new Map([['k', 1]]) })).toEqual(new Uri('/x.y/../k,1?a=x.y'));
  expect(codeOf(() => template.toUri({ a: 'x', b: '..' }))).toBe('invalid-segment');
  expect(codeOf(() => new UriTemplate('/{a}/{b}').toUri({ b: 'evil.example' }))).toBe('invalid-path');
  expect(codeOf(() => new UriTemplate('{+base}/{a}/{b}').toUri({ base: '', a: '', b: 'evil.example' }))).toBe(
    'invalid-path',
  );
  expect(codeOf(() => template.toUri(new Map([['a', 1]])))).toBe('invalid-argument');
  expect(new UriTemplate('{+base}/a').toUri({ base: 'http://h/..' }).host).toBe('h');
});

test.each([() => new UriTemplate(1), () => new UriTemplate('{a}').expand(null)])(
  '%s is a bad argument',
  (action) => {
    expect(codeOf(action)).toBe('invalid-argument');
  },
);
