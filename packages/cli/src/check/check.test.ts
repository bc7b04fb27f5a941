import { expect, test } from '@jest/globals';
import { endless, proxySite, site } from '../../../client/src/testing/sites.js';
import { urifind } from '../testing/run.js';

const check = (text, ...flags) =>
  urifind(['--check', '--allow-private', ...flags, 'a.txt'], { files: { 'a.txt': text } });

test('each link is requested once, and each place of a broken one is reported', async () => {
  const { origin, seen, go } = await site((response, { url, method }) => {
    if (url === '/no-head' && method === 'GET') endless(response);
    else response.writeHead({ '/': 200, '/no-head': 405 }[url] ?? 404).end();
  });
  const text = `${origin} ${origin}/#a mailto:jo@example.com\n${origin}/gone\n${origin}/no-head ${go('/')}\n  ${origin}/gone#b`;
  const { status, lines, stderr } = await check(text);
  expect(lines).toEqual([
    `a.txt:2:1: ${origin}/gone (404 Not Found)`,
    `a.txt:4:3: ${origin}/gone#b (404 Not Found)`,
  ]);
  expect([status, stderr]).toEqual([1, 'urifind: 3 ok, 1 broken, 0 skipped\n']);
  const methodsFor = (path) => seen.filter(({ url }) => url === path).map(({ method }) => method);
  expect(['/', '/gone', '/no-head'].map(methodsFor)).toEqual([
    ['HEAD', 'HEAD'],
    ['HEAD', 'GET'],
    ['HEAD', 'GET'],
  ]);
});

test('a link that does not answer in time is broken', async () => {
  const { origin } = await site(() => {});
  expect((await check(origin, '--timeout', '0.2', '--retries', '0')).lines).toEqual([
    `a.txt:1:1: ${origin} (not done within 200 ms)`,
  ]);
});

test('a private address is skipped unasked, whatever its spelling and whatever proxy is set', async () => {
  const [{ port, sockets, seen }, proxy] = [await site(), await proxySite()];
  const files = {
    'a.txt': ['127.0.0.1', 'localhost', '2130706433'].map((host) => `http://${host}:${port}/`).join('\n'),
  };
  const { status, stdout, stderr } = await urifind(['--check', 'a.txt'], {
    files,
    env: { HTTP_PROXY: proxy.address },
  });
  expect([status, stdout, sockets.size, seen, proxy.seen]).toEqual([0, '', 0, [], []]);
  expect(stderr).toMatch(/a.txt:2:1: skipped http:\/\/localhost.*0 ok, 0 broken, 3 skipped/s);
});

test.each([
  [['--per-host', '2'], 2],
  [['--concurrency', '3'], 3],
])('%j limits the requests, and waiting for a turn is no timeout', async (flags, limit) => {
  let [active, most] = [0, 0];
  const { origin } = await site((response) => {
    most = Math.max(most, ++active);
    setTimeout(() => (active--, response.end()), 100);
  });
  // Twelve turns take longer than the timeout.
  const text = Array.from({ length: 12 * limit }, (_, index) => `${origin}/${index}`).join(' ');
  expect([(await check(text, ...flags, '--timeout', '1')).status, most]).toEqual([0, limit]);
});

test('a target that is no URI is broken', async () => {
  const { origin } = await site();
  const { status, lines } = await check(`[a](http://) [b](${origin})`, '--format', 'markdown');
  expect([status, lines]).toEqual([1, [expect.stringMatching(/^a.txt:1:5: http:\/\/ \(The host/)]]);
});

test('redirects carry cookies and end after ten, and the report has no raw control character', async () => {
  const { origin, seen } = await site((response, { url, headers }) => {
    if (url === '/login' && headers.cookie === 'a=1') response.end();
    else response.writeHead(302, { Location: url, 'Set-Cookie': 'a=1' }).end();
  });
  const files = { '\x1b': `${origin}/loop ${origin}/login` };
  expect((await urifind(['--check', '--allow-private', '\x1b'], { files })).lines).toEqual([
    `\\u001b:1:1: ${origin}/loop (more than 10 redirects)`,
  ]);
  expect(seen.filter(({ url }) => url === '/login')).toHaveLength(2);
});

test('a proxy setting that is not valid is no broken link', async () => {
  const { origin } = await site();
  const given = { files: { 'a.txt': origin }, env: { HTTP_PROXY: origin.replace('http', 'socks5') } };
  expect(await urifind(['--check', '--allow-private', 'a.txt'], given)).toMatchObject({
    status: 2,
    stdout: '',
  });
});

test('--json has the status, and -u the first place only', async () => {
  const { origin } = await site((response) => response.writeHead(500).end());
  const { lines } = await check(`${origin} ${origin}`, '--json', '-u', '--retries', '0');
  expect(lines.map((line) => JSON.parse(line))).toEqual([
    {
      uri: origin,
      text: origin,
      file: 'a.txt',
      line: 1,
      column: 1,
      status: 500,
      reason: '500 Internal Server Error',
    },
  ]);
});

test.each([
  [['--timeout', '5'], '--timeout needs --check'],
  [['--check', '--per-host', '0'], '--per-host'],
  [['--check', '--timeout', 'soon'], '--timeout'],
  [['--check', '--count'], '--count'],
])('%j is refused', async (flags, named) => {
  expect(await urifind(flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(named) });
});
