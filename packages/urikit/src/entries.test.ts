import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));

function bundle(contents, platform) {
  const { metafile, outputFiles } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    platform,
    metafile: true,
    write: false,
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
  );
  return { packages: [...new Set(packages)].sort(), code: outputFiles[0].text };
}

test('importing urikit loads no zod and no document parser', () => {
  expect(bundle("export * from 'urikit'", 'node').packages).toEqual(['punycode', 'tlds', 'tr46']);
});

test('a browser gets no IDNA tables, and no entry needs Node', () => {
  const everything = ['', '/schemes', '/documents']
    .map((entry) => `export * from 'urikit${entry}';`)
    .join('');
  expect(bundle(everything, 'browser').packages).not.toContain('tr46');
});

test('a bundler drops what a program does not import', () => {
  const { code } = bundle("export { Uri } from 'urikit'", 'browser');
  expect(code).toContain('invalid-host');
  expect(code).not.toMatch(/readOn|CURIE|invalid-template|invalid-syntax|xn--/);
});

// Ceilings just above today's sizes, so that growth is a decision. docs/browsers.md has the figures.
test.each([
  ['Uri', 8700],
  ['Finder', 17_700],
])('%s alone is at most %i bytes for a browser, minified and gzipped', (name, ceiling) => {
  const { code } = bundle(`export { ${name} } from 'urikit'`, 'browser');
  expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(ceiling);
});
