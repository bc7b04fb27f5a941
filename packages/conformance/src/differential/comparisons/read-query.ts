import { isDeepStrictEqual } from 'node:util';
import { Query, Uri } from '@urikit/uri';
import { askBoth, type Comparison } from '../comparison.js';
import { type Rule, tally, when } from '../explain.js';
import { QUERY } from '../generate.js';
import { type Answer, GUZZLE, PERL_URI } from '../original.js';

type Pairs = readonly (readonly [key: string, value: string | null])[];
type Read = readonly [query: string];

function pairsOf(answer: Answer): Pairs {
  return (answer ?? []).flatMap((key, index, all) =>
    index % 2 === 0 ? [[key ?? '', all[index + 1] ?? null] as const] : [],
  );
}

const sortedByKey = (pairs: Pairs): Pairs => pairs.toSorted(([a], [b]) => Number(a > b) - Number(a < b));

/** The pairs as the platform reads them. It cannot tell a bare key from an empty value, so the text has to. */
function platformPairs(query: string): Pairs {
  return query
    .split('&')
    .flatMap((pair) =>
      Array.from(
        new URLSearchParams(`&${pair}`),
        ([key, value]) => [key, pair.includes('=') ? value : null] as const,
      ),
    );
}

const GUZZLE_READ: readonly Rule<Read, Pairs>[] = [
  {
    name: 'empty-pairs',
    amend: ({ theirs }) => theirs.filter(([key, value]) => key !== '' || value !== null),
  },
  when(
    'pair-order',
    ({ input: [query], ours, theirs }) =>
      isDeepStrictEqual(sortedByKey(ours), sortedByKey(theirs)) &&
      isDeepStrictEqual(ours, platformPairs(query)),
  ),
];

/** Perl's reading, so that a rule can first check that the answer is the one which it expects. */
function perlPairs(query: string): Pairs {
  if (!query.includes('=')) return [];
  const pairs = query.replace(/[&;]+$/, '').split(/[&;]/);
  return pairs.flatMap((pair) => platformPairs(pair.includes('=') ? pair : `${pair}=`));
}

function perlReads(name: string, feature: RegExp): Rule<Read, Pairs> {
  return when(
    name,
    ({ input: [query], ours, theirs }) =>
      feature.test(query) &&
      isDeepStrictEqual(theirs, perlPairs(query)) &&
      isDeepStrictEqual(ours, platformPairs(query)),
  );
}

const PERL_READ: readonly Rule<Read, Pairs>[] = [
  perlReads('one-separator', /;/),
  perlReads('empty-pairs', /^&|&&/),
  perlReads('bare-keys', /(?:^|&)[^&=]+(?:&|$)/),
];

export const compareReadingQueries: Comparison = (inputs) => {
  const real = inputs.urls.flatMap((url) => Uri.parse(url)?.query ?? []);
  const reads = [...real, ...inputs.sample(QUERY)].map((query): Read => [query]);
  const read = { ours: ([query]: Read): Pairs => [...Query.parse(query)], theirs: pairsOf };
  return [
    tally(`read a query, ${GUZZLE.name}`, askBoth(GUZZLE, 'read-query', reads, read), GUZZLE_READ),
    tally(`read a query, ${PERL_URI.name}`, askBoth(PERL_URI, 'read-query', reads, read), PERL_READ),
  ];
};
