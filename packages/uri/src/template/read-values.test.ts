import { describe, expect, test } from '@jest/globals';
import { UriTemplate } from '../index.js';

function expectMatch(template, uri, want) {
  expect(new UriTemplate(template).match(uri)).toStrictEqual(want);
}

describe('{+name} decodes only what its expansion would encode again', () => {
  test.each([...":/?#[]@!$&'()*+,;="])('the escape of %s stays', (delimiter) => {
    const escape = `%${delimiter.charCodeAt(0).toString(16).toUpperCase()}`;
    expectMatch('/{+a}', `/x%20${escape}%20y`, { a: `x ${escape} y` });
  });

  test.each([
    ['/%22%3C%3E%5C%5E%60%C3%A9', '"<>\\^`é'],
    ['/a%2fb', 'a%2fb'],
    ['/100%25', '100%'],
    ['/%25zz', '%zz'],
    ['/%2541', '%2541'],
    ['/%254%31', '%2541'],
    ['/%25%34%31', '%2541'],
    ['/%FF%2F%20', '%FF%2F '],
  ])('%s is %j', (uri, a) => expectMatch('/{+a}', uri, { a }));
});

test.each([
  ['/{a}', '/x,,%20', { a: ['x', '', ' '] }],
  ['/{a}', '/x,%FF', null],
  ['/{+a}', '/x,y', { a: 'x,y' }],
  ['/{a:2}', '/xy', { a: 'xy' }],
  ['/{a:2}', '/xyz', null],
  ['/{a:2}', '/%F0%9F%98%80%C3%A9', { a: '😀é' }],
  ['/{a:2}', '/%FF', null],
  ['/{+a:2}', '/x%2F', null],
  ['/{?a:2}', '/?a=xyz', null],
])('a whole value: %s reads %s as %j', expectMatch);

test.each([
  ['/{a*}', '/x', { a: ['x'] }],
  ['/{a*}', '/k=1,l%20=%3D,m=', { a: { k: '1', 'l ': '=', m: '' } }],
  ['/{a*}', '/k=1=2', { a: { k: '1=2' } }],
  ['/{a*}', '/k=1,x', { a: ['k=1', 'x'] }],
  ['/{a*}', '/x,k=1', { a: ['x', 'k=1'] }],
  ['/{a*}', '/k=1,k=2', null],
  ['/{a*}', '/k=%FF', null],
  ['/{a*}', '/%FF=1', null],
  ['/{+a*}', '/k=1,l=2', { a: ['k=1', 'l=2'] }],
  ['{/a*}', '/k=1.5/l.m=2', { a: { k: '1.5', 'l.m': '2' } }],
  ['/f{.a*}', '/f.tar.gz', { a: ['tar', 'gz'] }],
  ['/f{.a*}', '/f.k=1.5.l=2.5', { a: { k: '1.5', l: '2.5' } }],
  ['/f{.a*}', '/f.j.k=1.l=2', { a: { 'j.k': '1', l: '2' } }],
])('an exploded value: %s reads %s as %j', expectMatch);

test.each([
  ['/{?a}', '/', {}],
  ['/{?a}', '/?', null],
  ['/{?a*}', '/?', {}],
  ['/{;a*}', '/;', { a: { '': '' } }],
  ['/{?a}', '/?a', { a: '' }],
  ['/{?a}', '/?a=x,y', { a: ['x', 'y'] }],
  ['/{?a}', '/?A=1', null],
  ['/{?%c3%a9}', '/?%C3%A9=1', { '%c3%a9': '1' }],
  ['/{?%C3%A9}', '/?%c3%a9=1', { '%C3%A9': '1' }],
  ['/{?%C3%A9,b}', '/?b=1', { b: '1' }],
  ['/{?a,b}', '/?b=1&b=2', null],
  ['/{?a*}', '/?a=1&a=2', { a: ['1', '2'] }],
  ['/{?a*}', '/?a=x,y', { a: ['x,y'] }],
  ['/{?a*}', '/?a=1&a=%FF', null],
  ['/{?a*}', '/?a=1&k=2', { a: { a: '1', k: '2' } }],
  ['/{?a*}', '/?k=1&k=2', null],
  ['/{?a,b*}', '/?a=1&a=2', { a: '1', b: { a: '2' } }],
  ['/{?a*,b}', '/?k=1', { a: { k: '1' } }],
  ['/{?a*,b*}', '/?k=1', { b: { k: '1' } }],
  ['/{?a*,b*}', '/?k=1&b=2', { a: { k: '1' }, b: ['2'] }],
  ['/{?a*,b*}', '/?a=1&b=2&k=3', { a: ['1'], b: { b: '2', k: '3' } }],
])('parameters: %s reads %s as %j', expectMatch);
