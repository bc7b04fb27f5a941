import * as hyperjump from '@hyperjump/uri';
import { Iri, isIri, isUri, normalizeUri, Query, Uri, UriNormalizer, UriResolver, UriTemplate } from 'urikit';
import fastUri from 'fast-uri';
import * as ufo from 'ufo';
import * as uriJs from 'uri-js';
import { parseTemplate } from 'url-template';
import { UNCLEAN } from '../inputs.js';
import { growth, type Job, race, repeated } from '../job.js';
import { over, read } from '../measure.js';

const REFERENCES = ['../img/logo.png', 'page.html', '/search?q=uri', '#top', '?page=2'];
const referenceFor = (index: number): string => REFERENCES[index % REFERENCES.length] ?? '';

type Parts = Partial<Record<'scheme' | 'host' | 'path' | 'query' | 'fragment', string>>;

function readParts({ scheme = '', host = '', path = '', query = '', fragment = '' }: Parts): number {
  return read(scheme) + read(host) + read(path) + read(query) + read(fragment);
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
        read(uri.getScheme()) +
        read(uri.getHost()) +
        read(uri.getPath()) +
        read(uri.getQuery()) +
        read(uri.getFragment())
      );
    }),
    {
      URL: over(urls, (text) => {
        const url = new URL(text);
        return (
          read(url.protocol) + read(url.hostname) + read(url.pathname) + read(url.search) + read(url.hash)
        );
      }),
      'fast-uri': over(urls, (text) => readParts(fastUri.parse(text))),
      '@hyperjump/uri': over(urls, (text) => orZero(() => readParts(hyperjump.parseUri(text)))),
      'uri-js': over(urls, (text) => readParts(uriJs.parse(text))),
      ufo: over(urls, (text) => {
        const { protocol: scheme, host, pathname: path, search: query, hash: fragment } = ufo.parseURL(text);
        return readParts({ scheme, host, path, query, fragment });
      }),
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
    over(values, (each) => read(ours.expand(each))),
    {
      'url-template': over(values, (each) => read(theirs.expand(each))),
    },
  );
}

export function uriJobs(urls: readonly string[]): Job[] {
  const amount = { calls: urls.length };
  // @hyperjump/uri takes no base that has a fragment.
  const absolute = urls.map((url) => url.replace(/#.*/, ''));
  const [bases, platformBases] = [urls.map((url) => new Uri(url)), urls.map((url) => new URL(url))];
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
      over(urls, (text) => read(new Uri(text).withPath('/docs/index.html').toString())),
      {
        URL: over(urls, (text) => {
          const url = new URL(text);
          url.pathname = '/docs/index.html';
          return read(url.href);
        }),
        'fast-uri': over(urls, (text) =>
          read(fastUri.serialize({ ...fastUri.parse(text), path: '/docs/index.html' })),
        ),
        'uri-js': over(urls, (text) =>
          read(uriJs.serialize({ ...uriJs.parse(text), path: '/docs/index.html' })),
        ),
      },
    ),
    race(
      'resolve from strings',
      amount,
      over(urls, (base, index) => read(UriResolver.resolve(base, referenceFor(index)).toString())),
      {
        URL: over(urls, (base, index) => read(new URL(referenceFor(index), base).href)),
        'fast-uri': over(urls, (base, index) =>
          orZero(() => read(fastUri.resolve(base, referenceFor(index)))),
        ),
        '@hyperjump/uri': over(urls, (base, index) =>
          orZero(() => read(hyperjump.resolveUri(referenceFor(index), absolute[index] ?? base))),
        ),
        'uri-js': over(urls, (base, index) => read(uriJs.resolve(base, referenceFor(index)))),
      },
    ),
    race(
      'resolve from a parsed base',
      amount,
      over(bases, (base, index) => read(UriResolver.resolve(base, referenceFor(index)).toString())),
      { URL: over(platformBases, (base, index) => read(new URL(referenceFor(index), base).href)) },
    ),
    race(
      'parse, withQueryValue, toString',
      amount,
      over(urls, (text) => read(new Uri(text).withQueryValue('q', 'two words').toString())),
      {
        URL: over(urls, (text) => {
          const url = new URL(text);
          url.searchParams.set('q', 'two words');
          return read(url.href);
        }),
      },
    ),
    race(
      'parse, withAppendedPath, toString',
      amount,
      over(urls, (text) => read(new Uri(text).withAppendedPath('/users/7').toString())),
      {
        ufo: over(urls, (text) => {
          const parts = ufo.parseURL(text);
          return read(
            ufo.stringifyParsedURL({ ...parts, pathname: ufo.joinURL(parts.pathname, '/users/7') }),
          );
        }),
        // It joins the strings, which is wrong where the base has a query or a fragment.
        'ufo, joinURL alone': over(urls, (text) => read(ufo.joinURL(text, '/users/7'))),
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
      over(urls, (text) => read(UriNormalizer.normalize(text).toString())),
      {
        '@hyperjump/uri': over(urls, (text) => orZero(() => read(hyperjump.normalizeUri(text)))),
        'fast-uri': over(urls, (text) => read(fastUri.normalize(text))),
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
