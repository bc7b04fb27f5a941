import { isDeepStrictEqual } from 'node:util';
import { Uri, UrikitError } from '@urikit/uri';
import type { Pair, Tally } from './explain.js';
import type { Inputs } from './inputs.js';
import type { Answer, Original, Question } from './original.js';

export type Comparison = (inputs: Inputs) => Tally[];

/** One URI or query, or null for a refusal. */
export type Text = string | null;

export const textOf = (answer: Answer): Text => answer?.[0] ?? null;

/** Only urikit's own errors count as refusals: any other stops the run. */
export function unlessRefused(make: () => { toString(): string }): Text {
  try {
    return make().toString();
  } catch (error) {
    if (error instanceof UrikitError) return null;
    throw error;
  }
}

/** Puts each distinct question to both sides. */
export function askBoth<Input extends Question, Value>(
  original: Original,
  operation: string,
  questions: readonly Input[],
  sides: { ours: (input: Input) => Value; theirs: (answer: Answer, input: Input) => Value },
): Pair<Input, Value>[] {
  const distinct = [...new Map(questions.map((question) => [question.join('\0'), question])).values()];
  const answers = original.ask(operation, distinct);
  return distinct.map((input, index) => ({
    input,
    ours: sides.ours(input),
    theirs: sides.theirs(answers[index] ?? null, input),
  }));
}

/** What both sides parse and write back unchanged, so that later steps do not count parsing's differences again. */
export function parsedAlike(original: Original, texts: readonly string[]): string[] {
  const repaired = texts.flatMap((text) => Uri.parse(text)?.toString() ?? []);
  const answers = original.ask(
    'parse',
    repaired.map((text) => [text]),
  );
  return repaired.filter((text, index) => isDeepStrictEqual(answers[index], [text]));
}

/** Pairs each of `seconds` with one of `firsts`, which start over if they run out. */
export function zip(firsts: readonly string[], seconds: readonly string[]): [string, string][] {
  return seconds.map((second, index) => [firsts[index % firsts.length] ?? '', second]);
}
