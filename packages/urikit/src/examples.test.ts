import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { transformSync } from 'esbuild';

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
  'markdown-it-links.ts': [
    'See <a href="https://example.com/__tests__/a*b*c">https://example.com/__tests__/a*b*c</a> and <strong><a href="http://example.org">example.org</a></strong> now.',
    'Not <code>example.com</code>, <a href="/a">example.com</a> or README.md, but <em>see <a href="http://example.net/a">example.net/a</a></em>.',
  ],
  'mentions.ts': [
    'Thanks, <a href="/users/jo">@jo</a>! More on <a href="/tags/tea">#tea</a>.',
    'Ask <a href="mailto:jo@example.com">jo@example.com</a> or see <a href="http://example.com/#faq">example.com/#faq</a>.',
  ],
  'react-links.ts': [
    '<p>1 &lt; 2 (see <a href="http://example.com/?a=1&amp;b=2" rel="nofollow">example.com/?a=1&amp;b=2</a>).</p>',
  ],
  'request-uri.ts': ['https://api.example.com/v2/projects/tools%2Fcli/issues?label=c%2B%2B&label=Q%26A'],
  'server-behind-proxy.ts': [
    '<https://shop.example/items?q=tea&page=1>; rel="first", <https://shop.example/items?q=tea&page=3>; rel="next"',
    'https://shop.example/cart',
    'https://shop.example/',
    'https://shop.example/',
  ],
  'ticket-finder.ts': [
    '<a href="https://bugs.example.com/BUG-42">BUG-42</a> breaks &lt;b&gt; (see <a href="https://example.com/b">https://example.com/b</a>).',
  ],
};

test.each(readdirSync(new URL('examples', ROOT)).filter((name) => name.endsWith('.ts')))(
  'examples/%s',
  (name) => {
    const source = readFileSync(new URL(`examples/${name}`, ROOT), 'utf8');
    const output = execFileSync(process.execPath, ['--input-type=module'], {
      input: transformSync(source, { loader: 'ts', target: 'es2022' }).code,
      cwd: ROOT,
      encoding: 'utf8',
    });
    expect(output.trimEnd().split('\n')).toEqual(OUTPUT[name]);
  },
);
