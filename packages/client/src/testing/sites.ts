import { mkdtempSync, rmSync } from 'node:fs';
import { request as forward } from 'node:http';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach } from '@jest/globals';
import { serve } from '../../../http/src/testing/servers.js';

export { cert, key } from '../../../http/src/testing/servers.js';

// A proxy of the machine that runs the tests must not get their requests.
for (const name of Object.keys(process.env))
  if (/^(?:https?|no)_proxy$/i.test(name)) Reflect.deleteProperty(process.env, name);

const folders = [];
afterEach(() => folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true })));

export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'urikit-client-')));
  return folders.at(-1);
}

/**
 * A loopback server that records its requests in `seen`. `/go?to=…&status=…` redirects; `answer` gets the rest, as
 * the response and the request's record.
 */
export async function site(answer = (response) => response.end('ok'), protocol = 'HTTP/1.1') {
  const seen = [];
  const sockets = new Set();
  const { server, port } = await serve(async (incoming, response) => {
    const { method, url, headers } = incoming;
    const chunks = await incoming.toArray().catch(() => []);
    const request = { method, url, headers, body: Buffer.concat(chunks).toString(), index: seen.length };
    seen.push(request);
    const query = new URLSearchParams(url.split('?')[1]);
    if (url.startsWith('/go?'))
      response.writeHead(Number(query.get('status') ?? 302), { Location: query.get('to') }).end('moved');
    else answer(response, request);
  }, protocol);
  server.on('connection', (socket) => sockets.add(socket.on('close', () => sockets.delete(socket))));
  const origin = `${protocol === 'TLS' ? 'https' : 'http'}://127.0.0.1:${port}`;
  const go = (to, status = 302) => `${origin}/go?status=${status}&to=${encodeURIComponent(to)}`;
  return { origin, port, seen, sockets, server, go };
}

/** A forward proxy to the tests' own servers. */
export async function proxySite() {
  const seen = [];
  const { server, port } = await serve((incoming, response) => {
    const { 'proxy-authorization': login, ...headers } = incoming.headers;
    seen.push({ method: incoming.method, url: incoming.url, login });
    const onward = forward(incoming.url, { method: incoming.method, headers, agent: false }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    );
    incoming.pipe(onward);
  });
  server.on('connect', ({ url, headers }, socket) => {
    const login = headers['proxy-authorization'];
    seen.push({ method: 'CONNECT', url, login });
    if (login === undefined) return socket.end('HTTP/1.1 407 Who\r\n\r\n');
    const onward = connect(Number(url.split(':')[1]), '127.0.0.1').on('error', () => {});
    socket.on('error', () => {}).on('close', () => onward.destroy());
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    return socket.pipe(onward).pipe(socket);
  });
  return { address: `127.0.0.1:${port}`, seen };
}

/** Writes for as long as anyone listens. A write can fail before the response knows that its socket has gone. */
export function endless(response) {
  const write = (error) => error || response.destroyed || response.write(Buffer.alloc(65536), write);
  write(null);
}

export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It did not fail')),
    (error) => error,
  );

export async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 5));
}

export const basic = (login) => `Basic ${Buffer.from(login).toString('base64')}`;
