// The server that `run` tries. It prints its port, and a free one for the proxy.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createListener, Response, TemporaryStream, Utils } from 'urikit/http';

async function answer(request) {
  const uri = request.getUri();
  if (uri.path === '/form') {
    const { file } = request.getUploadedFiles();
    return `${request.getParsedBody().note} ${file.getClientFilename()} ${await Utils.hash(file.getStream(), 'sha256')}`;
  }
  if (uri.path !== '/echo') return `${uri} ${request.getServerParams().clientAddress}`;
  const copy = new TemporaryStream();
  await Utils.copyToStream(request.getBody(), copy);
  return copy;
}

// nginx connects from 127.0.0.2, and curl from 127.0.0.1.
const options = { trustProxy: '127.0.0.2', allowedHosts: ['127.0.0.1'], maxBodySize: 6e6 };
const servers = [
  createServer(createListener(async (request) => new Response(200, {}, await answer(request)), options)),
  createServer(),
];
await Promise.all(servers.map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
const ports = servers.map((server) => server.address().port);
servers[1].close(() => console.log(ports.join(' ')));
