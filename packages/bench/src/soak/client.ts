// The soak's client, in a process of its own, whose temporary folder is its own too. It sends a report to its parent.
import { readdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BadResponseError, Client, TransferError } from 'urikit/client';
import { FATES, planFor } from './plan.js';

export interface Holdings {
  readonly heap: number;
  readonly descriptors: number;
  readonly files: number;
}

export interface Report {
  readonly outcomes: Record<string, number>;
  readonly wrong: string[];
  readonly before: Holdings;
  readonly after: Holdings;
}

const IN_FLIGHT = 32;
const WARM_UP = 10_000;
const STALL_MS = 100;
/** Longer than undici keeps an idle connection, so that the client need not be closed to be measured. */
const IDLE_MS = 5000;

const [, , baseUri, total] = process.argv;
const client = new Client({ baseUri, timeout: 20_000, signal: new AbortController().signal });

/** Leaves an event stream that the server never ends. It has no `timeout`, which would close what was left open. */
async function abandon(index: number): Promise<string> {
  const { method, exit, wanted } = planFor(index);
  const controller = new AbortController();
  const response = await client.request(method, `/${index}`, {
    body: method === 'GET' ? undefined : String(index),
    stream: true,
    timeout: 0,
    headersTimeout: 20_000,
    signal: exit === 'abort' ? controller.signal : undefined,
  });
  const events = response.events();
  for (let count = 0; count < wanted; count++) {
    const next = await events.next();
    if (next.done || next.value.data !== String(count)) return 'wrong event';
  }
  // These are the calls that a loop, or a stream made from one, makes as it is left.
  if (exit === 'abort') controller.abort();
  else if (exit === 'throw') await events.throw?.(new Error('Enough')).catch(() => undefined);
  else if (exit === 'break') await events.return?.();
  else await Promise.all([events.next(), sleep(1).then(() => events.return?.())]);
  return 'abandoned';
}

/** Gives `whole`, `abandoned`, what was wrong, or the error's code. */
async function outcomeOf(index: number): Promise<string> {
  const { fate, method, into, body } = planFor(index);
  const sink = into === 'file' ? join(tmpdir(), String(index)) : undefined;
  try {
    if (FATES[fate].code === 'abandoned') return await abandon(index);
    const response = await client.request(method, `/${index}`, {
      body: method === 'GET' ? undefined : index % 2 === 0 ? String(index) : new Blob([String(index)]),
      stream: into === 'stream',
      timeout: FATES[fate].code === 'timeout' ? STALL_MS : undefined,
      sink,
    });
    const readers = into === 'stream' ? [] : [response.text(), response.bytes()];
    const [bytes, , again = bytes] = await Promise.all([response.bytes(), ...readers]);
    await response.getBody().close();
    // Only after a success, so that a file left by a failure is counted.
    if (sink !== undefined) await rm(sink);
    return body.equals(bytes) && body.equals(again as Uint8Array) ? 'whole' : 'wrong bytes';
  } catch (error) {
    if (error instanceof BadResponseError && error.status !== 500) return 'wrong upload';
    return error instanceof TransferError ? (error as TransferError).code : String(error);
  }
}

function isRight(index: number, outcome: string): boolean {
  const { fate } = planFor(index);
  // A reset may overtake the head that was sent before it.
  return (
    outcome === (FATES[fate].code ?? 'whole') || (fate === 'resets-midway' && outcome === 'connection-lost')
  );
}

async function run(first: number, count: number): Promise<Pick<Report, 'outcomes' | 'wrong'>> {
  const outcomes: Record<string, number> = {};
  const wrong: string[] = [];
  let next = first;
  const keepAsking = async (): Promise<void> => {
    while (next < first + count) {
      const index = next++;
      const outcome = await outcomeOf(index);
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
      if (!isRight(index, outcome)) wrong.push(`request ${index}, ${planFor(index).fate}: ${outcome}`);
    }
  };
  await Promise.all(Array.from({ length: IN_FLIGHT }, keepAsking));
  return { outcomes, wrong };
}

async function holdings(): Promise<Holdings> {
  for (let round = 0; round < 5; round++) {
    await sleep(IDLE_MS / 5);
    globalThis.gc?.();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return {
    heap: heapUsed + arrayBuffers,
    descriptors: process.platform === 'win32' ? 0 : readdirSync('/dev/fd').length,
    files: readdirSync(tmpdir()).length,
  };
}

process.on('disconnect', () => process.exit());
const warmUp = await run(0, WARM_UP);
const before = await holdings();
const { outcomes, wrong } = await run(WARM_UP, Number(total));
process.send?.({
  outcomes,
  wrong: [...warmUp.wrong, ...wrong],
  before,
  after: await holdings(),
} satisfies Report);
