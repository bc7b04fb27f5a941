// Starts the server, and calls each of its routes. Run: npx tsx examples/routes/client.ts
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { Client } from 'urikit/client';
import { routes } from './routes.js';
import { server } from './server.js';

await once(server.listen(0, '127.0.0.1'), 'listening');
const baseUri = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
const client = new Client({ baseUri, httpErrors: false, proxy: false });

for (const [method, uri] of [
  ['GET', routes.issues.toUri({ project: 'tools/cli' }, { label: ['c++', 'Q&A'], page: 1 })],
  ['GET', routes.issue.toUri({ project: 'tools/cli', id: 7, format: 'json' })],
  ['GET', routes.file.toUri({ path: ['docs', 'read me.txt'] })],
  ['GET', '/projects/a/issues/seven'],
  ['PUT', routes.file.toUri()],
  ['GET', '/projects/a/issues?page=two'],
] as const) {
  const response = await client.request(method, uri);
  console.log(`${String(uri)} ${response.getStatusCode()} ${await response.getBody().text()}`.trim());
}

await client.close();
server.close();
