// One contender's server, in a process of its own. It sends its port to its parent.
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { createListener, Response } from 'urikit/http';
import express from 'express';

const reply = (): string => JSON.stringify({ id: 7, name: 'urikit', tags: ['a', 'b'] });

const LISTENERS: Readonly<Record<string, () => RequestListener>> = {
  urikit: () => createListener(() => new Response(200, { 'Content-Type': 'application/json' }, reply())),
  'node:http': () => (_, outgoing) => outgoing.setHeader('Content-Type', 'application/json').end(reply()),
  Express: () =>
    express()
      .set('etag', false)
      .get('/items', (_, outgoing) => outgoing.type('json').send(reply())),
  gigabyte: () => (_, outgoing) => Readable.from(Array<Buffer>(1000).fill(Buffer.alloc(1e6))).pipe(outgoing),
  // Sends each request's body back.
  echo: () =>
    createListener((request) => new Response(200, {}, request.getBody()), { maxBodySize: Infinity }),
};

const server = createServer(LISTENERS[process.argv[2] ?? '']?.()).listen(0, '127.0.0.1', () => {
  process.send?.((server.address() as AddressInfo).port);
});
process.on('message', () => process.send?.(process.resourceUsage().maxRSS));
process.on('disconnect', () => process.exit());
