import { once } from 'node:events';
import http from 'node:http';
import http2 from 'node:http2';
import https from 'node:https';
import net from 'node:net';
import { afterEach } from '@jest/globals';

// It is slow to load, and outside the sandbox a worker loads it only once.
const selfsigned = globalThis.requireOutsideSandbox('selfsigned');

const cleanups = [];
afterEach(() => cleanups.splice(0).forEach((cleanup) => cleanup()));

export const { private: key, cert } = await selfsigned.generate(
  [{ name: 'commonName', value: 'localhost' }],
  {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [
      {
        name: 'subjectAltName',
        altNames: [
          { type: 2, value: 'localhost' },
          { type: 7, ip: '127.0.0.1' },
        ],
      },
    ],
  },
);

export const PROTOCOLS = ['HTTP/1.1', 'TLS', 'HTTP/2'];

/** Starts a loopback server that lasts until the end of the test. */
export async function serve(listener, protocol = 'HTTP/1.1') {
  const create = {
    'HTTP/1.1': http.createServer,
    TLS: https.createServer,
    'HTTP/2': http2.createSecureServer,
  }[protocol];
  const server = create({ key, cert }, listener).listen(0, '127.0.0.1');
  server.on('connection', (socket) => cleanups.push(() => socket.destroy()));
  cleanups.push(() => server.close());
  await once(server, 'listening');
  const options = { host: '127.0.0.1', port: server.address().port, ca: cert, servername: 'localhost' };

  /** Starts a request, and gives its writable side and a promise of the reply's head and readable side. */
  function open({ method = 'GET', path = '/', headers = {} } = {}) {
    if (protocol !== 'HTTP/2') {
      const request = (protocol === 'TLS' ? https : http).request({
        ...options,
        method,
        path,
        headers: { host: 'h.example', ...headers },
        agent: false,
      });
      return {
        request,
        reply: once(request, 'response').then(([body]) => ({
          status: body.statusCode,
          headers: body.headers,
          body,
        })),
      };
    }
    const session = http2.connect(`https://127.0.0.1:${options.port}`, options).on('error', () => {});
    const request = session.request(
      { ':method': method, ':path': path, ':authority': 'h.example', ...headers },
      { endStream: false },
    );
    return {
      request,
      reply: once(request, 'response').then(([head]) => ({
        status: head[':status'],
        headers: head,
        body: request,
      })),
    };
  }

  async function send({ body, ...head } = {}) {
    const { request, reply } = open({ method: body === undefined ? 'GET' : 'POST', ...head });
    request.on('error', () => {}).end(body);
    const response = await reply;
    return { ...response, text: Buffer.concat(await response.body.toArray()).toString() };
  }

  /** Sends a head just as it is written, and gives the status and the body. */
  async function sendRaw(head) {
    const socket = net.connect(options.port, '127.0.0.1');
    socket.write(`${head.replaceAll('\n', '\r\n')}\r\nConnection: close\r\n\r\n`);
    const text = Buffer.concat(await socket.toArray()).toString();
    return { status: Number(text.slice(9, 12)), text: text.slice(text.indexOf('\r\n\r\n') + 4) };
  }

  return { server, port: options.port, open, send, sendRaw };
}
