import { deepStrictEqual } from 'node:assert';
import { type Job, race } from './job.js';
import { over } from './measure.js';

interface Work<Item, Result> {
  readonly ours: (item: Item) => Result;
  readonly peers: Readonly<Record<string, (item: Item) => Result>>;
  readonly use: (result: Result) => number;
}

/** urikit beside peers that do the same job. It throws unless all give the same result for every item. */
export function duel<Item, Result>(
  name: string,
  items: readonly Item[],
  { ours, peers, use }: Work<Item, Result>,
): Job {
  const passOf = (work: typeof ours): (() => number) => over(items, (item) => use(work(item)));
  return {
    name,
    run() {
      // Cloned, since one side may make objects without a prototype, and only the data is to agree.
      for (const theirs of Object.values(peers))
        for (const item of items) deepStrictEqual(structuredClone(ours(item)), structuredClone(theirs(item)));
      const passes = Object.entries(peers).map(([peer, work]) => [peer, passOf(work)] as const);
      return race(name, { calls: items.length }, passOf(ours), Object.fromEntries(passes)).run();
    },
  };
}

/** Through JSON, to be flat strings as those from a socket are. */
export const flat = (texts: string[]): string[] => JSON.parse(JSON.stringify(texts)) as string[];
