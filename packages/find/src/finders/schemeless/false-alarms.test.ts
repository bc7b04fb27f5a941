import { describe, expect, test } from '@jest/globals';
import { anyOf, Finder, SchemelessFinder } from '../../index.js';
import { expectsMarkedLinks } from '../../testing/marked.js';

const expectMarkedLinks = expectsMarkedLinks(new SchemelessFinder());

test.each([
  'Read ⟦who.int⟧, ⟦t.co⟧, ⟦onet.pl⟧, ⟦amazon.in⟧, ⟦linear.app⟧, ⟦aboutads.info⟧ or ⟦dict.cc⟧ today.',
  '⟦Amazon.in⟧ sells it, and so do ⟦tokopedia.id⟧, ⟦shop.top⟧, ⟦360.cn⟧ and ⟦google.com.ph⟧.',
  'The manual is on ⟦docs.rs⟧, and the script on ⟦install.example.sh/run⟧.',
  'Jan 1 sshd[12]: lookup of ⟦cdn.sample.info⟧ (⟦192.0.2.1⟧) failed, host=⟦db.sample.io⟧ port=5',
])('in prose a name is a link: %j', expectMarkedLinks);

test.each([
  'Open setup.py, notes.md, app.js.map, Makefile.in, config.h.in, main.cc, Watcher.cc, Hang.pl or iTerm.app now.',
  'See configure.ac, libxml2.la, 80-wifi.network, app.js.br, README.md/CHANGELOG.md and basic.target too.',
])("a file's name is none: %j", expectMarkedLinks);

test.each([
  'const level = limits.info;\nif (a && limits.de) return;\n    return parsed.host\nlimits.de = 1',
  'call(limits.de)\n    "<": operator.lt,\nUse `limits.top` or event.target, not e.top.',
  '⟦shop.info⟧ // the old site\n  shop.info // a property\nshop.info // 12',
  "const host = '⟦heise.de⟧'; // or ⟦heise.net⟧\nfetch('⟦who.int/data⟧', '⟦who.int:8443⟧');",
])('in code it needs more: %j', expectMarkedLinks);

test.each([
  'Version: 1.2.3.4, release 1.2.3.4, version is 1.2.3.4, subclause 7.3.5.1, OID 2.5.4.6, (>= 1.2.3.4)',
  'The server is ⟦192.0.2.4⟧, and build ⟦192.0.2.4:8080⟧ runs it.',
])('four numbers: %j', expectMarkedLinks);

test.each([
  '환경이 좋다.한국 정서, 좋아요.tv 잘, 2.游戏 b.餐厅 OK.手机很好 很好。手机 说明.README.md',
  'Это было вчера.москва спала. यह अच्छा.भारत है',
  'Open ⟦例子.中国⟧ and ⟦teaπ.uk⟧ or ⟦пример.москва⟧ now.',
  '请看 ⟦www.例子.中国⟧ 和 ⟦例子.中国/a⟧ 或 ⟦shop.手机⟧ 及 ⟦中文.com⟧ 了解，сайт ⟦пример.рф⟧ работает',
  '순서는 4.3.1.2 이고 주소는 ⟦8.8.4.4⟧ 또는 ⟦1.2.3.4:53⟧ 입니다',
])('a name in another script needs evidence: %j', expectMarkedLinks);

test.each([
  'Try ⟦docs.turso.sh⟧, ⟦blog.kape.ph⟧, ⟦Linear.app⟧, ⟦Shop.IO/tea⟧, ⟦Kaffee.st/karte⟧, ⟦context.ai⟧ or ⟦meinLaden.ch⟧.',
  'It is hosted at ⟦atuin.sh⟧, so look at atuin.sh and at build.sh, or at run-all.sh.',
  'Not app.test.sh, libfoo.core.so, notes.draft.md, Safari.app, Pad.app/Contents, ASP.NET/core options.br or config.ru here.',
  'Use chalk.red and status.codes, and `element.io` or `myLocale.de`.',
])('a subdomain, a path or the word before it outweighs a look: %j', expectMarkedLinks);

test.each([
  'a.example.co(.)uk b.example.co[dot]uk c[dot]example.com tea×shop.example.org',
  '64:ff9b::192.0.2.7 0:0:0:0:0:ffff:192.0.2.7 addr:⟦192.0.2.7⟧ 12:30:45:⟦192.0.2.7⟧',
  '☺️.com ❤️⟦example.com⟧',
])('a part of a host is no link: %j', expectMarkedLinks);

test("bareDomains: 'common' wants a common ending, www. or a path", () => {
  expectsMarkedLinks(new SchemelessFinder({ bareDomains: 'common' }))(
    'so late.my bus.lol t.me ⟦t.me/jo⟧ ⟦www.late.my⟧ ⟦Shop.COM⟧ ⟦heise.de⟧ ⟦shop.com.my⟧ ⟦jo@late.my⟧ ⟦192.0.2.1⟧',
  );
});

describe('isFalseAlarm', () => {
  test('sees each link as it is written, with its line', () => {
    const seen = [];
    class Watching extends Finder {
      isFalseAlarm(...args) {
        return seen.push(args) === 1;
      }
    }
    expectsMarkedLinks(new Watching())(
      `a\n> HTTP://a/x. b\r\n${'c'.repeat(200)} ⟦http://d⟧ ${'e'.repeat(200)}`,
    );
    expect(seen).toEqual([
      ['HTTP://a/x', { before: '> ', after: '. b' }],
      ['http://d', { before: `${'c'.repeat(99)} `, after: ` ${'e'.repeat(99)}` }],
    ]);
  });

  test('an override replaces the rules', () => {
    class Eager extends SchemelessFinder {
      isFalseAlarm() {
        return false;
      }
    }
    expectsMarkedLinks(new Eager())('⟦setup.py⟧ ⟦rows.map⟧(x) version ⟦1.2.3.4⟧ notes.txt');
  });

  test.each([
    ['anyOf', (parent, own) => anyOf(parent, own)],
    ['its source', (parent, own) => new RegExp(`${parent.source}|${own.source}`, 'i')],
  ])('an override extends them, and they leave alone what a subclass adds with %s', (_, join) => {
    class Careful extends SchemelessFinder {
      schemelessUriRe() {
        return join(super.schemelessUriRe(), /\.(?<=(?<readBack2>\w+)\.)py\b/);
      }

      isFalseAlarm(text, { before, after }) {
        return after.startsWith(' is down') || super.isFalseAlarm(text, { before, after });
      }
    }
    expectsMarkedLinks(new Careful())(
      '⟦setup.py⟧ README.md example.com is down, ⟦example.org⟧ http://a.example is down',
    );
  });

  test.each([Finder, SchemelessFinder])(
    'a stream calls it once for each link, with the whole line',
    async (Base) => {
      const seen = [];
      class Careful extends Base {
        isFalseAlarm(text, { after }) {
          return seen.push(after) > 0 && after.includes('is down');
        }
      }
      const found = [];
      for await (const { text } of new Careful().stream('http://a now is down\nhttp://b is up\nhttp://c'))
        found.push(text);
      expect(found).toEqual(['http://b', 'http://c']);
      expect(seen).toEqual([' now is down', ' is up', '']);
    },
  );
});

test.each([
  'ma**n@example.com, ma*******n@example.com, ma•••n@example.com, jo@ex***le.com',
  'www.che*****ets.com, https://shop.example.che*****ets.com, https://shop.exam***.com',
  '**⟦jo@example.com⟧** and ***⟦example.com⟧*** and **Mail:**⟦jo@example.com⟧',
  'http://→go.example.org/a http://go↑x.example.org <⟦http://a.com⟧|⟦example.org⟧>',
  'http://2001:4860:4860::8888/ http://fe80::/ http://2001:db8::1 ⟦http://db:5432⟧: ok',
  'https://www.example(dot)com/a https://a.example{.}com https://a.example[DOT]com',
])('a piece of a host or an address is no link: %s', expectMarkedLinks);

test.each([
  '3.11.dev, 1.0.0.app/x, 10.2.cn and 5.am, but ⟦163.com⟧, ⟦12306.cn⟧, ⟦404.page/a⟧ and ⟦v2.4.example.dev⟧',
  'See ⟦react.dev⟧ for `a = f();` and ``b();``',
  'Call `f(limits.info)` or `a = 1; limits.info + 1`',
  '⟦https://example.com/a⟧[1][2][3], ⟦https://example.com/a⟧[a],[b] ⟦https://example.com/a⟧[1][citation needed]',
  '⟦https://example.com/?a[0][1]⟧ ⟦https://example.com/?sort=a[0][1]⟧',
])('numbers, spans of code and footnotes: %s', expectMarkedLinks);
