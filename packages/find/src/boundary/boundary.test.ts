import { describe, expect, test } from '@jest/globals';
import { Uri } from '@urikit/uri';
import fc from 'fast-check';
import { madeOf } from '../../../uri/src/testing/arbitraries.js';
import { Finder } from '../index.js';
import { expectsMarkedLinks } from '../testing/marked.js';
import { generalAuthorityEnd, NO_LINK, plainAuthorityEnd } from './authority.js';

const finder = new Finder();
const expectMarkedLinks = expectsMarkedLinks(finder);

test.each([
  '⟦http://a.example/x⟧\u3000y ⟦http://a.example/x⟧\u2028y ⟦http://a.example/x⟧\0y ⟦http://a.example/x⟧\u200fy',
  '⟦http://a.example/x⟧<br>`⟦http://a.example/y⟧`s ⟦http://a.example/z⟧\\n',
  '⟦http://a.example/x⟧|y ⟦http://a.example/?f=A|B⟧ ⟦http://a.example/?q#f⟧|y',
  '|⟦http://a.example/?q=1⟧|next| ⟦http://a.example/?q=1⟧|',
  '\x1b[1;34m⟦s3://bucket/key⟧\x1b[0m \x1b[1mms://a.example',
  '⟦http://a.example/𠮷/👩‍👩‍👧⟧ y',
])('what ends a link: %j', expectMarkedLinks);

test.each([
  'the form moved (see ⟦https://example.com/forms/⟧).',
  '⟦https://example.org/wiki/Bass_(fish)⟧, oddly',
  '[⟦http://a.example/?x[]=1⟧](⟦http://a.example/?f=(a=b)⟧)',
  '(⟦http://a.example⟧)(⟦http://b.example/x⟧){⟦http://c.example/{id}⟧}',
  '⟦http://a.example/[(x⟧])',
  '「⟦http://a.example/x⟧」と⟦http://a.example/《y》⟧',
  '⟦http://a.example/x⟧?!*… ⟦http://a.example⟧... ⟦http://a.example⟧? ⟦http://a.example/x⟧:',
  '**⟦http://a.example/x⟧**y ⟦http://a.example/*/x⟧',
  '⟦http://a.example/x⟧।',
  '⟦http://a.example/Hurricane_(AC/DC_song)⟧ ⟦http://a.example/?$expand=O($top=2)&x=1⟧ ⟦http://a.example/a(b/c⟧)d',
  '[a](⟦http://a.example/function*⟧) [b](⟦http://a.example/Inc.⟧ "title") <⟦http://a.example/?⟧> (⟦http://a.example/x⟧.)',
  '[a]: ⟦http://a.example/yield*⟧\n[b]: ⟦http://a.example/x⟧, or <⟦http://a.example⟧,>',
])('brackets and cruft: %j', expectMarkedLinks);

test.each([
  `['⟦http://a.example/x⟧','⟦http://b.example/y⟧']`,
  '<a href="⟦http://a.example/x⟧"class="y">',
  `⟦http://a.example/Moore's_law⟧ ⟦http://a.example/צה"ל⟧`,
  '"see ⟦http://a.example/x⟧","b"',
  '"请看⟦http://a.example/x⟧"然后',
  '«⟦http://a.example/x⟧»y »⟦http://a.example/x⟧«y',
  '⟦http://a.example/東京⟧、⟦http://a.example/?q=大阪⟧！はい',
])('quotes and CJK punctuation: %j', expectMarkedLinks);

test.each([
  '_⟦http://a.example/x_y⟧_, ~~⟦http://a.example⟧~~ __⟦http://a.example⟧__ ⟦http://a.example/x_⟧',
  "“_⟦http://a.example/x⟧_” _⟦http://a.example/x⟧_… 'see _⟦http://a.example/x⟧_' «~~⟦http://a.example/x⟧~~»",
  '~~_⟦http://a.example/x⟧_~~ _~~⟦http://a.example/x⟧~~_. _*⟦http://a.example/x⟧*_ **_⟦http://a.example/x⟧_**',
  '~~_⟦http://a.example/x⟧_ y~~ _⟦http://a.example/x_⟧_ _**⟦http://a.example/x_⟧**_ ~⟦http://a.example/x_⟧~',
  '_⟦http://a.example/x_y⟧ z_ _see ⟦http://a.example/x_⟧ *⟦http://a.example/x_⟧*',
])('emphasis: %j', expectMarkedLinks);

describe('an interrupted link', () => {
  test.each([
    '<⟦http://a.example/long/\n   path⟧>',
    '<URL: ⟦http://www.\r\n\texample.com/a-\nb⟧.>',
    '<⟦http://a.example/x⟧ is down>',
    '<⟦http://a.example/x⟧\nis down>',
    '<⟦http://a.example/x⟧\n\ny>',
    '<⟦http://a.example/x⟧\n> quoted',
    '⟦http://a.example/x⟧\ny>',
  ])('wrapped links: %j', expectMarkedLinks);

  test('the URI of a wrapped link has no white space', () => {
    expect(String(finder.findAll('<http://a.example/lo \n ng>')[0].uri)).toBe('http://a.example/long');
  });
});

test.each([
  '⟦http://intranet⟧ ⟦http://my_host:81/x⟧ ⟦http://[::1]⟧ ⟦http://例え.テスト/⟧ ⟦http://i❤.ws⟧ ⟦http://example.com./x⟧',
  '⟦http://a.example⟧,⟦http://b.example⟧;⟦http://c.example⟧',
  "⟦http://example.com⟧'s page, ⟦http://example.com⟧...and ⟦http://example.com⟧- so",
  '⟦https://example.com⟧をご覧 ⟦https://example.jp⟧。次 ⟦http://localhost:3000⟧に ⟦https://example.com⟧😀',
  '⟦http://example.com⟧,jo@example.org ⟦http://example.com:80⟧,jo@example.org',
  '⟦postgres://jo:p,a(s)s@db/app⟧ ⟦redis://:pw@cache⟧ ⟦ftp://jo@corp.example:pw@files.example⟧',
  '⟦file:///etc/hosts⟧ ⟦sqlite:///app.db⟧ http:///x file:// http://',
  'http://a..example/x http://.example http://-a.example http://[::x]/ http://a.example:99999 http://a.example:80x',
  'https://api.{region}.example https://app-${env}.example https://*.example https://jo:${PW}@db http://a[.]example',
  'http://⟦http://example.com⟧',
  '⟦https://example.com⟧.<br> ⟦https://example.com⟧.[1] **See ⟦https://example.com⟧.**Next ⟦https://example.com⟧²',
  "⟦https://o'neil:pw@a.example/⟧ ⟦https://josé.m:pw@a.example⟧ ⟦postgres://jo:123,a@db/app⟧ ⟦file://C:/Users/a⟧",
  'url=⟦https://example.com⟧&to=jo@example.org ⟦https://example.com⟧.谢谢 https://api.<domain> https://a.b.<env>.example',
  `http://${'a.'.repeat(1100)}example`,
])('whole hosts: %j', expectMarkedLinks);

test.each([
  '⟦git+ssh://git@a.example/x.git⟧ ⟦mongodb+srv://a.example⟧ ⟦S3://bucket⟧ jdbc:⟦postgresql://db/app⟧',
  'click here⟦http://a.example⟧ 1.⟦ws://a.example⟧ "x\\n⟦ws://a.example⟧" views://x hppt://a.example',
  '⟦mailto:a@x.example,b@y.example?subject=Hi⟧. ⟦mailto:jo@example.com⟧/x ⟦mailto:jo@example.com⟧まで',
  '⟦tel:+1-555-0100;ext=7⟧, ⟦tel:(555)555-0100⟧ ⟦urn:isbn:0451450523⟧ ⟦geo:48.2,16.37;u=40⟧ ⟦data:text/plain;base64,SGk=⟧',
  '⟦xmpp:jo@example.com?message⟧ ⟦sip:jo@example.com:5061⟧ ⟦news:comp.lang.perl⟧ ⟦magnet:?xt=urn:btih:c12f⟧',
  'mailto:jo tel:later hotel:5550100 return:a1:b data:[1,2] {data:x,y} {data:x/2,y:1} geo:graphy news:today sip:tea magnet:on',
  'javascript:alert(1) javascript://%0aalert(1)',
])('schemes: %j', expectMarkedLinks);

test.each([
  '[url]⟦http://a.example/x⟧[/url] <!--⟦http://a.example/x⟧--> sshd[12]: ⟦http://a.example/x⟧,\n',
  '⟦http://a.example/?next=https://b.example/x⟧',
])('the text around a link: %j', expectMarkedLinks);

test.each([
  [
    ['HTTPS', 'myapp'],
    '⟦https://a.example⟧ http://a.example https:x mailto:jo@a.example ⟦myapp://x/y⟧ ⟦myapp:x:1⟧ myapp: y',
  ],
  [
    'any',
    '⟦x-my.app://open⟧ here⟦http://a.example⟧ \x1b[1m⟦foo://a⟧ ⟦tel:5550100⟧ note:this javascript://x/%0a',
  ],
  [['file', 'tel'], 'file:notes ⟦file:/etc/hosts⟧ ⟦file://nas/a⟧ tel:later ⟦tel:5550100⟧'],
  [['spotify', 'ssh'], '⟦spotify:track:1⟧ ssh:a.example git+⟦ssh://a.example⟧'],
  [[...Finder.defaultSchemes, 'myapp'], 'spotify:track:1 ⟦myapp:x⟧ ⟦git+ssh://a.example⟧'],
  [['javascript'], 'javascript:alert(1)'],
  [[], 'http://a.example ://x'],
])('with schemes %j', (schemes, marked) => expectsMarkedLinks(new Finder({ schemes }))(marked));

test('the shortcut for a plain host agrees with the general rule', () => {
  const host = madeOf(['a', 'b1', '.com', '.', '-', '/', '/', ' ', ')', ']', '"', ':', '@', '_'], 5);
  fc.assert(
    fc.property(host, (rest) => {
      fc.pre(plainAuthorityEnd(`a${rest}`, 0) !== NO_LINK);
      expect(plainAuthorityEnd(`a${rest}`, 0)).toBe(generalAuthorityEnd(`a${rest}`, 0));
    }),
  );
});

test.each([
  ['a host', (length) => `http://${'a'.repeat(length)}/`, 2048],
  ['open brackets', (length) => `http://a/${'('.repeat(length)}${')'.repeat(length)}`, 125],
  ['a wrapped link', (length) => `<http://a/\n${'b'.repeat(length - 'http://a/\n>'.length)}>`, 4096],
])('the limit on %s', (_, textOf, limit) => {
  const isWhole = (text) => finder.findAll(text)[0]?.text === text.replace(/[<>]/g, '');
  expect([isWhole(textOf(limit)), isWhole(textOf(limit + 1))]).toEqual([true, false]);
});

test('maxLength counts the white space in a wrapped link', () => {
  expectsMarkedLinks(new Finder({ maxLength: 12 }))('<⟦http://a/\nbc⟧> <⟦http://a/⟧\n  bc>');
});

test.each([
  '/a http://.example/b ⟦http://c⟧',
  '⟦http://a.example.?b⟧ ⟦http://a.example.#b⟧',
  '⟦http://a.example⟧:see ⟦http://a.example⟧😀 ⟦http://a.example⟧です',
])('where a host ends: %j', expectMarkedLinks);

test('both rules refuse a host that is too long', () => {
  const text = `${'a'.repeat(2049)}/`;
  expect([plainAuthorityEnd(text, 0), generalAuthorityEnd(text, 0)]).toEqual([NO_LINK, NO_LINK]);
});

test.each([
  [/go\/(?<readOn>)/, '⟦go/-a⟧ b'],
  [/go\/x(?<readOn>)/, '⟦go/x-a⟧ b'],
])('one slash in the head %s starts no host', (pattern, marked) => {
  expectsMarkedLinks(Object.assign(new Finder(), { uriRe: () => pattern, toUri: (text) => new Uri(text) }))(
    marked,
  );
});
