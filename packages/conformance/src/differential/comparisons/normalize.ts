import { UriNormalizer } from '@urikit/uri';
import { askBoth, type Comparison, parsedAlike, type Text, textOf, unlessRefused } from '../comparison.js';
import { type Rule, type Tally, tally } from '../explain.js';
import { REFERENCE } from '../generate.js';
import { GUZZLE, type Original, PERL_URI } from '../original.js';
import {
  climbsAboveRoot,
  hasDotSegments,
  join,
  lowerCaseHost,
  split,
  WEB_SCHEME,
  withoutDotSegments,
} from '../rfc.js';
import { rewrite } from '../uri-rule.js';

type Input = readonly [text: string, flags: string];

const has = ([, flags]: Input, flag: number): boolean => (Number(flags) & flag) !== 0;

function normalEscapes(text: string, input: Input): string {
  return text.replace(/%[\da-f]{2}/gi, (escape) => {
    const character = String.fromCharCode(parseInt(escape.slice(1), 16));
    if (has(input, UriNormalizer.DECODE_UNRESERVED_CHARACTERS) && /[\w.~-]/.test(character)) return character;
    return has(input, UriNormalizer.CAPITALIZE_PERCENT_ENCODING) ? escape.toUpperCase() : escape;
  });
}

/** The path of the input by RFC 3986 section 6.2.2, kept from turning into a host. */
function normalPath(input: Input): string {
  const { host, path } = split(input[0]);
  const plain = withoutDotSegments(normalEscapes(path, input));
  const joined = has(input, UriNormalizer.REMOVE_DUPLICATE_SLASHES) ? plain.replace(/\/+/g, '/') : plain;
  return host === undefined && joined.startsWith('//') ? `/.${joined}` : joined;
}

const EMPTY_PATH: Rule<Input, Text> = rewrite('empty-path', ({ scheme = '', host, path }, input) =>
  has(input, UriNormalizer.CONVERT_EMPTY_PATH) && WEB_SCHEME.test(scheme) && host && !path
    ? { path: '/' }
    : {},
);

const GUZZLE_RULES: readonly Rule<Input, Text>[] = [
  {
    name: 'path-stays-a-path',
    amend({ input, theirs }) {
      const parts = split(input[0]);
      const looksLikeHost = parts.host === undefined && withoutDotSegments(parts.path).startsWith('//');
      if (theirs !== null || !looksLikeHost) return theirs;
      return join({ ...parts, path: normalPath(input), query: normalEscapes(parts.query, input) });
    },
  },
  rewrite('escapes-everywhere', ({ userInfo, host, fragment }, input) => ({
    userInfo: normalEscapes(userInfo, input),
    host: host && lowerCaseHost(normalEscapes(host, input)),
    fragment: normalEscapes(fragment, input),
  })),
  EMPTY_PATH,
  rewrite('above-the-root', (_, input) => {
    const path = normalEscapes(split(input[0]).path, input);
    const applies =
      has(input, UriNormalizer.REMOVE_DOT_SEGMENTS) && path.startsWith('/') && climbsAboveRoot(path);
    return applies ? { path: normalPath(input) } : {};
  }),
  rewrite('rootless-path', (_, input) => {
    const { scheme, path } = split(input[0]);
    return scheme !== undefined && !path.startsWith('/') && hasDotSegments(path) ? { path } : {};
  }),
];

const PERL_RULES: readonly Rule<Input, Text>[] = [
  EMPTY_PATH,
  rewrite('lower-case', ({ host }) => ({ host: host && lowerCaseHost(host) })),
  rewrite('file-slashes', ({ path }, [text]) =>
    /^file:(?!\/)/.test(text) ? { host: undefined, path: path.slice(1) } : {},
  ),
  rewrite('dot-segments', ({ path }, input) =>
    path.startsWith('/') && hasDotSegments(path) ? { path: normalPath(input) } : {},
  ),
];

export const compareNormalizing: Comparison = (inputs) => {
  const run = (
    original: Original,
    flags: (index: number) => number,
    rules: readonly Rule<Input, Text>[],
  ): Tally => {
    const texts = parsedAlike(original, [...inputs.urls, ...inputs.sample(REFERENCE)]);
    const questions = texts.map((text, index): Input => [text, String(flags(index))]);
    const pairs = askBoth(original, 'normalize', questions, {
      ours: ([text, chosen]) => unlessRefused(() => UriNormalizer.normalize(text, Number(chosen))),
      theirs: textOf,
    });
    return tally(`normalize, ${original.name}`, pairs, rules);
  };
  return [
    // Guzzle has the same eight flags, so it gets every mix of them in turn.
    run(GUZZLE, (index) => index % 256, GUZZLE_RULES),
    run(PERL_URI, () => UriNormalizer.PRESERVING_NORMALIZATIONS, PERL_RULES),
  ];
};
