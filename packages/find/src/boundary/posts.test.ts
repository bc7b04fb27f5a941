import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { madeOf } from '../../../uri/src/testing/arbitraries.js';
import { codeOf } from '../../../uri/src/testing/errors.js';
import { DelimitedFinder, Finder, SchemelessFinder } from '../index.js';
import { expectsMarkedLinks } from '../testing/marked.js';

const finder = new Finder();
const expectMarkedLinks = expectsMarkedLinks(finder);

test.each([
  '见⟦https://a.example/7.shtml⟧欢迎 ⟦https://a.example/a.PDF⟧を ⟦https://a.example/list.php⟧에서 ⟦https://a.example/a.jpg⟧ครับ',
  '⟦https://a.example/jo/20200392832⟧영화 ⟦https://a.example/?v=g7yV6byQ⟧위층 ⟦https://a.example/flDp3U0LHm⟧الموقع',
  '⟦https://a.example/wiki/2020年⟧ ⟦https://a.example/Node.js入门⟧ ⟦https://a.example/?q=iPhone15手机⟧ ⟦https://a.example/a.html#概要⟧',
  '⟦https://a.example/20200101会议.pdf⟧ ⟦https://a.example/?q=1234567号&p=2⟧ ⟦https://a.example/%E4%B8%ADabc文⟧',
  '"text": "⟦https://a.example/a.html⟧欢迎 x" "url": "⟦https://a.example/a（b）⟧" "text": "⟦https://a.example/a⟧（b） c"',
  '[a](⟦https://a.example/a.html欢迎⟧) ⟦https://a.example/a.htmlé⟧',
])("words end a link after a file's ending or an id, and only there: %j", expectMarkedLinks);

test.each([
  '⟦https://a.example/x⟧⟦http://b.example/y⟧⟦HTTPS://c.example/z⟧ ⟦https://a.example/東京⟧⟦https://b.example⟧',
  '⟦https://a.example/x⟧.⟦https://b.example/y⟧ ⟦https://a.example/x#top⟧⟦https://b.example/y⟧ ',
  '⟦https://a.example/web/2009/http://b.example/⟧ ⟦https://a.example/?u=xhttp://b.example⟧ ⟦https://a.example/#http://b.example⟧',
  '⟦https://a.example/u=http://b.example⟧ ⟦https://a.example/x%2Fhttp://b.example⟧ ⟦https://a.example/git+https://b.example⟧',
])('a second link that is glued on: %j', expectMarkedLinks);

test.each([
  'link,id,land\n⟦https://a.example/?y=2000⟧,41,NZ\n⟦https://a.example/?q=tea⟧,Leeds,UK',
  '⟦https://a.example/?f=id,name⟧\n⟦https://a.example/?f=id,title⟧\n⟦https://a.example/?at=1.5,-2⟧',
  'Hi,\n⟦https://a.example/?sort=name,ASC⟧',
  '{{cite|url=⟦https://a.example/?id=1⟧|title=T}} | archive-url = ⟦https://a.example/?id=1⟧|x url=⟦https://a.example/?f=a|b⟧',
  '⟦https://a.example/a⟧(. ⟦https://a.example/a⟧[?! ⟦https://a.example/a⟧（… ⟦https://a.example/a(.)⟧',
  '•⟦https://a.example/a⟧•⟦https://a.example/b⟧● ⟦https://a.example/a•b⟧',
  '⟦https://a.example/?f=tag:*⟧. ⟦https://a.example/?q=*:*⟧ *see ⟦https://a.example/a⟧:* **see ⟦https://a.example/?q=a⟧:**',
  "⟦redis://jo:don't@db/0⟧ ⟦redis://jo:pw'@db⟧ ['⟦http://db:80⟧','jo@a.example']",
])('signs at the end of a link: %j', expectMarkedLinks);

describe('a sign in a host', () => {
  test.each([
    '⟦http://tea×shop.example/a⟧ ⟦http://my.tea€.example⟧ http://docs.my–site.example http://www.o’reilly.example http://tea×shop/a',
    '⟦https://a.example⟧→b.example ⟦https://a.example⟧—b.example ⟦https://a.example⟧，b.example ⟦https://a.example⟧².Next',
    '⟦https://a.example⟧×2 ⟦http://intranet⟧… ⟦https://a.example⟧–so',
    'http://\ufe0f.example http://\xad.example http://%2eexample http://\ufe0f/a',
  ])('%j', expectMarkedLinks);

  test('never leaves a link to the start of the host', () => {
    const signs = Array.from({ length: 0x1ff80 }, (_, code) => String.fromCodePoint(code + 0x80)).filter(
      (sign) => /[\p{P}\p{S}\p{No}\p{Cf}]/u.test(sign) && !/\s/.test(sign),
    );
    const isCut = (link) => finder.findAll(link).some(({ text }) => text !== link);
    expect(signs.filter((sign) => isCut(`http://tea${sign}shop.example.org/menu`))).toEqual([]);
  });
});

describe.each([Finder, SchemelessFinder, DelimitedFinder])('asciiPaths in %p', (Type) => {
  test.each([
    '⟦https://a.example/x⟧欢迎 ⟦https://a.example/?q=caf⟧é ⟦https://a.example/x#y⟧😀 ⟦https://a.example/x⟧.然后',
    '⟦http://例え.テスト/a⟧です ⟦https://a.example/%E4%B8%AD⟧文⟦https://b.example/⟧ ⟦https://a.example/x⟧(注)',
  ])('%j', expectsMarkedLinks(new Type({ asciiPaths: true })));

  test("must be a boolean, unless it may be a subclass's own option", () => {
    expect(codeOf(() => new Type({ asciiPaths: 'yes' }))).toBe('invalid-argument');
    expectsMarkedLinks(new (class extends Type {})({ asciiPaths: 'yes' }))('⟦https://a.example/é⟧');
  });
});

test('asciiPaths holds for a name with no scheme', () => {
  expectsMarkedLinks(new SchemelessFinder({ asciiPaths: true }))('见⟦example.com/a⟧了解');
});

test('the shortcut for a plain link ends it where the general rules do', () => {
  const general = Object.assign(new Finder(), { uricSet: () => `${finder.uricSet()}a` });
  fc.assert(
    fc.property(madeOf(['http://b.c/', 'https:', 'x', '/', ':', '?', '#', '.', '=', '%2F'], 6), (rest) => {
      expect(finder.findAll(`http://b.c/${rest} `)).toEqual(general.findAll(`http://b.c/${rest} `));
    }),
  );
});
