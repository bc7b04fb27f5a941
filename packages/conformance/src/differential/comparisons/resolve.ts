import { domainToASCII } from 'node:url';
import { UriResolver } from '@urikit/uri';
import {
  askBoth,
  type Comparison,
  parsedAlike,
  type Text,
  textOf,
  unlessRefused,
  zip,
} from '../comparison.js';
import { type Rule, type Tally, tally, when } from '../explain.js';
import { NEIGHBOUR, REFERENCE } from '../generate.js';
import { GUZZLE, type Original, PERL_URI } from '../original.js';
import { climbsAboveRoot, merged, type Parts, split, withoutDotSegments } from '../rfc.js';
import { HOST_ESCAPES, PORT_FORM, rewrite } from '../uri-rule.js';

type Input = readonly [base: string, reference: string];
type ResolveRule = Rule<Input, Text>;

const targetOf = ([base, reference]: Input): Parts => merged(split(base), split(reference));

const SHARED_RULES: readonly ResolveRule[] = [
  when('missing-host', ({ input, ours }) => ours === null && targetOf(input).host === ''),
  when('bad-host', ({ input, ours }) => ours === null && domainToASCII(split(input[1]).host ?? 'h') === ''),
  rewrite('base-fragment', (_, [, reference]) => (/^(?:\?[^#]*)?$/.test(reference) ? { fragment: '' } : {})),
  // A reference such as `//h:80` learns only from its base that its port is the default, and how to read its host.
  PORT_FORM,
  HOST_ESCAPES,
];

const GUZZLE_RULES: readonly ResolveRule[] = [
  ...SHARED_RULES,
  rewrite('above-the-root', (_, input) => {
    const { path } = targetOf(input);
    const isRootless = !path.startsWith('/') && path.includes('/..');
    const isKept = split(input[1]).path === '';
    return !isKept && (isRootless || climbsAboveRoot(path)) ? { path: withoutDotSegments(path) } : {};
  }),
];

const PERL_RULES: readonly ResolveRule[] = [
  ...SHARED_RULES,
  rewrite('dot-segments', ({ path }, [, reference]) =>
    split(reference).path === '' ? {} : { path: withoutDotSegments(path) },
  ),
];

export const compareResolving: Comparison = (inputs) => {
  const run = (original: Original, rules: readonly ResolveRule[]): Tally => {
    const references = parsedAlike(original, inputs.sample(REFERENCE));
    const questions = [inputs.sample(NEIGHBOUR), inputs.urls.filter((_, index) => index % 5 === 0)].flatMap(
      (bases) => zip(parsedAlike(original, bases), references),
    );
    const pairs = askBoth<Input, Text>(original, 'resolve', questions, {
      ours: ([base, reference]) => unlessRefused(() => UriResolver.resolve(base, reference)),
      theirs: textOf,
    });
    return tally(`resolve, ${original.name}`, pairs, rules);
  };
  return [run(GUZZLE, GUZZLE_RULES), run(PERL_URI, PERL_RULES)];
};
