import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { peakMemory, startServer } from '../http/processes.js';
import { type Job, rateLines } from '../job.js';

const CONNECTIONS = 64;
const ROUNDS = 20;
const ROUND_MS = 400;
const REQUEST =
  'GET /items?page=2 HTTP/1.1\r\nHost: localhost\r\nAccept: application/json\r\nUser-Agent: bench\r\n\r\n';

/** The load comes from bare sockets, so that the server is what limits it. A reply ends with its JSON's `}`. */
async function requestsPerSecond(port: number): Promise<number> {
  const began = performance.now();
  let count = 0;
  const sockets = Array.from({ length: CONNECTIONS }, () => connect(port, '127.0.0.1'));
  for (const socket of sockets) {
    socket.on('data', (data: Buffer) => {
      if (data.at(-1) !== 0x7d) return;
      count++;
      if (performance.now() - began < ROUND_MS) socket.write(REQUEST);
      else socket.destroy();
    });
    socket.write(REQUEST);
  }
  await Promise.all(sockets.map((socket) => once(socket, 'close')));
  return (count * 1000) / (performance.now() - began);
}

async function smallReplies(): Promise<string[]> {
  const servers = await Promise.all(
    ['urikit', 'node:http', 'Express'].map(async (name) => ({
      name,
      rates: [] as number[],
      ...(await startServer(name)),
    })),
  );
  for (let round = 0; round < ROUNDS; round++) {
    for (const server of servers) server.rates.push(await requestsPerSecond(server.port));
  }
  for (const { child } of servers) child.disconnect();
  return rateLines(servers);
}

async function largeBody(): Promise<string[]> {
  const { child, port } = await startServer('echo');
  const upload = request({ host: '127.0.0.1', port, method: 'PUT' });
  Readable.from(Array<Buffer>(1000).fill(Buffer.alloc(1e6))).pipe(upload);
  const [download] = (await once(upload, 'response')) as [IncomingMessage];
  let size = 0;
  for await (const chunk of download) size += (chunk as Buffer).length;
  return [`${size / 1e6} MB came back; the server's peak was ${await peakMemory(child)}`];
}

export const httpJobs: Job[] = [
  { name: 'server: a small JSON reply', run: smallReplies },
  { name: 'server: 1 GB in and out, peak memory', run: largeBody },
];
