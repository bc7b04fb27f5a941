import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { codeOf } from '../../../../uri/src/testing/errors.js';
import { Finder, SchemelessFinder } from '../../index.js';
import { expectsMarkedLinks } from '../../testing/marked.js';

const finder = new SchemelessFinder();
const expectMarkedLinks = expectsMarkedLinks(finder);

test.each([
  '⟦example.com⟧, ⟦ci.debian.net⟧; (⟦web.dev⟧) "⟦elpais.es⟧" ⟦bbc.co.uk⟧! ⟦gov.com.py⟧ ⟦my-site.cloud⟧ ⟦example.app⟧',
  '⟦Example.Com⟧ ⟦EXAMPLE.NET⟧ ⟦iCloud.com⟧ ⟦x.com⟧ ⟦bücher.de⟧ ⟦пример.рф⟧ ⟦example.xn--p1ai⟧',
  '⟦docs.rs/regex⟧ ⟦t.co/a1⟧ ⟦user.example.name:8080⟧ ⟦example.com?q=1⟧ ⟦example.com#top⟧. ⟦example.com⟧?',
  '⟦www.example.internal/x⟧ ⟦WWW.EXAMPLE.PL⟧ ⟦www.my_site.zip⟧ _⟦www.example.com⟧_',
  'src=⟦//cdn.example.com/a.js⟧ Site:⟦example.com⟧ wait...⟦example.com⟧...and **⟦example.com/a⟧**',
  '\x1b[32m⟦example.com⟧\x1b[0m "a\\n⟦example.com⟧"',
  '⟦10.0.0.1⟧ ⟦192.168.1.20:8080/x⟧, ⟦0.0.0.0:3000⟧.',
])('hosts: %j', expectMarkedLinks);

test.each([
  '詳しくは⟦example.com⟧をご覧ください',
  '详见⟦a.com⟧和⟦www.b.cn⟧ ⟦例子.中国⟧',
  '⟦example.com⟧에서 ติดต่อ⟦jo@example.com⟧ครับ',
  '我喜欢北京。中国很大。',
  '访问⟦www.example.com⟧.谢谢 ⟦example.com⟧(公式) ⟦www.example.de⟧(official) ⟦jo@example.de⟧(work)',
  'ו-⟦www.example.com⟧ ב⟦example.co.il⟧ زوروا⟦www.example.com⟧ ל-⟦jo@example.com⟧ -⟦example.com⟧',
])('unspaced text: %j', expectMarkedLinks);

test.each([
  "<⟦jo@example.com⟧>, '⟦o'neil@example.ie⟧' to=⟦a.co+b@example.py⟧ +⟦Jo@Example.Museum⟧",
  'git@github.com:team/repo.git myapp://jo:pw@example.com icon@2x.png @example.com jo@localhost @scope/pkg@1.2.3',
  'jo..x@example.com jo.@example.com @jo@mastodon.social',
])('addresses: %j', expectMarkedLinks);

test.each([
  'README.md setup.py main.rs:10:5 build.sh libfoo.so Makefile.am archive.zip multi-user.target README.MD my-notes.md#top',
  'src/example.com ./a.io C:\\Users\\jo.io ~/.config.io $example.com example.com.bak example.com_old',
  'user.name el.style res.data this.io self.host.io rows.at(0) myObject.ai e.fr config.co=1 System.IO java.net ASP.NET',
  'It is done.Now go. e.g. i.e. U.S. a.m. Ph.D. Node.js',
  'version 1.2.3.4 v1.2.3.4 Chrome/120.0.0.1 4.5.1.0 1.2.3.4.5 1.2.3.256 pkg==1.2.3.4',
])('lookalikes: %j', expectMarkedLinks);

test('a link with a scheme is found inside a false alarm', () => {
  expectMarkedLinks('notes.txt/⟦http://example.com/a⟧ example.com:99999/⟦http://example.org⟧');
});

test.each([
  [{ tlds: ['LAN', '.xn--p1ai'] }, '⟦nas.lan⟧ ⟦jo@nas.lan⟧ ⟦пример.рф⟧ example.com ⟦www.example.com⟧'],
  [{ tlds: [] }, 'example.com ⟦10.0.0.1⟧'],
  [{ emails: false }, 'jo.co@example.com ⟦mailto:jo@example.com⟧ ⟦example.com⟧'],
  [{ bareDomains: false }, 'example.com/a ⟦www.example.com⟧ ⟦jo@example.com⟧'],
])('with %j', (options, marked) => expectsMarkedLinks(new SchemelessFinder(options))(marked));

test('each link gets its scheme', () => {
  const matches = new SchemelessFinder({ defaultScheme: 'https' }).findAll(
    'a.com:81/x ftp.gnu.org jo@a.com //a.com',
  );
  expect(matches.map(({ uri }) => String(uri))).toEqual([
    'https://a.com:81/x',
    'ftp://ftp.gnu.org',
    'mailto:jo@a.com',
    'https://a.com',
  ]);
});

test.each([{ tld: [] }, { tlds: 'com' }, { tlds: ['co.uk'] }, { tlds: [''] }, { emails: 'no' }])(
  '%j is refused',
  (options) => {
    expect(codeOf(() => new SchemelessFinder(options))).toBe('invalid-argument');
  },
);

test('a subclass can add to its pattern', () => {
  class WithTickets extends SchemelessFinder {
    schemelessUriRe() {
      return new RegExp(`${super.schemelessUriRe().source}|\\bbug-\\d+`, 'i');
    }
  }
  expectsMarkedLinks(new WithTickets())('⟦BUG-1⟧/x (⟦bücher.de/a⟧)');
});

test('a host ends without a scheme where it does with one', () => {
  const tail = fc.stringMatching(/^\/[a-z/?#=&().,"'*| -]{0,12}$/);
  fc.assert(
    fc.property(tail, (rest) => {
      expect(`http://${finder.findAll(`example.com${rest}`)[0].text}`).toBe(
        new Finder().findAll(`http://example.com${rest}`)[0].text,
      );
    }),
  );
});

test('ipAddresses: false leaves bare addresses alone', () => {
  const matches = new SchemelessFinder({ ipAddresses: false }).findAll(
    '192.0.2.1 http://192.0.2.2 www.example.com',
  );
  expect(matches.map(({ text }) => text)).toEqual(['http://192.0.2.2', 'www.example.com']);
});
