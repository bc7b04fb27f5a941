import { Query, Uri } from '@urikit/uri';
import fc from 'fast-check';
import { askBoth, type Comparison, type Text, textOf } from '../comparison.js';
import { type Rule, tally } from '../explain.js';
import { PLAIN_KEY, PLAIN_TEXT, QUERY } from '../generate.js';
import { GUZZLE, PERL_URI } from '../original.js';

type Build = readonly [key: string, first: string, second: string];
type Edit = readonly [query: string, key: string, value: string];

const escapeAll = (text: string, characters: RegExp): string =>
  text.replace(characters, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);

const PERL_BUILD: readonly Rule<Build, Text>[] = [
  { name: 'space-as-escape', amend: ({ theirs }) => theirs?.replaceAll('+', '%20') ?? null },
  { name: 'values-are-data', amend: ({ theirs }) => theirs && escapeAll(theirs, /[!'()*]/g) },
];

const hasKey = (pair: string, key: string): boolean => new URLSearchParams(`&${pair}`).has(key);

/** Guzzle puts the new pair last. */
const cutLastPair = (query: Text): [rest: string[], last: string] => {
  const pairs = (query ?? '').split('&');
  return [pairs.slice(0, -1), pairs.at(-1) ?? ''];
};

const GUZZLE_EDIT: readonly Rule<Edit, Text>[] = [
  {
    name: 'values-are-data',
    amend({ input: [, key, value], theirs }) {
      const [rest, last] = cutLastPair(theirs);
      const escaped = escapeAll(last, /[!$'()*+,;:@/?]/g);
      // Guzzle takes an escape in a key or a value to be one already.
      const hasEscape = /%[\da-f]{2}/i.test(`${key} ${value}`);
      const pair = hasEscape
        ? escapeAll([key, value].map(encodeURIComponent).join('='), /[!'()*]/g)
        : escaped;
      return [...rest, pair].join('&');
    },
  },
  {
    name: 'plus-is-space',
    amend({ input: [query, key], theirs }) {
      if (!/[+ ]/.test(key)) return theirs;
      const others = query === '' ? [] : query.split('&').filter((pair) => !hasKey(pair, key));
      return [...others, cutLastPair(theirs)[1]].join('&');
    },
  },
  {
    name: 'pair-order',
    amend({ input: [query, key], theirs }) {
      const [rest, last] = cutLastPair(theirs);
      const place = query.split('&').findIndex((pair) => hasKey(pair, key));
      return place < 0 ? theirs : rest.toSpliced(place, 0, last).join('&');
    },
  },
];

export const compareWritingQueries: Comparison = (inputs) => {
  const builds: Build[] = inputs.sample(fc.tuple(PLAIN_KEY, PLAIN_TEXT, PLAIN_TEXT));
  const build = { ours: ([key, ...values]: Build): Text => Query.build({ [key]: values }), theirs: textOf };
  const edits: Edit[] = inputs.sample(fc.tuple(QUERY, PLAIN_KEY, PLAIN_TEXT));
  const edit = {
    ours: ([query, key, value]: Edit): Text => new Uri(`/?${query}`).withQueryValue(key, value).getQuery(),
    theirs: textOf,
  };
  return [
    tally(`build a query, ${GUZZLE.name}`, askBoth(GUZZLE, 'build-query', builds, build), []),
    tally(`build a query, ${PERL_URI.name}`, askBoth(PERL_URI, 'build-query', builds, build), PERL_BUILD),
    tally(`set a query value, ${GUZZLE.name}`, askBoth(GUZZLE, 'set-value', edits, edit), GUZZLE_EDIT),
  ];
};
