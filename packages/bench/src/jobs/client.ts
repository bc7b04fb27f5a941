import type { ChildProcess } from 'node:child_process';
import { nextNumber, peakMemory, startClient, startServer } from '../http/processes.js';
import { type Job, rateLines } from '../job.js';

const ROUNDS = 20;

function ask(child: ChildProcess, task: string): Promise<number> {
  child.send(task);
  return nextNumber(child);
}

async function smallReplies(): Promise<string[]> {
  const server = await startServer('node:http');
  const clients = ['urikit', 'undici.request', 'fetch', 'axios', 'got', 'ky'].map((name) => ({
    name,
    rates: [] as number[],
    child: startClient(name, server.port),
  }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const client of clients) client.rates.push(await ask(client.child, 'rate'));
  }
  for (const { child } of [server, ...clients]) child.disconnect();
  return rateLines(clients);
}

async function memoryOf(task: string, serverName: string, unit: string): Promise<string[]> {
  const server = await startServer(serverName);
  const client = startClient('urikit', server.port);
  const amount = await ask(client, task);
  server.child.disconnect();
  return [`${amount} ${unit}; the client's peak was ${await peakMemory(client)}`];
}

export const clientJobs: Job[] = [
  { name: 'client: small JSON replies, 16 in flight', run: smallReplies },
  { name: 'client: 1 GB to a sink, peak memory', run: () => memoryOf('download', 'gigabyte', 'bytes') },
  { name: 'client: a pool of 100,000, peak memory', run: () => memoryOf('pool', 'node:http', 'responses') },
];
