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
import { type Rule, tally, when } from '../explain.js';
import { NEIGHBOUR } from '../generate.js';
import { GUZZLE, type Original, PERL_URI } from '../original.js';
import { hasDotSegments, join, resolved, split, withoutDotSegments } from '../rfc.js';

type Input = readonly [base: string, target: string];

const plain = (uri: string): string => join({ ...split(uri), path: withoutDotSegments(split(uri).path) });

/** An empty reference keeps a base's dot segments, so the new name at the end rules that spelling out. */
function plainBase(uri: string): string {
  const parts = split(uri);
  if (!hasDotSegments(parts.path)) return uri;
  return join({ ...parts, path: withoutDotSegments(parts.path.replace(/[^/]*$/, 'no-target')) });
}

function leadsBack([base, target]: Input, reference: Text): boolean {
  // A colon in the first segment makes no valid relative reference.
  if (reference === null || reference.startsWith(':')) return false;
  return plain(resolved(base, reference)) === plain(target);
}

/** A rule for two answers that both lead back to the target. */
function spelling(
  name: string,
  differsSo: (ours: string, theirs: string, input: Input) => boolean,
): Rule<Input, Text> {
  return when(
    name,
    ({ input, ours, theirs }) =>
      leadsBack(input, ours) && leadsBack(input, theirs) && differsSo(ours ?? '', theirs ?? '', input),
  );
}

const RULES: readonly Rule<Input, Text>[] = [
  when('round-trip', ({ input, ours, theirs }) => leadsBack(input, ours) && !leadsBack(input, theirs)),
  spelling(
    'network-path',
    (ours, theirs) => ours.startsWith('//') && theirs.replace(/^[a-z]+:/, '') === ours,
  ),
  spelling(
    'least-said',
    (ours, theirs) => split(ours).path === '' && split(ours).host === undefined && split(theirs).path !== '',
  ),
  spelling('least-said', (ours, theirs) => theirs === `./${ours}`),
  spelling(
    'dot-segments',
    (ours, _, [base, target]) =>
      ours === target && hasDotSegments(split(target).path) && split(base).path === split(target).path,
  ),
];

/** Takes the original's answer for the same two URIs without their dot segments. */
function withoutDots(original: Original, questions: readonly Input[]): Rule<Input, Text> {
  const dotted = questions.filter((input) => input.some((uri) => hasDotSegments(split(uri).path)));
  const answers = original.ask(
    'relativize',
    dotted.map(([base, target]) => [plainBase(base), plain(target)]),
  );
  const answerTo = new Map(dotted.map((input, index) => [input, textOf(answers[index] ?? null)]));
  return { name: 'dot-segments', amend: ({ input, theirs }) => answerTo.get(input) ?? theirs };
}

export const compareRelativizing: Comparison = (inputs) =>
  [GUZZLE, PERL_URI].map((original) => {
    // Sorted, a real URL has one from the same site next to it.
    const questions = [inputs.sample(NEIGHBOUR), inputs.urls.toSorted()].flatMap((texts) => {
      const uris = parsedAlike(original, texts);
      return zip(uris, uris.slice(1));
    });
    const pairs = askBoth<Input, Text>(original, 'relativize', questions, {
      ours: ([base, target]) => unlessRefused(() => UriResolver.relativize(base, target)),
      theirs: textOf,
    });
    return tally(`relativize, ${original.name}`, pairs, [withoutDots(original, questions), ...RULES]);
  });
