// A server that is bundled to one file. It calls itself once for each library that urikit loads on first use, and
// prints the answers.
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { text } from 'node:stream/consumers';
import { Uri, UrikitError } from 'urikit';
import { Client, CookieJar } from 'urikit/client';
import { createListener, MimeType, Response } from 'urikit/http';

const client = new Client({ proxy: false });
const routes = {
  '/host': () => new Uri('https://bücher.example/').host,
  '/address': (request) => request.getServerParams().clientAddress,
  '/cookies': () => CookieJar.fromArray({ id: '1' }, 'example.com').getCookieHeader('https://example.com/'),
  '/type': () => MimeType.fromFilename('a.png'),
  '/client': async (request) => (await client.get(request.getUri().withPath('/host'))).text(),
};

async function answer(request) {
  try {
    return new Response(200, {}, await routes[request.getUri().path](request));
  } catch (error) {
    if (!(error instanceof UrikitError)) throw error;
    return new Response(500, {}, error.code);
  }
}

const server = createServer(createListener(answer, { trustProxy: 'loopback' })).listen(0, '127.0.0.1');
await once(server, 'listening');
const answers = [];
for (const path of Object.keys(routes)) {
  const [response] = await once(get({ host: '127.0.0.1', port: server.address().port, path }), 'response');
  answers.push(await text(response));
}
console.log(answers.join(' '));
await client.close();
server.close();
