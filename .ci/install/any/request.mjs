// Makes a request, which must change nothing global.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';

const globals = Reflect.ownKeys(globalThis);
const { Client } = await import('urikit/client');
const { createListener, Response } = await import('urikit/http');

const listener = createListener(() => new Response(200, {}, '"served"'), { trustProxy: 'loopback' });
const server = createServer(listener).listen(0, '127.0.0.1');
await once(server, 'listening');
const client = new Client({ proxy: false });
assert.equal(await (await client.get(`http://127.0.0.1:${server.address().port}/`)).json(), 'served');
await client.close();
server.close();

// zod shares its settings between its copies through globals of its own.
const added = Reflect.ownKeys(globalThis).filter((key) => !globals.includes(key) && !/zod/.test(String(key)));
assert.deepEqual(added, []);
