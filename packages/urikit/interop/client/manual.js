// Each example of Guzzle's client manual, as urikit writes it, against httpbin.
import assert from 'node:assert/strict';
import { createReadStream, statSync, writeFileSync } from 'node:fs';
import {
  Client,
  ClientError,
  ConnectError,
  CookieJar,
  Pool,
  ServerError,
  TimeoutError,
  TooManyRedirectsError,
} from 'urikit/client';
import { Header, Message, Request, Utils } from 'urikit/http';
import { XMLParser } from 'fast-xml-parser';

const [, , httpbin, proxy] = process.argv;
const client = new Client({ baseUri: httpbin, timeout: 10_000 });
const echo = async (method, uri, options) => (await client.request(method, uri, options)).json();
const failure = (promise) => promise.then(assert.fail, (error) => error);
const times = (count, make) => Array.from({ length: count }, make);
writeFileSync('upload.txt', 'from a file');

const EXAMPLES = {
  async 'a base URI'() {
    const baseUri = `${httpbin}/anything/api/`;
    assert.equal((await echo('GET', 'test', { baseUri })).url, `${baseUri}test`);
    assert.equal((await echo('GET', '/get', { baseUri })).url, `${httpbin}/get`);
  },
  async 'a function for each method'() {
    for (const method of ['get', 'delete', 'head', 'options', 'patch', 'post', 'put'])
      assert.equal(
        (await client[method](/head|options/.test(method) ? '/get' : `/${method}`)).getStatusCode(),
        200,
      );
  },
  async 'a request that is made first'() {
    const put = await client.send(new Request('PUT', '/put', { 'X-Foo': 'Bar' }, 'Hello!'), {
      timeout: 2000,
    });
    const { data, headers } = await put.json();
    assert.deepEqual([data, headers['X-Foo']], ['Hello!', 'Bar']);
    assert.equal((await client.send(new Request('HEAD', '/get', {}, 'Hello!'))).getStatusCode(), 200);
    assert.equal((await client.request('MOVE', '/get', { httpErrors: false })).getStatusCode(), 405);
  },
  async 'concurrent requests'() {
    const images = await Promise.all(['png', 'jpeg', 'webp'].map((type) => client.get(`/image/${type}`)));
    for (const image of images)
      assert.equal((await image.bytes()).length, Number(image.getHeader('Content-Length')[0]));
    const settled = await Promise.allSettled([client.get('/get'), client.get('/status/500')]);
    assert.deepEqual(
      settled.map(({ status }) => status),
      ['fulfilled', 'rejected'],
    );
  },
  async 'pools of requests and of functions'() {
    for (const make of [() => new Request('GET', '/get'), () => () => client.get('/get')]) {
      const done = new Set();
      await new Pool(client, times(100, make), {
        concurrency: 5,
        fulfilled: (_, index) => done.add(index),
      }).promise();
      assert.equal(done.size, 100);
    }
  },
  async "a response's head and body"() {
    const response = await client.get('/base64/aGVsbG8sIHdpZGUgd29ybGQ=');
    assert.deepEqual(
      [response.getStatusCode(), response.getReasonPhrase(), response.getHeaders()['Content-Length']],
      [200, 'OK', ['17']],
    );
    const body = response.getBody();
    const parts = [await body.read(10), await body.getContents()].map((bytes) => String(Buffer.from(bytes)));
    assert.deepEqual([...parts, await body.text()], ['hello, wid', 'e world', 'hello, wide world']);
  },
  async 'XML and a Link header'() {
    assert.equal(new XMLParser().parse(await (await client.get('/xml')).text()).slideshow.slide.length, 2);
    const response = await client.get('/response-headers', { query: { Link: '</a>; rel="next"' } });
    assert.deepEqual(Header.parse(response.getHeader('Link')), [{ 0: '</a>', rel: 'next' }]);
  },
  async queries() {
    for (const [uri, query] of [['/get?foo=b%20r'], ['/get', { foo: 'b r' }], ['/get', 'foo=b r']])
      assert.deepEqual((await echo('GET', uri, { query })).args, { foo: 'b r' });
  },
  async 'raw bodies and JSON'() {
    for (const body of [
      'from a file',
      await Utils.tryFopen('upload.txt', 'r'),
      Utils.streamFor('from a file'),
    ])
      assert.equal((await echo('POST', '/post', { body })).data, 'from a file');
    assert.deepEqual((await echo('PUT', '/put', { json: { foo: 'bär' } })).json, { foo: 'bär' });
  },
  async 'form fields'() {
    const { form } = await echo('POST', '/post', { formParams: { a: 'b c', nested: { key: 'é' } } });
    assert.deepEqual(form, { a: 'b c', 'nested[key]': 'é' });
  },
  async 'form files'() {
    const multipart = [
      { name: 'field', contents: 'abc' },
      { name: 'file', contents: await Utils.tryFopen('upload.txt', 'r') },
      { name: 'other', contents: 'hello', filename: 'a.txt', headers: { 'X-Foo': 'extra' } },
    ];
    const { form, files } = await echo('POST', '/post', { multipart });
    assert.deepEqual([form, files], [{ field: 'abc' }, { file: 'from a file', other: 'hello' }]);
  },
  async 'a Node stream of a known length'() {
    const options = { body: createReadStream('upload.txt'), headers: { 'Content-Length': 11 } };
    assert.equal((await echo('POST', '/post', options)).data, 'from a file');
  },
  async cookies() {
    const cookies = new CookieJar();
    assert.deepEqual(await echo('GET', '/cookies/set?a=1', { cookies }), { cookies: { a: '1' } });
    assert.deepEqual(await echo('GET', '/cookies/delete?a', { cookies }), { cookies: {} });
    const session = new Client({ baseUri: httpbin, cookies: true });
    await session.get('/cookies/set?b=2');
    assert.deepEqual(await (await session.get('/cookies')).json(), { cookies: { b: '2' } });
  },
  async redirects() {
    assert.equal(String((await client.get('/redirect/5')).getEffectiveUri()), `${httpbin}/get`);
    assert.equal((await client.get('/redirect/1', { allowRedirects: false })).getStatusCode(), 302);
    for (const strict of [true, false])
      assert.equal(
        (await echo('POST', '/redirect-to?url=/anything', { allowRedirects: { strict } })).method,
        strict ? 'POST' : 'GET',
      );
  },
  async errors() {
    const missing = await failure(client.get('/status/404'));
    assert.ok(missing instanceof ClientError);
    assert.match(await Message.toString(missing.request), /^GET \/status\/404 /);
    assert.match(await Message.toString(missing.response), /^HTTP\/1.1 404 /);
    assert.ok((await failure(client.get('/status/502'))) instanceof ServerError);
    assert.ok((await failure(client.get('/redirect/6'))) instanceof TooManyRedirectsError);
    assert.ok(
      (await failure(client.get('/drip?duration=2&delay=0', { timeout: 500 }))) instanceof TimeoutError,
    );
    const handshake = await failure(client.get(httpbin.replace('http', 'https'), { connectTimeout: 1000 }));
    assert.ok(handshake instanceof ConnectError || handshake.code === 'connect-timeout');
  },
  async 'credentials, compression and a sink'() {
    assert.equal((await echo('GET', '/basic-auth/jo/pw', { auth: ['jo', 'pw'] })).authenticated, true);
    assert.equal((await echo('GET', '/bearer', { auth: { bearer: 'xyz' } })).token, 'xyz');
    for (const coding of ['gzip', 'deflate', 'brotli'])
      assert.equal((await echo('GET', `/${coding}`)).method, 'GET');
    await client.get('/stream-bytes/50000', { sink: 'download' });
    assert.equal(statSync('download').size, 50_000);
  },
  async 'a proxy from HTTP_PROXY'() {
    process.env.HTTP_PROXY = `http://jo:secret@${proxy}`;
    const { headers } = await (await new Client().get(`${httpbin}/headers?show_env=1`)).json();
    assert.deepEqual([/tinyproxy/.test(headers.Via), headers['Proxy-Authorization']], [true, undefined]);
    assert.equal((await failure(client.get('/get', { proxy }))).status, 407);
  },
};

for (const [name, example] of Object.entries(EXAMPLES)) {
  await example().catch((error) => {
    throw new Error(`interop: ${name} failed`, { cause: error });
  });
}
console.log(`interop: ${Object.keys(EXAMPLES).length} passed, 0 failed`);
