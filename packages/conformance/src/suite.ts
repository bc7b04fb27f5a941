export interface Outcome {
  readonly total: number;
  /** A line for each case that failed. */
  readonly failures: readonly string[];
  /** How many cases each peer passes. */
  readonly peers?: Readonly<Record<string, number>>;
}

/** Gives the text of a file in the suites' folder, or throws. */
export type Read = (path: string) => string;

export interface Suite {
  readonly name: string;
  /** The run fails if fewer cases pass, which also catches a file that lost cases. */
  readonly floor: number;
  /** The failures that are differences made on purpose, and how many of them there are. */
  readonly exceptions?: { readonly count: number; readonly cover: (failure: string) => boolean } | undefined;
  run(read: Read): Outcome;
}

/** A line for each reason why the run fails. An exception that has begun to pass is one, so that none goes stale. */
export function faultsOf({ floor, exceptions }: Suite, { total, failures }: Outcome): string[] {
  const unexcused = failures.filter((failure) => !exceptions?.cover(failure));
  const stale = (exceptions?.count ?? 0) - (failures.length - unexcused.length);
  return [
    ...(total - failures.length < floor ? [`at least ${floor} must pass`] : []),
    ...(stale > 0 ? [`${stale} of the listed exceptions now pass; take them off the list`] : []),
    ...unexcused,
  ];
}

/** Runs `check` on each case. It gives what went wrong, or nothing; throwing is a failure too. */
export function checkAll<Case>(cases: readonly Case[], check: (each: Case) => string | undefined): Outcome {
  const failures = cases.flatMap((each) => {
    try {
      const fault = check(each);
      return fault === undefined ? [] : [`${JSON.stringify(each)}: ${fault}`];
    } catch (error) {
      return [`${JSON.stringify(each)}: threw ${String(error)}`];
    }
  });
  return { total: cases.length, failures };
}

export function differs(got: unknown, want: unknown): string | undefined {
  return got === want ? undefined : `got ${JSON.stringify(got)}, want ${JSON.stringify(want)}`;
}

/** The objects in one of web-platform-tests' JSON files, whose strings are comments. */
export function wptCases<Case>(json: string): Case[] {
  return (JSON.parse(json) as (string | Case)[]).filter((entry): entry is Case => typeof entry !== 'string');
}

/** Our outcome on `cases`, with each peer's score beside it. */
export function compare<Case, Subject>(
  cases: readonly Case[],
  ours: Subject,
  peers: Readonly<Record<string, Subject>>,
  check: (each: Case, subject: Subject) => string | undefined,
): Outcome {
  const run = (subject: Subject): Outcome => checkAll(cases, (each) => check(each, subject));
  const scores = Object.entries(peers).map(
    ([name, peer]) => [name, cases.length - run(peer).failures.length] as const,
  );
  return { ...run(ours), peers: Object.fromEntries(scores) };
}
