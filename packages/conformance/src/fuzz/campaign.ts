import fc from 'fast-check';
import type { Target } from './target.js';

export interface Result {
  readonly name: string;
  /** The inputs on which the invariant was checked; those that a parser refused do not count. */
  runs: number;
  /** The shrunk input, and what it broke. */
  finding?: string;
}

const BATCH = 100;

/**
 * Gives each invariant a batch of inputs in turn, until the time is up; every one gets at least one batch.
 * A batch depends only on the seed and the round, so a longer run repeats a shorter one first.
 */
export async function campaign(invariants: Target, seed: number, seconds: number): Promise<Result[]> {
  const deadline = performance.now() + seconds * 1000;
  const entries = Object.entries(invariants).map(([name, property]) => {
    const result: Result = { name, runs: 0 };
    return { property, result };
  });
  for (let round = 0; round === 0 || performance.now() < deadline; round++) {
    for (const { property, result } of entries) {
      if (result.finding !== undefined) continue;
      const run = await fc.check(property, { seed: Math.imul(seed, 1_000_003) + round, numRuns: BATCH });
      result.runs += run.numRuns;
      if (!run.failed) continue;
      result.finding =
        run.counterexample === null
          ? 'nearly every input was refused'
          : `${fc.stringify(run.counterexample[0])}\n${String(run.errorInstance)}`;
    }
  }
  return entries.map(({ result }) => result);
}
