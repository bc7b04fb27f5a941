// Sends requests to an origin that msw or nock stands in for. The client is made before the mock is.
import { gzipSync } from 'node:zlib';
import { Client, FetchHandler } from 'urikit/client';

const [library, origin] = process.argv.slice(2);
const client = new Client({ baseUri: origin, handler: new FetchHandler() });
const [zipped, zippedHeaders] = [gzipSync('zipped'), { 'Content-Encoding': 'gzip' }];

if (library === 'msw') {
  const { http, HttpResponse } = await import('msw');
  const { setupServer } = await import('msw/node');
  setupServer(
    http.post(`${origin}/old`, () => new HttpResponse(null, { status: 307, headers: { Location: '/echo' } })),
    http.post(`${origin}/echo`, async ({ request }) => HttpResponse.json(await request.json())),
    http.get(`${origin}/zipped`, () => new HttpResponse(zipped, { headers: zippedHeaders })),
  ).listen({ onUnhandledRequest: 'error' });
} else {
  const { default: nock } = await import('nock');
  nock.disableNetConnect();
  nock(origin).post('/old').reply(307, '', { Location: '/echo' });
  nock(origin)
    .post('/echo')
    .reply(200, (_, body) => body);
  nock(origin).get('/zipped').reply(200, zipped, zippedHeaders);
}

console.log(
  JSON.stringify({
    echoed: await (await client.post('/old', { json: { a: 1 } })).json(),
    zipped: await (await client.get('/zipped')).text(),
    unmocked: await client.get('/other').catch(() => 'failed'),
  }),
);
