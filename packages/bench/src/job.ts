import { fastestTimes, median, type Pass } from './measure.js';

export interface Job {
  readonly name: string;
  run(): string[] | Promise<string[]>;
}

const BUDGET_PER_CONTENDER = 500;

/** How much one pass covers: so many calls, characters of text, or runs of a program. */
type Amount = { calls: number } | { characters: number } | { runs: number };

function rate(amount: Amount, milliseconds: number): string {
  if ('runs' in amount) return `${(milliseconds / amount.runs).toFixed(0)} ms`;
  if ('calls' in amount) return `${((milliseconds * 1e6) / amount.calls).toFixed(0)} ns`;
  return `${(amount.characters / milliseconds / 1000).toFixed(1)} MB/s`;
}

/** urikit beside its peers. Each peer's line says how many times as fast urikit is. */
export function race(
  name: string,
  amount: Amount,
  ours: Pass,
  peers: Readonly<Record<string, Pass>>,
): { name: string; run(): string[] } {
  const passes = [ours, ...Object.values(peers)];
  return {
    name,
    run() {
      const times = fastestTimes(passes, BUDGET_PER_CONTENDER * passes.length);
      return ['urikit', ...Object.keys(peers)].map((contender, index) => {
        const time = times[index] ?? NaN;
        const ratio = index === 0 ? '' : `${(time / (times[0] ?? NaN)).toFixed(2)}×`;
        return contender.padEnd(20) + rate(amount, time).padStart(12) + ratio.padStart(10);
      });
    },
  };
}

/** Requests a second, of urikit and then of each peer. */
export function rateLines(contenders: readonly { name: string; rates: number[] }[]): string[] {
  const ours = contenders[0]?.rates ?? [];
  return contenders.map(({ name, rates }, index) => {
    // Rounds that ran side by side met the same machine, whose speed drifts by more than the contenders differ.
    const ratio = median(rates.map((rate, round) => (ours[round] ?? NaN) / rate));
    const shown = index === 0 ? '' : `${ratio.toFixed(2)}×`;
    return name.padEnd(20) + `${median(rates).toFixed(0)} /s`.padStart(12) + shown.padStart(10);
  });
}

/** Makes an input of about `size` characters. */
export type Shape = (size: number) => string;

export function repeated(unit: string, prefix = ''): Shape {
  // Joining gives a flat string, as reading a file does.
  return (size) => [prefix, unit.repeat(Math.ceil(size / unit.length))].join('');
}

/** How the time of `work` grows from 100 KB to 1 MB of each shape. Linear time shows as about 10×. */
export function growth(
  name: string,
  work: (input: string) => number,
  shapes: Readonly<Record<string, Shape>>,
): Job {
  return {
    name,
    run: () =>
      Object.entries(shapes).map(([label, shape]) => {
        const [small, large] = [shape(100_000), shape(1_000_000)];
        const [smallTime = NaN, largeTime = NaN] = fastestTimes([() => work(small), () => work(large)], 150);
        const speed = rate({ characters: large.length }, largeTime);
        return `${label.padEnd(36)}${speed.padStart(14)}   ten times the input takes ${(largeTime / smallTime).toFixed(1)}×`;
      }),
  };
}
