import assert from 'node:assert/strict';
import { Finder, linkify, type Match, SchemelessFinder } from '@urikit/find';
import { Uri } from '@urikit/uri';
import fc from 'fast-check';
import { invariant, madeOf, type Target } from '../target.js';

// prettier-ignore
const TEXT = madeOf([
  'http://', 'https://a.example', 'https://a.example/', 'FTP://h/', 'x+y://', 'file:///', 'mailto:', 'tel:+1555', 'urn:ab:', 'data:,',
  'javascript:', 'www.', 'example.com', '.org', '.md', 'jo@', '192.0.2.1', '[::1]', 'a', '0100', ':', ':80', '/', '?', '#', '=', '.',
  ',', '-', '_', '**', '~', ' ', ' ', '\n', '\r\n', '(', ')', '[', ']', '](', ']: ', '[/', '{', '}', '<', '<URL:', '>', '"', "'",
  '|', '`', '\\', '“', '”', '。', '（', '）', '中文', 'é', '😀', '\ud83d', '\u202e', '\x1b[0m', '\x1b]8;;', '\x07', '%', '%41', '&gt;', '&', ';', '.info', ' = ', 'a,b\n',
], 24);
const FINDERS = {
  plain: new Finder(),
  anyScheme: new Finder({ schemes: 'any' }),
  schemeless: new SchemelessFinder(),
  // So short that a stream has to let go of text all the time.
  short: new SchemelessFinder({ maxLength: 24 }),
};
const SCAN = fc.tuple(fc.constantFrom(...(Object.keys(FINDERS) as (keyof typeof FINDERS)[])), TEXT);

function* chunksOf(text: string, size: number): Generator<string> {
  for (let start = 0; start < text.length; start += size) yield text.slice(start, start + size);
}

export const finderTarget: Target = {
  'matches are slices, in order': invariant(SCAN, ([name, text]) => {
    let previousEnd = 0;
    for (const { start, end, text: link } of FINDERS[name].findAll(text)) {
      assert.ok(previousEnd <= start && start < end);
      assert.equal(link, text.slice(start, end));
      previousEnd = end;
    }
  }),
  'a link is absolute, no script, and free of controls': invariant(SCAN, ([name, text]) => {
    for (const { uri, text: link } of FINDERS[name].findAll(text)) {
      assert.ok(uri.isAbsolute() && uri.scheme !== 'javascript');
      assert.deepEqual(new Uri(uri.toString()), uri);
      // A colour code may interrupt a link.
      assert.doesNotMatch(link.replaceAll('\x1b[0m', ''), /[<>`\\\x1b\x07\p{Bidi_Control}]/u);
    }
  }),
  'find and partition keep the text': invariant(SCAN, ([name, text]) => {
    const segments = FINDERS[name].partition(text);
    assert.equal(segments.map((segment) => segment.text).join(''), text);
    assert.deepEqual(FINDERS[name].find(text), {
      text,
      count: segments.filter(({ type }) => type === 'uri').length,
    });
  }),
  'stream equals findAll': invariant(
    fc.tuple(SCAN, fc.integer({ min: 1, max: 30 })),
    async ([[name, text], size]) => {
      const streamed: Match[] = [];
      for await (const match of FINDERS[name].stream(chunksOf(text, size))) streamed.push(match);
      assert.deepEqual(streamed, FINDERS[name].findAll(text));
    },
  ),
  'linkify writes no markup but its anchors': invariant(TEXT, (text) => {
    assert.doesNotMatch(linkify(text).replace(/<a href="[^"<>]*">([^<>]*)<\/a>/g, '$1'), /[<>"]/);
  }),
};
