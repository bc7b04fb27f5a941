import * as hyperjump from '@hyperjump/uri';
import { Iri, isIri, isUri, normalizeUri, Query, Uri, UriNormalizer, UriResolver, UriTemplate } from 'urikit';
import fastUri from 'fast-uri';
import * as uriJs from 'uri-js';
import { parseTemplate } from 'url-template';
import { UNCLEAN } from '../inputs.js';
import { growth, type Job, race, repeated } from '../job.js';
import { over } from '../measure.js';

const REFERENCES = ['../img/logo.png', 'page.html', '/search?q=uri', '#top', '?page=2'];
const referenceFor = (index: number): string => REFERENCES[index % REFERENCES.length] ?? '';

type Parts = Partial<Record<'scheme' | 'host' | 'path' | 'query' | 'fragment', string>>;

function partsLength({ scheme = '', host = '', path = '', query = '', fragment = '' }: Parts): number {
  return scheme.length + host.length + path.length + query.length + fragment.length;
}

/** @hyperjump/uri repairs nothing, and throws on the few URLs that need it. */
function orZero(work: () => number): number {
  try {
    return work();
  } catch {
    return 0;
  }
}

function parseJob(name: string, urls: readonly string[]): Job {
  return race(
    name,
    { calls: urls.length },
    over(urls, (text) => {
      const uri = new Uri(text);
      return (
        uri.getScheme().length +
        uri.getHost().length +
        uri.getPath().length +
        uri.getQuery().length +
        uri.getFragment().length
      );
    }),
    {
      URL: over(urls, (text) => {
        const url = new URL(text);
        return (
          url.protocol.length +
          url.hostname.length +
          url.pathname.length +
          url.search.length +
          url.hash.length
        );
      }),
      'fast-uri': over(urls, (text) => partsLength(fastUri.parse(text))),
      '@hyperjump/uri': over(urls, (text) => orZero(() => partsLength(hyperjump.parseUri(text)))),
      'uri-js': over(urls, (text) => partsLength(uriJs.parse(text))),
    },
  );
}

function templateJob(): Job {
  const text = 'https://api.example.com/repos/{owner}/{repo}/issues{/number}{?labels,page,q}';
  const values = Array.from({ length: 10_000 }, (_, number) => ({
    owner: `team-${number}`,
    repo: 'tools',
    number,
    labels: ['bug', 'ui'],
    q: 'two words',
  }));
  const [ours, theirs] = [new UriTemplate(text), parseTemplate(text)];
  return race(
    'expand a template',
    { calls: values.length },
    over(values, (each) => ours.expand(each).length),
    {
      'url-template': over(values, (each) => theirs.expand(each).length),
    },
  );
}

export function uriJobs(urls: readonly string[]): Job[] {
  const amount = { calls: urls.length };
  return [
    parseJob('parse and read five parts', urls),
    // Through JSON, to be flat strings as those from a file are.
    ...Object.entries(UNCLEAN).map(([kind, spoil]) =>
      parseJob(
        `parse URLs with ${kind}`,
        JSON.parse(JSON.stringify(urls.slice(0, 10_000).map(spoil))) as string[],
      ),
    ),
    race(
      'parse, withPath, toString',
      amount,
      over(urls, (text) => new Uri(text).withPath('/docs/index.html').toString().length),
      {
        URL: over(urls, (text) => {
          const url = new URL(text);
          url.pathname = '/docs/index.html';
          return url.href.length;
        }),
        'fast-uri': over(
          urls,
          (text) => fastUri.serialize({ ...fastUri.parse(text), path: '/docs/index.html' }).length,
        ),
        'uri-js': over(
          urls,
          (text) => uriJs.serialize({ ...uriJs.parse(text), path: '/docs/index.html' }).length,
        ),
      },
    ),
    race(
      'resolve from strings',
      amount,
      over(urls, (base, index) => UriResolver.resolve(base, referenceFor(index)).toString().length),
      {
        URL: over(urls, (base, index) => new URL(referenceFor(index), base).href.length),
        'fast-uri': over(urls, (base, index) =>
          orZero(() => fastUri.resolve(base, referenceFor(index)).length),
        ),
        '@hyperjump/uri': over(urls, (base, index) =>
          orZero(() => hyperjump.resolveUri(referenceFor(index), base.replace(/#.*/, '')).length),
        ),
        'uri-js': over(urls, (base, index) => uriJs.resolve(base, referenceFor(index)).length),
      },
    ),
    race(
      'parse, withQueryValue, toString',
      amount,
      over(urls, (text) => new Uri(text).withQueryValue('q', 'two words').toString().length),
      {
        URL: over(urls, (text) => {
          const url = new URL(text);
          url.searchParams.set('q', 'two words');
          return url.href.length;
        }),
      },
    ),
    race(
      'isUri',
      amount,
      over(urls, (text) => Number(isUri(text))),
      {
        '@hyperjump/uri': over(urls, (text) => Number(hyperjump.isUri(text))),
      },
    ),
    race(
      'normalize',
      amount,
      over(urls, (text) => UriNormalizer.normalize(text).toString().length),
      {
        '@hyperjump/uri': over(urls, (text) => orZero(() => hyperjump.normalizeUri(text).length)),
        'fast-uri': over(urls, (text) => fastUri.normalize(text).length),
      },
    ),
    templateJob(),
    growth(
      'growth: strict grammar and Iri',
      (text) =>
        Number(isUri(text)) + Number(isIri(text)) + normalizeUri(text).length + Iri.fromUri(text).path.length,
      {
        escapes: repeated('%C3%A9', 'http://h/'),
        'a/../': repeated('a/../', 'http://h/'),
      },
    ),
    growth('growth: templates', (text) => new UriTemplate(text).expand({ a: 'x y' }).length, {
      '{/a}': repeated('{/a}'),
      literal: repeated('é'),
    }),
    growth('growth: parse', (text) => new Uri(text).path.length, {
      'a data URI': repeated('QUJD', 'data:;base64,'),
      'a path to repair': repeated('a b%', '/'),
    }),
    growth(
      'growth: resolve and normalize',
      (text) => UriNormalizer.normalize(UriResolver.resolve('http://h/a/b', text), 255).path.length,
      {
        '../': repeated('../'),
        'a/../': repeated('a/../'),
        '%7e': repeated('%7e'),
      },
    ),
    growth(
      'growth: query',
      (text) =>
        new Uri(text).withQueryValue('a', 1).getQuery().length +
        Query.parse(text, { maxPairs: Infinity }).keys().length,
      {
        'many pairs': repeated('a=1&b=%20&', '?'),
        'one long value': repeated('x+', '?b='),
      },
    ),
  ];
}
