import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';

export async function nextNumber(child: ChildProcess): Promise<number> {
  return ((await once(child, 'message')) as [number])[0];
}

export async function startServer(name: string): Promise<{ child: ChildProcess; port: number }> {
  const child = fork(new URL('server.js', import.meta.url), [name]);
  return { child, port: await nextNumber(child) };
}

export function startClient(name: string, port: number): ChildProcess {
  return fork(new URL('client.js', import.meta.url), [name, `http://127.0.0.1:${port}/items`], { env: {} });
}

/** Asks a server or a client for the most memory that it has held, and ends it. */
export async function peakMemory(child: ChildProcess): Promise<string> {
  child.send('memory');
  const kibibytes = await nextNumber(child);
  child.disconnect();
  return `${((kibibytes * 1024) / 1e6).toFixed(0)} MB`;
}
