/** One pass over a job's input. It returns a number made from its results, so that no work can be skipped. */
export type Pass = () => number;

const MIN_ROUNDS = 5;

/**
 * The milliseconds that each pass takes at its fastest. The passes take turns, so that all meet the same
 * machine, for `budget` milliseconds; a slow one sits out once it has used its share.
 */
export function fastestTimes(passes: readonly Pass[], budget: number): number[] {
  const runners = passes.map((pass) => ({ pass, fastest: Infinity, spent: 0 }));
  const deadline = performance.now() + budget;
  for (let round = 0; round < MIN_ROUNDS || performance.now() < deadline; round++) {
    const due = runners.filter(({ spent }) => round < MIN_ROUNDS || spent < budget / runners.length);
    if (due.length === 0) break;
    for (const runner of due) {
      const start = performance.now();
      if (Number.isNaN(runner.pass())) throw new Error('A pass gave no result');
      const time = performance.now() - start;
      runner.fastest = Math.min(runner.fastest, time);
      runner.spent += time;
    }
  }
  return runners.map(({ fastest }) => fastest);
}

/** A pass that calls `work` on each item. */
export function over<Item>(items: readonly Item[], work: (item: Item, index: number) => number): Pass {
  return () => {
    let sum = 0;
    for (let index = 0; index < items.length; index++) sum += work(items[index] as Item, index);
    return sum;
  };
}

/** Reads a character of a result. Its length alone would spare a contender the joining of a string that it built in pieces. */
export function read(text: string): number {
  return text === '' ? 0 : text.charCodeAt(text.length - 1);
}

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1] ?? NaN;
}
