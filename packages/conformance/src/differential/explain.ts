import { isDeepStrictEqual } from 'node:util';

/** What urikit and an original made of one input. */
export interface Pair<Input, Value> {
  readonly input: Input;
  readonly ours: Value;
  readonly theirs: Value;
}

/** A decision by which urikit differs. docs/migrating/differences.md has a row for each name. */
export interface Rule<Input, Value> {
  readonly name: string;
  /** What the original would have answered, had it made this one decision as urikit does. */
  readonly amend: (pair: Pair<Input, Value>) => Value;
}

export interface Tally {
  readonly title: string;
  readonly total: number;
  readonly equal: number;
  /** For each rule, the differences that needed it. One difference may need several rules. */
  readonly explained: ReadonlyMap<string, readonly unknown[]>;
  readonly unexplained: readonly unknown[];
}

/** A rule for where one answer cannot be worked out from the other, so `holds` has to check both. */
export function when<Input, Value>(
  name: string,
  holds: (pair: Pair<Input, Value>) => boolean,
): Rule<Input, Value> {
  return { name, amend: (pair) => (holds(pair) ? pair.ours : pair.theirs) };
}

/** The rules that turn their answer into exactly ours, or null if a difference is left after all of them. */
export function explain<Input, Value>(
  pair: Pair<Input, Value>,
  rules: readonly Rule<Input, Value>[],
): string[] | null {
  const used = new Set<string>();
  let { theirs } = pair;
  for (const { name, amend } of rules) {
    if (isDeepStrictEqual(theirs, pair.ours)) break;
    const amended = amend({ ...pair, theirs });
    if (!isDeepStrictEqual(amended, theirs)) used.add(name);
    theirs = amended;
  }
  return isDeepStrictEqual(theirs, pair.ours) ? [...used] : null;
}

export function tally<Input, Value>(
  title: string,
  pairs: readonly Pair<Input, Value>[],
  rules: readonly Rule<Input, Value>[],
): Tally {
  const explained = new Map(rules.map(({ name }): [string, unknown[]] => [name, []]));
  const unexplained: unknown[] = [];
  let equal = 0;
  for (const pair of pairs) {
    const names = explain(pair, rules);
    if (names === null) unexplained.push(pair);
    else if (names.length === 0) equal++;
    else for (const name of names) explained.get(name)?.push(pair);
  }
  return { title, total: pairs.length, equal, explained, unexplained };
}
