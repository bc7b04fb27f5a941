import { Finder } from '@urikit/find';
import { Autolinker } from 'autolinker';
import { LinkifyIt } from 'linkify-it';
import * as linkifyjs from 'linkifyjs';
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
  emoji: repeated('😀'),
  'a URL, then emoji': repeated('😀', URL_START),
};

export function findJobs(documents: readonly string[]): Job[] {
  const amount = { characters: documents.reduce((sum, document) => sum + document.length, 0) };
  const finder = new Finder();
  const strictLinkifyIt = new LinkifyIt({ fuzzyLink: false, fuzzyEmail: false });
  const strictAutolinker = new Autolinker({
    urls: { schemeMatches: true, tldMatches: false, ipV4Matches: false },
    email: false,
    phone: false,
  });
  return [
    race(
      'Finder.findAll',
      amount,
      over(documents, (text) => finder.findAll(text).length),
      {
        'linkify-it': over(documents, (text) => strictLinkifyIt.match(text)?.length ?? 0),
        linkifyjs: over(documents, (text) => linkifyjs.find(text, 'url').length),
        autolinker: over(documents, (text) => strictAutolinker.parse(text).length),
      },
    ),
    growth('growth: Finder', (text) => finder.findAll(text).length, HOSTILE_SHAPES),
  ];
}
