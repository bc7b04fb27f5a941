// The soak's server, in a process of its own. It sends its port to its parent.
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { constants, gzipSync } from 'node:zlib';
import { EVENTS, type Fate, planFor } from './plan.js';

type Answer = (response: ServerResponse, body: Buffer, socket: Socket, url: string) => unknown;

const EVENT_TEXT = Array.from({ length: EVENTS }, (_, index) => `data: ${index}\n\n`).join('');
const OPEN_GZIP = gzipSync(EVENT_TEXT, { finishFlush: constants.Z_SYNC_FLUSH });

const used = new WeakSet<Socket>();

function sendHalf(response: ServerResponse, body: Buffer, then?: () => void): void {
  response.setHeader('Content-Length', body.length).write(body.subarray(0, body.length / 2), then);
}

const ANSWERS: Readonly<Record<Fate, Answer>> = {
  plain: (response, body) => response.end(body),
  events: (response) => response.write(EVENT_TEXT),
  'gzip-events': (response) => response.setHeader('Content-Encoding', 'gzip').write(OPEN_GZIP),
  chunked: (response, body) => response.write(body.subarray(0, 1), () => response.end(body.subarray(1))),
  gzip: (response, body) => response.setHeader('Content-Encoding', 'gzip').end(gzipSync(body, { level: 1 })),
  'says-close': (response, body) => response.setHeader('Connection', 'close').end(body),
  'closes-after': (response, body, socket) => response.end(body, () => socket.end()),
  'closes-if-kept': (response, body, socket) => (used.has(socket) ? socket.destroy() : response.end(body)),
  redirect: (response, body, _, url) =>
    url.endsWith('/moved')
      ? response.end(body)
      : response.writeHead(307, { Location: `${url}/moved` }).end('go'),
  'redirect-loop': (response, _body, _socket, url) => response.writeHead(307, { Location: url }).end(),
  'server-error': (response, body) => response.writeHead(500).end(body),
  'closes-before': (_response, _body, socket) => socket.end(),
  'resets-before': (_response, _body, socket) => socket.resetAndDestroy(),
  'closes-midway': (response, body, socket) => {
    sendHalf(response, body, () => socket.end());
  },
  'resets-midway': (response, body, socket) => {
    sendHalf(response, body, () => socket.resetAndDestroy());
  },
  'stalls-before': () => undefined,
  'stalls-midway': (response, body) => {
    sendHalf(response, body);
  },
};

async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { url = '', socket } = request;
  const index = url.split('/')[1] ?? '';
  const { fate, method, body } = planFor(Number(index));
  if ((await text(request)) === (method === 'PUT' ? index : '')) ANSWERS[fate](response, body, socket, url);
  else response.writeHead(400).end();
  used.add(socket);
}

const server = createServer((request, response) => {
  answer(request, response).catch(() => response.destroy());
}).listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));
process.on('disconnect', () => process.exit());
