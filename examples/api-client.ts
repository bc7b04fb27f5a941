// A client for a JSON API, with retries and a middleware that logs. It talks to a server of its own.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { uri } from 'urikit';
import { Client, ClientError, HandlerStack, type Middleware } from 'urikit/client';
import { createListener, Response } from 'urikit/http';

const replies = [new Response(503), new Response(200, {}, '{"state":"active"}'), new Response(404)];
const server = createServer(createListener(() => replies.shift() ?? new Response(410))).listen(
  0,
  '127.0.0.1',
);
await once(server, 'listening');

const logging: Middleware = (next) => async (request, options) => {
  const response = await next(request, options);
  console.log(request.getMethod(), request.getUri().path, response.getStatusCode());
  return response;
};

const client = new Client({
  baseUri: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v2/`,
  auth: { bearer: 'a-token' },
  timeout: 5000,
  retry: { limit: 2, delay: 50 },
  proxy: false,
  handler: HandlerStack.create().push(logging),
});

for (const id of [1, 2]) {
  try {
    const response = await client.get(uri`users/${id}`);
    const { state } = (await response.json()) as { state: string };
    console.log(`user ${id} is ${state}`);
  } catch (error) {
    if (!(error instanceof ClientError)) throw error;
    console.log(`no user ${id}: ${error.status}`);
  }
}

await client.close();
server.close();
