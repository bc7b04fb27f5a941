// Builds pagination links and a safe redirect from the request URI. Run: npx tsx examples/server-behind-proxy.ts
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type Uri, UriResolver } from 'urikit';
import { createListener, Response, type ServerRequest } from 'urikit/http';

function listItems(uri: Uri): Response {
  const page = Math.max(1, Number.parseInt(uri.getQueryValue('page') ?? '') || 1);
  const link = (number: number, rel: string): string =>
    `<${uri.withQueryValue('page', number).toString()}>; rel="${rel}"`;
  return new Response(200, { Link: [link(1, 'first'), link(page + 1, 'next')] });
}

/** `next` comes from the user, so it counts only if it stays on this origin. */
function afterLogin(uri: Uri): Response {
  const home = UriResolver.resolve(uri, '/');
  const target = UriResolver.resolveWithin(home, uri.getQueryValue('next'));
  return new Response(303, { Location: String(target ?? home) });
}

function route(request: ServerRequest): Response {
  const uri = request.getUri();
  return uri.path === '/login' ? afterLogin(uri) : listItems(uri);
}

const server = createServer(
  createListener(route, { trustProxy: 'loopback', allowedHosts: ['shop.example'] }),
);
await once(server.listen(0, '127.0.0.1'), 'listening');

// What a proxy for https://shop.example would send.
const headers = { 'X-Forwarded-Proto': 'https', 'X-Forwarded-Host': 'shop.example' };
for (const target of [
  '/items?q=tea&page=2',
  '/login?next=/cart',
  '/login?next=//evil.example',
  '/login?next=/.//evil.example',
]) {
  const reply = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${target}`, {
    headers,
    redirect: 'manual',
  });
  console.log(reply.headers.get('link') ?? reply.headers.get('location'));
}
server.close();
