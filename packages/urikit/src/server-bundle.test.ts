import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';

function runBundled(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: fileURLToPath(new URL('../../../', import.meta.url)) },
    bundle: true,
    platform: 'node',
    format: 'esm',
    write: false,
  });
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module'], { input: outputFiles[0].text }));
}

test.each([
  ["new Client({ proxy: false }).get('http://127.0.0.1:1/')", /undici.*createRequire.*FetchHandler/],
  ["new Client({ proxy: 'http://127.0.0.1:1' }).get('https://127.0.0.1:2/')", /undici.*createRequire/],
  ["MimeType.fromFilename('a.png')", /mime-types.*createRequire/],
])('in an ES module with no require, %s names the cure each time', (call, message) => {
  const errors = runBundled(`
    import { UrikitError } from 'urikit';
    import { Client } from 'urikit/client';
    import { MimeType } from 'urikit/http';
    const attempt = async () => ${call};
    const report = (error) => [error instanceof UrikitError, error.code, error.message, error.cause?.message];
    console.log(JSON.stringify([await attempt().catch(report), await attempt().catch(report)]));
  `);
  const want = [
    true,
    'missing-require',
    expect.stringMatching(message),
    expect.stringMatching(/^Dynamic require/),
  ];
  expect(errors).toEqual([want, want]);
});
