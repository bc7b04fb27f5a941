// The thread's own program. It answers each message with the next batch, or with nothing at the end.
import { parentPort, workerData } from 'node:worker_threads';
import { perform, type Task } from './tasks.js';

const batches = perform(workerData as Task);
// A rejection ends the thread, and reaches its owner as an error.
parentPort?.on('message', () => void batches.next().then(({ value }) => parentPort?.postMessage(value)));
