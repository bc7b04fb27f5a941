import { DelimitedFinder, extractUrls, Finder, linkify, SchemelessFinder, URL_SEARCH_RE } from 'urikit';
import { Autolinker } from 'autolinker';
import { LinkifyIt } from 'linkify-it';
import * as linkifyjs from 'linkifyjs';
import type { Corpus } from '../corpus.js';
import { chatMessages, messagesEndingIn, nonLatinDocuments, shortMessages } from '../inputs.js';
import { growth, type Job, race, repeated, type Shape } from '../job.js';
import { over } from '../measure.js';

const URL_START = 'http://example.com/a';

/** Each of these has made some linkifier hang. */
const HOSTILE_SHAPES: Readonly<Record<string, Shape>> = {
  'a.a~': repeated('a.a~'),
  'mailto:': repeated('mailto:'),
  'http://': repeated('http://'),
  'short addresses': repeated('a@b.co '),
  'dotted labels': repeated('ab.'),
  'dotted labels after a scheme': repeated('ab.', 'http://'),
  'hosts that are too long': repeated(`http://${'a'.repeat(2049)}/`),
  letters: repeated('a'),
  'a URL, then dots': repeated('.', URL_START),
  'a URL, then commas': repeated(',', URL_START),
  'a URL, then *': repeated('*', URL_START),
  'a URL, then )': repeated(')', URL_START),
  '<': repeated('<'),
  '[': repeated('['),
  '(': repeated('('),
  '(http://a.b)': repeated('(http://a.b)'),
  '<http://a.b and a line break': repeated('<http://a.b\n'),
  '[http://a.b and a title': repeated('[http://a.b x '),
  'a.com~': repeated('a.com~'),
  'dotted top-level domains': repeated('com.'),
  'links with colour codes': repeated('http://a\x1b[1m)'),
  'links in open brackets': repeated('http://a/['),
  'a URL, then [a]': repeated('[a]', URL_START),
  'a URL, then quotes': repeated(`='a"`, URL_START),
  'rows of links': repeated('http://a/b,c\n'),
  'file names': repeated('a.md '),
  'signs before an @': repeated(`${'a-='.repeat(80)}@b.co `),
  'www. and a hyphen': repeated('www.a-'),
  logins: repeated('http://a:a@'),
  emoji: repeated('😀'),
  'a URL, then emoji': repeated('😀', URL_START),
};

function races(kind: string, documents: readonly string[]): Job[] {
  const amount = { characters: documents.reduce((sum, document) => sum + document.length, 0) };
  const finder = new Finder();
  const strictLinkifyIt = new LinkifyIt({ fuzzyLink: false, fuzzyEmail: false });
  const strictAutolinker = new Autolinker({
    urls: { schemeMatches: true, tldMatches: false, ipV4Matches: false },
    email: false,
    phone: false,
  });
  const schemeless = new SchemelessFinder();
  const fuzzyLinkifyIt = new LinkifyIt({ fuzzyLink: true, fuzzyEmail: true });
  const fuzzyAutolinker = new Autolinker({ phone: false });
  return [
    race(
      `Finder.findAll on ${kind}`,
      amount,
      over(documents, (text) => finder.findAll(text).length),
      {
        'linkify-it': over(documents, (text) => strictLinkifyIt.match(text)?.length ?? 0),
        linkifyjs: over(documents, (text) => linkifyjs.find(text, 'url').length),
        autolinker: over(documents, (text) => strictAutolinker.parse(text).length),
      },
    ),
    race(
      `SchemelessFinder.findAll on ${kind}`,
      amount,
      over(documents, (text) => schemeless.findAll(text).length),
      {
        'linkify-it': over(documents, (text) => fuzzyLinkifyIt.match(text)?.length ?? 0),
        linkifyjs: over(documents, (text) => linkifyjs.find(text).length),
        autolinker: over(documents, (text) => fuzzyAutolinker.parse(text).length),
      },
    ),
  ];
}

export function findJobs({ documents, urls }: Corpus): Job[] {
  const [finder, schemeless, delimited] = [new Finder(), new SchemelessFinder(), new DelimitedFinder()];
  const everyUrl = new RegExp(URL_SEARCH_RE, 'g');
  return [
    ...races('documents', documents),
    ...races('chat messages', chatMessages(urls)),
    ...races('short messages with no link', shortMessages(20_000)),
    ...races('short messages that end in a link', messagesEndingIn(urls.slice(0, 20_000))),
    ...races('non-Latin text', nonLatinDocuments(urls)),
    growth('growth: Finder', (text) => finder.findAll(text).length, HOSTILE_SHAPES),
    growth('growth: SchemelessFinder', (text) => schemeless.findAll(text).length, HOSTILE_SHAPES),
    growth('growth: DelimitedFinder', (text) => delimited.find(text).count, HOSTILE_SHAPES),
    growth('growth: extractUrls', (text) => extractUrls(text).length, HOSTILE_SHAPES),
    growth('growth: URL_SEARCH_RE', (text) => text.match(everyUrl)?.length ?? 0, HOSTILE_SHAPES),
    growth('growth: linkify', (text) => linkify(text).length, HOSTILE_SHAPES),
  ];
}
