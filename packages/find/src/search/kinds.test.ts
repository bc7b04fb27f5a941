import { describe, expect, test } from '@jest/globals';
import { uri } from '@urikit/uri';
import fc from 'fast-check';
import { madeOf } from '../../../uri/src/testing/arbitraries.js';
import { codeOf } from '../../../uri/src/testing/errors.js';
import { anyOf, Finder, linkify, linkifyParts, SchemelessFinder } from '../index.js';
import { proseWithLinks } from '../testing/arbitraries.js';
import { expectsMarkedLinks } from '../testing/marked.js';

const kinds = {
  slack: { pattern: /<@(?<id>U\d+)>/, toUri: ({ groups }) => `/people/${groups.id}` },
  team: { pattern: /(?<!\S)@\w+/, toUri: ({ text }) => (text === '@core' ? '/teams/core' : null) },
  mention: { pattern: /(?<!\S)@(?<user>[\w.]+)/, toUri: ({ groups }) => uri`/users/${groups.user}` },
  pull: { pattern: /(?<=\bPR )\d+/, toUri: ({ text }) => `/pull/${text}` },
  bug: {
    pattern: anyOf(/\bBUG-\d+/, /\bbug#\d+/i),
    toUri: ({ text }) => new URL(`https://bugs.example/${text.slice(4)}`),
  },
  doi: { pattern: /\bdoi:10\.\d+\/(?<readOn>)/, toUri: ({ text }) => `https://doi.org/${text.slice(4)}` },
  wiki: { pattern: /https:\/\/wiki\.example\.com(?:\/\w+)?/, toUri: () => '/wiki' },
  run: { pattern: /run:\S+/, toUri: ({ text }) => text.slice(4) },
};
const finder = new SchemelessFinder({ kinds });
const found = (text, by = finder) =>
  by.findAll(text).map((match) => [match.kind, match.text, String(match.uri)]);

test.each([
  ['PR 12', ['pull', '12', '/pull/12']],
  ['hi <@U123>', ['slack', '<@U123>', '/people/U123']],
  ['@core', ['team', '@core', '/teams/core']],
  ['@jo.', ['mention', '@jo.', '/users/jo.']],
  ['(doi:10.1000/a_(b)).', ['doi', 'doi:10.1000/a_(b)', 'https://doi.org/10.1000/a_(b)']],
  ['Bug#7', ['bug', 'Bug#7', 'https://bugs.example/7']],
  ['BUG-42.md', ['bug', 'BUG-42', 'https://bugs.example/42']],
  ['https://wiki.example.com/a', ['wiki', 'https://wiki.example.com/a', '/wiki']],
])('%s has a link of a kind', (text, want) => {
  expect(found(text)).toEqual([want]);
});

test.each([
  'BUG-42@example.com',
  'BUG-42.example.com/a',
  'https://wiki.example.com.example.org/a',
  'https://example.com/BUG-1',
])('no kind cuts %s', (text) => {
  expect(finder.findAll(text)).toStrictEqual(new SchemelessFinder().findAll(text));
});

test.each(['run:javascript:alert(1)', 'run://exa^mple', '@..', 'run:javascript:⟦BUG-1⟧'])(
  'what leads nowhere safe is no link: %s',
  expectsMarkedLinks(finder),
);

test('the hooks isFalseAlarm and toUri have their say, and the others have none', () => {
  class Chat extends SchemelessFinder {
    isFalseAlarm(text, around) {
      return text === '13' || super.isFalseAlarm(text, around);
    }
    toUri(text) {
      return super.toUri(text).withFragment('chat');
    }
    decruft() {
      return '';
    }
    schemelessToSchemed() {
      return 'https://wrong.example';
    }
  }
  const file = { pattern: /setup\.py/, toUri: () => '/file' };
  expect(found('PR 12, PR 13, setup.py', new Chat({ kinds: { ...kinds, file } }))).toEqual([
    ['pull', '12', '/pull/12#chat'],
    ['file', 'setup.py', '/file#chat'],
  ]);
});

test("a subclass's refused match gives way to the standard link at its place", () => {
  class Choosy extends SchemelessFinder {
    schemelessUriRe() {
      return anyOf(super.schemelessUriRe(), /example\.com\/\d+/);
    }
    isFalseAlarm(text) {
      return text === 'example.com/1';
    }
  }
  expectsMarkedLinks(new Choosy())('⟦example.com/1/a⟧ ⟦example.com/2⟧/a');
});

test('only the segments and parts of a kind have one, and the options get it', () => {
  const text = 'PR 1 example.com';
  expect(
    [finder.partition(text), linkifyParts(text, { finder })].map((all) =>
      all.map((each) => 'kind' in each && each.kind),
    ),
  ).toEqual(Array(2).fill([false, 'pull', false, false]));
  const name = (_uri, _text, kind) => kind;
  expect(
    linkify('PR 1', {
      finder,
      className: name,
      rel: name,
      target: name,
      linkText: name,
      attributes: (...all) => ({ title: name(...all) }),
    }),
  ).toBe('PR <a href="/pull/1" class="pull" target="pull" rel="pull" title="pull">pull</a>');
});

describe('the option', () => {
  class Own extends Finder {}

  test.each([[null], ['a'], [['a']], [{ a: /a/ }], [{ a: { pattern: 'a', toUri: String } }]])(
    "%p is refused, but may be a subclass's own",
    (given) => {
      expect(codeOf(() => new Finder({ kinds: given }))).toBe('invalid-argument');
      expect(new Own({ kinds: given }).findAll('a https://example.com')).toHaveLength(1);
    },
  );

  test('a bad kind beside a good one is refused in a subclass too', () => {
    expect(() => new Own({ kinds: { ...kinds, bad: { pattern: /a/ } } })).toThrow(/kind bad/);
  });
});

const chat = fc
  .array(
    fc.oneof(
      proseWithLinks,
      madeOf(
        [
          'PR ',
          '12',
          '@',
          'core',
          'BUG-4',
          '<@U1>',
          'doi:10.1/',
          ' ',
          '.com',
          '`',
          '`',
          '```',
          '\n',
          '\n\n',
          'who.int',
          '~~~',
        ],
        8,
      ),
    ),
    { maxLength: 3 },
  )
  .map((pieces) => pieces.join(''));

test('a stream gives what the whole text gives', async () => {
  await fc.assert(
    fc.asyncProperty(chat, fc.integer({ min: 1, max: 9 }), async (text, size) => {
      const streamed = [];
      for await (const match of finder.stream(text.match(new RegExp(`[^]{1,${size}}`, 'g')) ?? []))
        streamed.push(match);
      expect(streamed).toStrictEqual(finder.findAll(text));
    }),
  );
});

test('under partial, each link in a prefix is one of the whole text', () => {
  let shown = 0;
  fc.assert(
    fc.property(chat, fc.constantFrom(finder, undefined), fc.boolean(), (text, chosen, skipCode) => {
      const linksIn = (given, partial) =>
        linkifyParts(given, { finder: chosen, skipCode, partial, offsets: true }).flatMap(
          ({ href, start, end }) => (href === undefined ? [] : `${start} ${end} ${href}`),
        );
      const whole = linksIn(text, false);
      for (let length = 0; length <= text.length; length++) {
        const links = linksIn(text.slice(0, length), true);
        shown += links.length;
        expect([length, links]).toEqual([length, links.filter((link) => whole.includes(link))]);
      }
    }),
  );
  expect(shown).toBeGreaterThan(20);
});
