import { fork } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { nextNumber } from '../http/processes.js';
import type { Job } from '../job.js';
import type { Holdings, Report } from '../soak/client.js';

const REQUESTS = 100_000;
const MAX_MINUTES = 5;
/** Compiled code still grows a little. A leak of 20 bytes for each request is more than this. */
const HEAP_SLACK = 2e6;

async function soak(folder: string): Promise<Report> {
  const server = fork(new URL('../soak/server.js', import.meta.url));
  const origin = `http://127.0.0.1:${await nextNumber(server)}`;
  const client = fork(new URL('../soak/client.js', import.meta.url), [origin, String(REQUESTS)], {
    env: { TMPDIR: folder, TEMP: folder },
    execArgv: ['--expose-gc'],
    timeout: MAX_MINUTES * 60_000,
  });
  try {
    return await new Promise<Report>((resolve, reject) => {
      client.once('message', resolve).once('exit', () => {
        reject(new Error(`The soak's client crashed, or was not done within ${MAX_MINUTES} minutes`));
      });
    });
  } finally {
    for (const child of [server, client]) child.kill();
  }
}

function shown({ heap, descriptors, files }: Holdings): string {
  return `${(heap / 1e6).toFixed(1)} MB of heap and buffers, ${descriptors} descriptors, ${files} temporary files`;
}

export const soakJob: Job = {
  name: 'soak: 100,000 requests to a server that closes, resets, stalls, redirects and streams events',
  async run() {
    const folder = mkdtempSync(join(tmpdir(), 'urikit-soak-'));
    const { outcomes, wrong, before, after } = await soak(folder).finally(() => {
      rmSync(folder, { recursive: true });
    });
    const leaks =
      after.heap > before.heap + HEAP_SLACK || after.descriptors > before.descriptors || after.files > 0;
    const hasFailed = leaks || wrong.length > 0;
    if (hasFailed) process.exitCode = 1;
    return [
      Object.entries(outcomes)
        .map(([outcome, count]) => `${count} ${outcome}`)
        .join(', '),
      `${wrong.length} settled wrongly`,
      ...wrong.slice(0, 10),
      `after warming up: ${shown(before)}`,
      `at the end:       ${shown(after)}`,
      hasFailed ? 'FAILED' : 'passed',
    ];
  },
};
