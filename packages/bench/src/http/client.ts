// One contender's client, in a process of its own. Each message from its parent is a task, answered by a number.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { Agent } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const IN_FLIGHT = 16;
const ROUND_MS = 400;
const [, , name = '', url = ''] = process.argv;

/** Each gives a function that requests `url` and parses its JSON. */
const CLIENTS: Readonly<Record<string, () => Promise<() => Promise<unknown>>>> = {
  async urikit() {
    const client = new (await import('urikit/client')).Client();
    return async () => (await client.get(url)).json();
  },
  async 'undici.request'() {
    const { request } = await import('undici');
    return async () => (await request(url)).body.json();
  },
  fetch: () => Promise.resolve(async () => (await fetch(url)).json()),
  async axios() {
    const client = (await import('axios')).default.create({ httpAgent: new Agent({ keepAlive: true }) });
    return () => client.get(url);
  },
  async got() {
    const client = (await import('got')).default.extend({ agent: { http: new Agent({ keepAlive: true }) } });
    return () => client(url).json();
  },
  async ky() {
    const ky = (await import('ky')).default;
    return () => ky(url).json();
  },
};

const getJson = CLIENTS[name]?.() ?? Promise.reject(new Error(`No client is named ${name}`));

const TASKS: Readonly<Record<string, () => Promise<number>>> = {
  async rate() {
    const get = await getJson;
    const began = performance.now();
    let count = 0;
    const keepAsking = async (): Promise<void> => {
      for (; performance.now() - began < ROUND_MS; count++) await get();
    };
    await Promise.all(Array.from({ length: IN_FLIGHT }, keepAsking));
    return (count * 1000) / (performance.now() - began);
  },
  async download() {
    const { Client } = await import('urikit/client');
    const folder = mkdtempSync(join(tmpdir(), 'urikit-bench-'));
    try {
      await new Client().get(url, { sink: join(folder, 'download') });
      return statSync(join(folder, 'download')).size;
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
  async pool() {
    const [{ Client, Pool }, { Request }] = [await import('urikit/client'), await import('urikit/http')];
    function* requests(): Generator<InstanceType<typeof Request>> {
      for (let index = 0; index < 100_000; index++) yield new Request('GET', `${url}?page=${index}`);
    }
    let count = 0;
    await new Pool(new Client(), requests(), { fulfilled: () => count++ }).promise();
    return count;
  },
  memory: () => Promise.resolve(process.resourceUsage().maxRSS),
};

process.on('message', (task: string) => void TASKS[task]?.().then((result) => process.send?.(result)));
process.on('disconnect', () => process.exit());
