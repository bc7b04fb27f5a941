import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Finder, SchemelessFinder } from '../index.js';
import { expectsMarkedLinks } from '../testing/marked.js';

const finder = new SchemelessFinder();
const expectMarkedLinks = expectsMarkedLinks(finder);
const urisIn = (text) => finder.findAll(text).map(({ uri }) => String(uri));

test.each([
  '⟦http://a~b.example/x⟧ ~~⟦http://a.example⟧~~ ⟦http://a.example⟧~',
  "http://a+b.example http://www.barnes&noble.com http://www.o'reilly.com http://a$b.example/x",
  'http://web{1,2}.example http://api${env}.example http://a(b).example http://a%zz.example',
  'http://a,b.example http://jo;x@db ⟦http://localhost⟧,next ⟦http://a.example⟧,⟦b.example.com⟧',
  "⟦https://example.com⟧'s ⟦https://example.com⟧&next=x ⟦ftp://o'hara@files.example/pub⟧",
  '⟦https://www．example．com/a⟧ ⟦https://www.example．com⟧ ⟦https://example.de⟧。Next ⟦http://例子。中国⟧',
  '⟦https://example.中国⟧了解详情 访问⟦example.香港⟧获取 ⟦https://例子.测试/a⟧',
  "barnes&noble.com o'reilly.com a+b.example.com ${env}-api.example.com evil[.]example.com exam\xadple.com",
  "sur l'⟦example.fr⟧ et dell'⟦example.it⟧ C:\\Users\\tom.io",
  'exa\x1b[1mmple.com example.com:\x1b[1m8080 \x1b[1m\x1b[32m⟦example.com⟧\x1b[0m',
  '\x034⟦example.com⟧ \x0304,12⟦www.example.com⟧ \x0312⟦192.0.2.1⟧',
  'mailto:jo@my_host.example',
])('a host is whole or no link: %j', expectMarkedLinks);

test.each([
  '⟦r&d@example.com⟧ ⟦a$b@example.com⟧ user=⟦jo@example.com⟧&cc=⟦al@example.com⟧ wait...⟦jo@example.com⟧',
  '⟦list-bounces+jo=example.de@lists.example.org⟧ ⟦SRS0=ab=CD=example.org=jo@example.com⟧ <⟦a=b@example.com⟧>',
  'nick!user@example.com jo#x@example.com a/b@example.com ⟦~jo/tools@lists.example.org⟧',
  '_⟦jo@example.com⟧_ __⟦jo@example.com⟧__, ⟦_jo@example.com⟧ ~~⟦jo@example.com⟧~~',
])('a mailbox is whole or no link: %j', expectMarkedLinks);

test('signs in a local part stay data in its URI', () => {
  expect(urisIn('r&d@example.com ~jo/a@example.org')).toEqual([
    'mailto:r%26d@example.com',
    'mailto:~jo%2Fa@example.org',
  ]);
});

test.each([
  ['\x1b[36mhttp://localhost:\x1b[1m5173\x1b[22m/\x1b[39m', 'http://localhost:5173/'],
  ['https://\x1b[01;31m\x1b[Kexample\x1b[m\x1b[K.com/a.', 'https://example.com/a'],
  ["'https://example.com/a\x1b[1mb\x1b[0mc'd", 'https://example.com/abc'],
  ['https://example.com/a\x1b[0m, b', 'https://example.com/a'],
])('a colour code inside a link is no part of its URI: %j', (text, uri) => {
  expect(urisIn(text)).toEqual([uri]);
});

test.each([
  'Hall,⟦https://a.example/7⟧,1998,420\nHall;⟦https://a.example/?a=1&amp;b=2,3⟧;1998',
  'link,year,seats\n⟦https://a.example/7⟧,1998,420\r\n⟦https://a.example/8⟧,Old Hall,"1,2"',
  '⟦https://a.example/@1.5,2.5,9z⟧\n⟦https://a.example/@1.6,2.6,9z⟧\n⟦https://a.example/0,,12,00.html⟧',
  'a,b\n⟦https://a.example/?ids=1,2⟧\nso, see\n⟦https://a.example/a,b⟧',
  '⟦https://a.example/x⟧,⟦https://b.example/y⟧ ⟦https://a.example/?u=x,https://b.example⟧',
  '⟦https://a.example/x⟧[the\nguide] ⟦https://a.example/⟧[Guide] ⟦https://a.example/x⟧[]. ⟦https://a.example/x⟧[`a`]',
  '⟦https://a.example/?id=5⟧[Docs] ⟦https://a.example/page⟧[1] ⟦https://a.example⟧[site]',
  '⟦https://a.example/users/[id]⟧ ⟦https://a.example/?tags[]⟧ ⟦https://a.example/?a=[1,2]⟧ ⟦https://a.example/?s=a[0]⟧',
  '⟦https://a.example/x⟧(see below) ⟦https://a.example/x(y⟧ z\n)',
  '⟦https://a.example/34⟧（修正）です ⟦https://a.example/report（1）.pdf⟧ ⟦https://a.example/x⟧【注意 点】',
  '&lt;⟦https://a.example/?a=1&amp;b=2⟧&gt; &#39;⟦https://a.example/Moore&#39;s⟧&#39; ⟦https://a.example/x⟧&nbsp;y',
  '<⟦https://a.example/?q=1⟧|label> [[⟦https://a.example/?q=1⟧|label]] &lt;⟦https://a.example/?q=1⟧|label&gt;',
  '║⟦https://a.example/x⟧║ ⟦https://a.example/x⟧\ufeffy ⟦https://a.example/x⟧\u200b ⟦https://a.example⟧│',
])('what follows a link is left out: %j', expectMarkedLinks);

test.each([
  '⟦https://a.example/?select=*⟧. ⟦https://a.example/?f=id,*⟧ **see ⟦https://a.example/?q=⟧** *⟦https://a.example/?q=⟧*',
  "⟦https://a.example/?f=a%20eq%20'b'⟧. 'see ⟦https://a.example/Moore's_law⟧' 'see ⟦https://a.example/?f='b'⟧'",
  '⟦https://a.example/?q="tea"⟧, ⟦https://a.example/?q="a"+"b"&c=1⟧ "see ⟦https://a.example/?q=⟧"then',
  '⟦https://a.example/?j={"a":["b",1]}&c=d⟧ {"m":"see ⟦https://a.example/?q=⟧","n":"o"}',
  `<a href="⟦https://a.example/Inc.⟧"> <a href='⟦https://a.example/a[B]?⟧'> {"url": "⟦https://a.example/x!⟧"} "⟦https://a.example/x⟧."`,
])("a link's own end stays: %j", expectMarkedLinks);

test.each([
  'jar:⟦file:/opt/a.jar!/b⟧ ⟦file:///⟧ Makefile:/usr/bin log_file:/tmp file:/ file:a',
  'from /⟦192.0.2.1:80⟧ [remote=/⟦192.0.2.2⟧] cache/⟦192.0.2.3:6379⟧ Chrome/120.0.0.1 /srv/192.0.2.4 /192.0.2.5/a',
  '⟦mx.example.de⟧[⟦192.0.2.8⟧]:25 ⟦mx.sample.de⟧[2001:db8::1] rows.at[0]',
  '@jo:example.org #room:example.org !abc:example.org Site:⟦example.org⟧',
])('logs and chat: %j', expectMarkedLinks);

test.each([
  ['"', 'http://a.example/x"1 y'],
  ['。', 'http://a.example/x。y z'],
  ['│', 'http://a.example/x│y z'],
  ['&', 'http://a.example/x&gt;y z'],
  ['\\[', 'http://a.example/x[Y] z'],
])('%s counts once a subclass adds it to uricSet', (added, text) => {
  class Wider extends Finder {
    uricSet() {
      return super.uricSet() + added;
    }
  }
  const [link] = text.split(' ');
  expect([new Wider(), new Finder()].map((each) => each.findAll(text)[0].text === link)).toEqual([
    true,
    false,
  ]);
});

test('the host of a link is never a shortened form of the host that was written', () => {
  const label = fc.stringMatching(/^[a-z]{1,6}$/);
  const joint = fc.constantFrom(...".-_~+&$=*!^'．\xad\u200b%", '--', '%41', '(x)', '{1}', '\x1b[1m', 'é');
  fc.assert(
    fc.property(
      fc.constantFrom('http://', 'https://www.', 'www.'),
      label,
      joint,
      label,
      fc.constantFrom('', '/x', ':81', '.', ')'),
      (start, first, sign, second, rest) => {
        const written = `${start}${first}${sign}${second}.example.com`;
        for (const { text } of finder.findAll(`see ${written}${rest} now`))
          expect(text.startsWith(written)).toBe(true);
      },
    ),
    { numRuns: 2000 },
  );
});
