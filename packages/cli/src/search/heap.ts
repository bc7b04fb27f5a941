import { watchParts } from '@urikit/find/internal';
import type { Options } from '../options/options.js';

/** From this many bytes of input on, the heap is worth a thought. */
export const LARGE_INPUT = 1024 * 1024;

/**
 * On text without white space the finder turns over buffers of megabytes, and V8 would let the heap grow to four
 * times what is in use before it frees them. A run that collects its links is better off with that default.
 */
export async function keepHeapSmall({ sort, reverse, unique, tally, check, format }: Options): Promise<void> {
  if (
    [undefined, 'text', 'csv', 'json', 'xml', 'mail'].includes(format) &&
    !(sort ?? reverse ?? unique ?? tally ?? check)
  )
    (await import('node:v8')).setFlagsFromString('--heap-growing-percent=20');
}

const MIB = 1024 * 1024;
/** The rest of the heap is left for a list or a map that doubles its size. */
const MOST_IN_USE = 0.75;
/** Higher than `MOST_IN_USE`, so that one collection does not follow another at once. */
const COLLECT_AT = 0.82;

/** V8's own figure includes the space for young objects, which is of no use for what a reader keeps. */
function heapLimit(withYoung: number): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return Number(given) * MIB || withYoung * 0.9;
}

/** A full heap would end the process. From now on, the reading of a document throws shortly before that. */
export async function guardHeap(): Promise<void> {
  const [v8, vm] = await Promise.all([import('node:v8'), import('node:vm')]);
  const limit = heapLimit(v8.getHeapStatistics().heap_size_limit);
  const share = (): number => v8.getHeapStatistics().used_heap_size / limit;
  watchParts(() => {
    if (share() < COLLECT_AT) return;
    // Much of what is in use may be garbage.
    v8.setFlagsFromString('--expose-gc');
    vm.runInNewContext('gc()');
    if (share() < MOST_IN_USE) return;
    const size = Math.round(limit / MIB);
    throw new Error(
      `too many links or marks for a heap of ${size} MiB; NODE_OPTIONS=--max-old-space-size=${size * 2} gives more`,
    );
  });
}
