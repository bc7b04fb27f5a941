import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';

const ROOT = new URL('../../../', import.meta.url);

const OUTPUT = {
  'api-client.ts': [
    'GET /v2/users/1 503',
    'GET /v2/users/1 200',
    'user 1 is active',
    'GET /v2/users/2 404',
    'no user 2: 404',
  ],
  'edit-uri.ts': [
    'https://example.com/my%20guide?page=2#intro',
    'http://jo:***@example.com/docs/../my%20guide?utm_source=mail&page=2#intro',
  ],
  'mentions.ts': [
    'Thanks, <a href="/users/jos%C3%A9" class="mention">@josé</a>! More on <a href="/tags/%E0%A4%9A%E0%A4%BE%E0%A4%AF">#चाय</a>, but not on `#define`.',
    'Ask <a href="mailto:jo@example.com">jo@example.com</a> or see <a href="https://example.com/#faq" target="_blank" rel="noopener noreferrer">example.com/#faq</a>.',
  ],
  'react-links.ts': [
    '<p>1 &lt; 2 (see <a href="https://example.com/?a=1&amp;b=2" rel="nofollow">example.com/?a=1&amp;b=2</a>), not `example.org`.</p>',
  ],
  'rehype-links.ts': [
    '<p>See <b><a href="http://example.com/?a&#x26;b" rel="nofollow">example.com/?a&#x26;b</a></b> (or <a href="mailto:jo@example.com" rel="nofollow">jo@example.com</a>).</p>',
    '<code>example.com</code> <a href="/a"><b>example.com</b></a>',
  ],
  'request-uri.ts': ['https://api.example.com/v2/projects/tools%2Fcli/issues?label=c%2B%2B&label=Q%26A'],
  'routes/client.ts': [
    '/projects/tools%2Fcli/issues?label=c%2B%2B&label=Q%26A 200 page 1 of c++ and Q&A, then /projects/tools%2Fcli/issues?label=c%2B%2B&label=Q%26A&page=2',
    '/projects/tools%2Fcli/issues/7.json 200 issue 7 of tools/cli as json',
    '/files/docs/read%20me.txt 200 the file docs > read me.txt',
    '/projects/a/issues/seven 404',
    '/files 405',
    '/projects/a/issues?page=two 400',
  ],
  'server-behind-proxy.ts': [
    '<https://shop.example/items?q=tea&page=1>; rel="first", <https://shop.example/items?q=tea&page=3>; rel="next"',
    'https://shop.example/cart',
    'https://shop.example/',
    'https://shop.example/',
  ],
  'ticket-finder.ts': [
    '<a href="https://bugs.example.com/BUG-42">BUG-42</a> breaks &lt;b&gt; (see <a href="https://example.com/b">https://example.com/b</a>).',
  ],
  'tiptap-links.ts': [
    '<p>See (<a href="https://example.com/a">example.com/a</a>), README.md or example.org</p>',
    '<p>See (<a href="https://example.com/a">example.com/a</a>), README.md or <a href="https://example.org">example.org</a></p>' +
      '<p>Ask <a href="mailto:jo@example.com">jo@example.com</a> about main.py<code> example.net </code></p>',
  ],
};

const PROGRAMS = [
  ...readdirSync(new URL('examples', ROOT)).filter((name) => name.endsWith('.ts')),
  'routes/client.ts',
];

test.each(PROGRAMS)('examples/%s', (name) => {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL(`examples/${name}`, ROOT))],
    bundle: true,
    packages: 'external',
    format: 'esm',
    target: 'es2022',
    write: false,
  });
  const output = execFileSync(process.execPath, ['--input-type=module'], {
    input: outputFiles[0].text,
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(output.trimEnd().split('\n')).toEqual(OUTPUT[name]);
});
