// Loads `./browser` of both packages in Chromium, from a plain page. The argument is a project that has them.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { launchChromium } from '../../examples/playground/test/chromium.ts';

const require = createRequire(join(process.argv[2], 'package.json'));

const PAGE = `<!doctype html><meta charset="utf-8"><body><script type="module">
  import * as urikit from './browser.js';
  document.body.textContent = JSON.stringify([
    Object.keys(urikit),
    new urikit.Uri('https://Bücher.example/').host,
    urikit.Iri.fromUri('http://xn--bcher-kva.example').host,
    urikit.linkify('see example.com'),
  ]);
</script>`;

// Only the one file is served, so any import in it would fail.
const server = createServer(({ url }, response) => {
  const [, name, file] = url.split('/');
  if (file === '') response.setHeader('content-type', 'text/html').end(PAGE);
  else if (file !== 'browser.js') response.writeHead(404).end();
  else
    response
      .setHeader('content-type', 'text/javascript')
      .end(readFileSync(require.resolve(`${name}/browser`)));
}).listen(0, '127.0.0.1');
await once(server, 'listening');

const browser = await launchChromium();
try {
  for (const name of ['urikit', 'urikit-core']) {
    const page = await browser.newPage();
    page.on('pageerror', console.error);
    await page.goto(`http://127.0.0.1:${server.address().port}/${name}/`);
    assert.deepEqual(JSON.parse(await page.innerText('body')), [
      Object.keys(require(name)),
      'xn--bcher-kva.example',
      'bücher.example',
      'see <a href="http://example.com">example.com</a>',
    ]);
  }
} finally {
  await browser.close();
  server.close();
}
