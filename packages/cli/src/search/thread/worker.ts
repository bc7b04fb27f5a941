import { once } from 'node:events';
import { getHeapStatistics } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { Finding, Task } from './tasks.js';

/** The build makes it of `entry.ts`, beside the command. */
const PROGRAM = 'thread-program.cjs';

/** Gives what `perform` gives, from a thread whose heap is as large as ours. */
export async function* performInThread(task: Task): AsyncGenerator<Finding[], void> {
  const worker = new Worker(new URL(PROGRAM, import.meta.url), {
    workerData: task,
    resourceLimits: { maxOldGenerationSizeMb: getHeapStatistics().heap_size_limit / 1024 / 1024 },
  });
  try {
    for (;;) {
      worker.postMessage('next');
      const [batch] = (await once(worker, 'message')) as [Finding[] | undefined];
      if (batch === undefined) return;
      yield batch;
    }
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw cause;
    throw new Error(
      'too many links or marks for the heap; NODE_OPTIONS=--max-old-space-size=MIB sets its size',
      { cause },
    );
  } finally {
    await worker.terminate();
  }
}
