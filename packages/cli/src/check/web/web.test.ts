import { expect, test } from '@jest/globals';
import { proxySite, site } from '../../../../client/src/testing/sites.js';
import { urifind } from '../../testing/run.js';

const check = (links, flags = [], env = {}) =>
  urifind(['--check', '--allow-private', ...flags, 'a.txt'], {
    files: { 'a.txt': links.join('\n') },
    env,
  });
const pages = (origin, length) => Array.from({ length }, (_, index) => `${origin}/${index}`);
const refuse = (response, status = 429, seconds = '0') =>
  response.writeHead(status, { 'Retry-After': seconds }).end();

test('a host that allows five requests a second has no broken link, and holds no other host up', async () => {
  const times = [];
  const limited = await site((response) => {
    if (times.filter((time) => time > Date.now() - 1000).length >= 5) return response.writeHead(429).end();
    times.push(Date.now());
    return response.end();
  });
  let servedMeanwhile;
  const other = await site((response) => ((servedMeanwhile = times.length), response.end()));
  const links = [...pages(limited.origin, 6), ...pages(`${limited.origin}/x`, 4).map((uri) => other.go(uri))];
  const { status, stderr } = await check([...links, other.origin]);
  expect([status, stderr]).toEqual([0, 'urifind: 11 ok, 0 broken, 0 skipped\n']);
  expect(servedMeanwhile).toBeLessThanOrEqual(5);
});

test.each([
  [429, '0', 'the host keeps asking to slow down'],
  [503, '3600', 'the host asks for a pause of 3600 s'],
])('a host that always says %i is given up, and its links are unchecked', async (code, seconds, why) => {
  const { origin, seen } = await site((response) => refuse(response, code, seconds));
  const { status, stdout, stderr } = await check(pages(origin, 50), ['--retries', '0']);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(`a.txt:50:1: unchecked ${origin}/49 (throttled: ${why})`);
  expect(stderr).toContain('0 ok, 0 broken, 0 skipped, 50 unchecked');
  expect(seen.length).toBeLessThan(12);
});

test('--json tells a page that stays throttled from a broken one, and its host is still asked', async () => {
  const { origin } = await site((response, { url }) =>
    url === '/0' ? refuse(response) : response.writeHead(url === '/1' ? 404 : 200).end(),
  );
  const { lines, stderr } = await check(pages(origin, 3), ['--json', '--retries', '0', '--per-host', '1']);
  expect(lines.map((line) => JSON.parse(line)).map(({ status, unchecked }) => [status, unchecked])).toEqual([
    [429, true],
    [404, undefined],
  ]);
  expect(stderr).toBe('urifind: 1 ok, 1 broken, 0 skipped, 1 unchecked\n');
});

test('servers with whims are alive', async () => {
  const whims = {
    '/html-only': (response, { headers }) =>
      response.writeHead(/^text\/html/.test(headers.accept) ? 200 : 406).end(),
    '/large': (response) => response.setHeader('X-Policy', 'a'.repeat(100_000)).end(),
    '/hangs-on-head': (response, { method }) => method === 'HEAD' || response.end(),
    '/resets-on-head': (response, { method }) => (method === 'HEAD' ? response.destroy() : response.end()),
  };
  const { origin } = await site((response, request) => whims[request.url](response, request));
  const links = Object.keys(whims).map((path) => origin + path);
  const { stderr } = await check(links, ['--timeout', '1', '--retries', '0']);
  expect(stderr).toBe('urifind: 4 ok, 0 broken, 0 skipped\n');
});

test('headers past the limit leave a link unchecked', async () => {
  const { origin } = await site((response) => response.setHeader('X-Policy', 'a'.repeat(300_000)).end());
  expect(await check([origin])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('too large'),
  });
});

test('what may pass is retried --retries times, and nothing else is', async () => {
  const count = (path) => seen.filter(({ url, method }) => url === path && method === 'GET').length;
  const { origin, seen } = await site((response, { url }) => {
    if (count(url) > 1 && url !== '/500') response.end();
    else if (url === '/reset') response.destroy();
    else response.writeHead(Number(url.slice(1))).end();
  });
  const paths = ['/reset', '/408', '/503', '/500', '/404'];
  const { lines } = await check(
    paths.map((path) => origin + path),
    ['--retries', '1'],
  );
  expect(lines.map((line) => /\((\d+)/.exec(line)[1])).toEqual(['500', '404']);
  expect(paths.map(count)).toEqual([2, 2, 2, 2, 1]);
});

test('a proxy that is down or wants a login blames no link', async () => {
  const [target, gone, tunnel] = [await site(), await site(), await proxySite()];
  const strict = await site((response) => response.writeHead(407).end());
  gone.server.close();
  const links = [target.origin, target.origin.replace('http', 'https')];
  for (const [http_proxy, https_proxy] of [
    [gone.origin, gone.origin],
    [strict.origin, tunnel.address],
  ]) {
    const { status, stdout, stderr } = await check(links, ['--retries', '0'], { http_proxy, https_proxy });
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining('0 skipped, 2 unchecked')]);
  }
});

test('a proxy that stays silent blames no link', async () => {
  const [target, silent] = [await site(), await site(() => {})];
  const flags = ['--retries', '0', '--timeout', '0.1'];
  const { status, stdout, stderr } = await check([target.origin], flags, { http_proxy: silent.origin });
  expect([status, stdout, stderr]).toEqual([
    2,
    '',
    expect.stringMatching(/through the proxy[^]*1 unchecked/),
  ]);
});

test('a broken link gives the status 1, even beside an unchecked one', async () => {
  const { origin } = await site((response, { url }) => refuse(response, Number(url.slice(1)), '3600'));
  const other = await site((response) => response.writeHead(404).end());
  const { status, stderr } = await check([`${origin}/429`, other.origin]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('1 broken, 0 skipped, 1 unchecked')]);
});

test('--accept passes statuses, and what --exclude names is not requested even through a redirect', async () => {
  const { origin, seen, go } = await site((response, { url }) =>
    response.writeHead(Number(url.slice(1))).end(),
  );
  const links = [...[403, 429, 999, 404, 410].map((status) => `${origin}/${status}`), go('/410')];
  const { lines, stderr } = await check(links, ['--accept', '403,429,999', '--exclude', '/410$']);
  expect(lines).toEqual([`a.txt:4:1: ${origin}/404 (404 Not Found)`]);
  expect(stderr).toBe('urifind: 3 ok, 1 broken, 0 skipped, 2 excluded\n');
  expect(seen.map(({ url }) => url)).not.toContain('/410');
});

test.each([[['--format', 'html']], [[]]])('an origin to connect to is not requested: %j', async (flags) => {
  const { origin, seen } = await site();
  const page = `<link rel="preconnect" href="${origin}"><link href="${origin}/" rel="DNS-Prefetch"><img src="${origin}/a">`;
  const { stderr } = await urifind(['--check', '--allow-private', ...flags, 'a.html'], {
    files: { 'a.html': page },
  });
  expect([stderr, seen.map(({ url }) => url)]).toEqual(['urifind: 1 ok, 0 broken, 1 skipped\n', ['/a']]);
});

test('on Bun one message says that the web cannot be checked', async () => {
  const { origin, seen } = await site();
  process.versions.bun = '1';
  const { status, stdout, stderr } = await check(pages(origin, 3)).finally(() => delete process.versions.bun);
  expect([status, stdout, seen]).toEqual([2, '', []]);
  expect(stderr).toMatch(/^urifind: .* on Bun.*\nurifind: 0 ok, 0 broken, 0 skipped, 3 unchecked\n$/);
});
