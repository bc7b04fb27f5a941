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
