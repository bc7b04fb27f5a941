import { describe, expect, test } from '@jest/globals';
import { Uri } from '@urikit/uri';
import fc from 'fast-check';
import { codeOf } from '../../../uri/src/testing/errors.js';
import { escapeHtml, Finder } from '../index.js';
import { proseWithLinks } from '../testing/arbitraries.js';
import { expectsMarkedLinks } from '../testing/marked.js';

const TEXT = 'a < HTTP://example.com/ü?x&y. b';

/** A finder whose class overrides `hooks`; each gets the parent's method as its first argument. */
function overriding(hooks, options) {
  class Custom extends Finder {}
  for (const [name, hook] of Object.entries(hooks)) {
    Custom.prototype[name] = function (...args) {
      return hook.call(this, Finder.prototype[name].bind(this), ...args);
    };
  }
  return new Custom(options);
}

const urisIn = (finder, text) => finder.findAll(text).map(({ uri }) => String(uri));

describe('methods', () => {
  test('find keeps a link whose callback is async, and still calls it', () => {
    const seen = [];
    const finder = new Finder(async (uri) => seen.push(uri.getHost()));
    expect(finder.find(TEXT, escapeHtml)).toEqual({ text: escapeHtml(TEXT), count: 1 });
    expect(seen).toEqual(['example.com']);
  });

  test('findAll and matches give the URI, the text and the offsets', () => {
    const want = [
      { uri: new Uri('http://example.com/%C3%BC?x&y'), text: 'HTTP://example.com/ü?x&y', start: 4, end: 28 },
    ];
    expect(new Finder().findAll(TEXT)).toStrictEqual(want);
    expect([...new Finder().matches(TEXT)]).toStrictEqual(want);
  });

  test('matches reads only as far as it is asked to', () => {
    const seen = [];
    overriding({ toUri: (parent, text) => seen.push(text) && parent(text) })
      .matches('http://a http://b')
      .next();
    expect(seen).toEqual(['http://a']);
  });

  test('partition gives each link its URI', () => {
    expect(new Finder().partition('a http://b')).toStrictEqual([
      { type: 'text', text: 'a ' },
      { type: 'uri', text: 'http://b', uri: new Uri('http://b') },
    ]);
  });

  test('find replaces links and escapes the rest', () => {
    expect(new Finder((uri) => `<${uri.host}>`).find(TEXT, escapeHtml)).toEqual({
      text: 'a &lt; <example.com>. b',
      count: 1,
    });
    expect(new Finder(() => '').find(TEXT).text).toBe('a < . b');
  });

  test('a link that the callback keeps is escaped like other text', () => {
    expect(new Finder(() => undefined).find(TEXT, escapeHtml).text).toBe(escapeHtml(TEXT));
  });

  test('a callback may call its finder again', () => {
    const finder = new Finder((uri) => `[${urisIn(finder, uri.getQueryValue('u') ?? '')}]`);
    expect(finder.find('http://a/?u=http://b http://c').text).toBe('[http://b] []');
  });

  test('find without a callback gives the text back', () => {
    fc.assert(fc.property(proseWithLinks, (text) => new Finder().find(text).text === text));
  });
});

describe('options', () => {
  test.each([
    [{ userInfo: false }, 'https://bank.example@evil.example/ ⟦https://a.example/@jo⟧'],
    [{ maxLength: 12 }, '(⟦http://a/123⟧)(http://a/?u=http://b)(⟦http://c⟧)'],
  ])('%j', (options, marked) => expectsMarkedLinks(new Finder(options))(marked));

  test('a candidate over 1 Mi characters stays text', () => {
    const count = (length) => new Finder().findAll('http://a/'.padEnd(length, '語')).length;
    expect([count(2 ** 20), count(2 ** 20 + 1), count(2 ** 24)]).toEqual([1, 0, 0]);
  });

  test.each([
    null,
    'x',
    { scheme: [] },
    { schemes: 'http' },
    { schemes: ['http:'] },
    { maxLength: -1 },
    { callback: 1 },
  ])('%j is refused', (options) => {
    expect(codeOf(() => new Finder(options))).toBe('invalid-argument');
  });

  test('text must be a string', () => {
    expect(codeOf(() => new Finder().matches(Buffer.from('x')))).toBe('invalid-argument');
  });
});

describe('hooks', () => {
  const tickets = {
    schemelessUriRe: () => /\bBUG-\d+/,
    schemelessToSchemed: (_, text) => `https://bugs.example/${text}`,
  };

  test.each([
    ['uriRe', { uriRe: () => /(m)yapp:(?<rest>\S+)/iy }, '(⟦MYAPP:a⟧)(⟦myapp:b⟧). http://a'],
    ['uriRe, with flags of its own', { uriRe: () => /^x:.+?;/gms }, 'a x:1;\n⟦x:2\n3⟧;'],
    ['uriRe, matching nothing at all', { uriRe: () => /(?:x:\d)?/u }, '😀⟦x:1⟧😀'],
    [
      'uriRe, extended',
      { uriRe: (parent) => new RegExp(`${parent().source}|go://(?<readOn2>)|x:\\d`) },
      '(⟦http://a/b⟧) ⟦x:1⟧2',
    ],
    ['uriRe, reading on', { uriRe: () => /myapp:\/\/(?<readOn>)/ }, `'⟦myapp://a/b⟧',c`],
    [
      'uriRe, from uricSet',
      {
        uriRe() {
          return new RegExp(`x\\:[${this.uricSet()}]+`);
        },
      },
      '⟦x:é😀⟧\xa0y',
    ],
    ['schemelessUriRe', tickets, '⟦BUG-1⟧(x) ⟦http://a/BUG-2⟧ ⟦BUG-3⟧'],
    [
      'schemelessUriRe, reading back',
      { schemelessUriRe: () => /\.(?<=(?<readBack>\w+)\.)lan/ },
      'at ⟦nas.lan⟧',
    ],
    ['uricSet, wider', { uricSet: (parent) => `${parent()} |` }, '⟦http://a/b c|d⟧\ne'],
    ['uricSet, narrower', { uricSet: () => 'a-z.\\/\\#' }, '⟦http://a.b/c⟧1 http://é.b'],
    ['cruftSet, wider', { cruftSet: (parent) => `${parent()}-/` }, '⟦http://a/b⟧/-. ⟦http://a/0⟧'],
    [
      'cruftSet, narrower',
      { cruftSet: (parent) => parent().replace(/[!.’]/g, '') },
      '⟦http://a/Wham!⟧, ⟦http://a/Inc.⟧? ⟦http://a/b’⟧… ⟦http://a/c⟧।',
    ],
    ['cruftSet, empty', { cruftSet: () => '' }, '⟦http://a/b!⟧ ⟦http://a.b.⟧'],
    ['decruft', { decruft: (parent, text) => parent(text).replace(/\?utm.*/, '') }, '⟦http://a/b⟧?utm=1.'],
    ['decruft, to nothing', { decruft: () => '' }, 'http://a/b'],
    [
      'toUri',
      { toUri: (parent, text) => (text.includes('ads') ? null : parent(text)) },
      'http://ads/?http://b ⟦http://c⟧',
    ],
  ])('%s changes what is found', (_, hooks, marked) => expectsMarkedLinks(overriding(hooks))(marked));

  test.each([
    [{ uriRe: () => /myapp:\S+/ }, '\x1b[32m⟦myapp:a⟧\x1b[0m, ⟦myapp:b⟧\x1b[2J', ['myapp:a', 'myapp:b']],
    [{ uriRe: () => /myapp:[^\s;]+/ }, '⟦my\x1b[01;31mapp:a\x1b[mb⟧\x1b[0;1m', ['myapp:ab']],
    [{ schemelessUriRe: () => /\w+\.lan/ }, '\x1b[32m⟦nas.lan⟧\x1b[0m', ['http://nas.lan']],
    [
      tickets,
      '\x1b[1m⟦BUG-1⟧\x1b[0m \x1b[1m⟦BUG-\x1b[4m2⟧',
      ['https://bugs.example/BUG-1', 'https://bugs.example/BUG-2'],
    ],
    [{ schemelessUriRe: () => /go\/(?<readOn>)/ }, '\x1b[1m⟦go\x1b[0m/a\x1b[1mb⟧\x1b[0m.', ['http://go/ab']],
    [{ uricSet: () => '^\\s' }, '⟦http://a/b⟧\x1b[0m c', ['http://a/b']],
    [
      { uriRe: (parent) => new RegExp(`${parent().source}|myapp:\\S+`, 'i') },
      'a\x1b[1m⟦tel:5550100⟧ ⟦myapp:a⟧\x1b[0m',
      ['tel:5550100', 'myapp:a'],
    ],
  ])("a terminal's codes are no part of a subclass's link: %#", (hooks, marked, uris) => {
    expectsMarkedLinks(overriding(hooks))(marked);
    expect(urisIn(overriding(hooks), marked.replace(/[⟦⟧]/g, ''))).toEqual(uris);
  });

  test('a link that decruft rewrote spans its candidate', () => {
    const refang = (parent, text) => parent(text.replace('hxxp', 'http').replaceAll('[.]', '.'));
    const [match] = overriding({ decruft: refang }, { schemes: ['hxxp'] }).findAll(
      'at hxxp://a[.]example/x now',
    );
    expect([String(match.uri), match.text]).toEqual(['http://a.example/x', 'hxxp://a[.]example/x']);
  });

  test('recruft gets the escaped cruft of both ends', () => {
    const hooks = {
      uriRe: () => /<URL:.*?>/,
      recruft: (_, link, { before, after }) => `${before}|${link}|${after}`,
    };
    expect(overriding(hooks, () => 'L').find('a <URL:http://a/b.> c', escapeHtml).text).toBe(
      'a &lt;URL:|L|.&gt; c',
    );
  });

  test('cruft that holds the next link is not written twice', () => {
    expect(overriding({ uriRe: () => /x:\S+/ }, () => 'L').find('(x:a)(x:b).').text).toBe('(L)(L).');
  });

  test('isSchemed decides who gets a scheme', () => {
    const hooks = { ...tickets, schemelessUriRe: () => /bug:\w+/ };
    expect(urisIn(overriding(hooks), 'bug:a')).toEqual(['bug:a']);
    expect(urisIn(overriding({ ...hooks, isSchemed: () => false }), 'bug:a')).toEqual([
      'https://bugs.example/bug:a',
    ]);
  });

  test('schemelessToSchemed has defaults, and can be replaced', () => {
    const words = { schemelessUriRe: () => /\S+/ };
    expect(
      urisIn(overriding(words, { defaultScheme: 'https' }), 'ftp.a jo%@a a/@b localhost:81 //a tel:5550100'),
    ).toEqual([
      'ftp://ftp.a',
      'mailto:jo%25@a',
      'https://a/@b',
      'https://localhost:81',
      'https://a',
      'tel:5550100',
    ]);
    expect(urisIn(overriding(tickets), 'BUG-7')).toEqual(['https://bugs.example/BUG-7']);
  });

  test('pattern hooks are read once, after the fields of a subclass are set', () => {
    class Prefixed extends Finder {
      prefix = 'BUG';
      reads = 0;
      schemelessUriRe() {
        this.reads++;
        return new RegExp(`${this.prefix}\\d`);
      }
    }
    const finder = new Prefixed();
    expect([urisIn(finder, 'BUG1'), urisIn(finder, 'BUG2'), finder.reads]).toEqual([
      ['http://bug1'],
      ['http://bug2'],
      1,
    ]);
  });

  test.each([{ uriRe: () => 'x' }, { uricSet: () => 'z-a' }, { decruft: () => undefined }])(
    'a bad result is named',
    (hooks) => {
      expect(() => overriding(hooks).findAll('http://a')).toThrow(Object.keys(hooks)[0]);
    },
  );

  test.each([undefined, 'any', ['http', 's3']])(
    'the search by colons agrees with the general one for schemes %j',
    (schemes) => {
      const general = overriding(
        { uriRe: (parent) => new RegExp(`(?:${parent().source})`, parent().flags) },
        { schemes },
      );
      const shortcut = new Finder({ schemes });
      fc.assert(
        fc.property(proseWithLinks, (text) => {
          expect(shortcut.findAll(text)).toEqual(general.findAll(text));
        }),
      );
    },
  );
});

test.each([
  () => new Finder({ userInfo: 'no' }),
  () => new Finder().find('a', 1),
  () => new (class extends Finder {})(null),
  () => Object.assign(new Finder(), { uricSet: () => 1 }).findAll('a'),
  () => Object.assign(new Finder(), { schemelessUriRe: () => 'a' }).findAll('a'),
  () => escapeHtml(1),
])('%s is a bad argument', (action) => {
  expect(codeOf(action)).toBe('invalid-argument');
});

test.each([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['"', '&quot;'],
  ["'", '&#39;'],
])('escapeHtml escapes %s with no other markup beside it', (character, entity) => {
  expect(escapeHtml(`a${character}${character}`)).toBe(`a${entity}${entity}`);
});

test.each([2, 161, 162, 300])(
  'a list of the first %i default schemes is a copy of them, however long',
  (length) => {
    const schemes = [...Finder.defaultSchemes.slice(0, length), 'myapp'];
    expect(new Finder({ schemes }).findAll('aaas:1 aaas://a myapp:1').map(({ text }) => text)).toEqual([
      'aaas://a',
      'myapp:1',
    ]);
  },
);
