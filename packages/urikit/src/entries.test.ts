import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { Uri, uri, UriTemplate } from '@urikit/uri';
import { uriSchema } from '@urikit/uri/zod';
import { buildSync } from 'esbuild';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));

function packagesOf(paths) {
  const names = paths.flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
  return [...new Set(names)].sort();
}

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
  return { packages: packagesOf(Object.keys(metafile.inputs)), code: outputFiles[0].text };
}

test('importing urikit loads no zod and no document parser', () => {
  expect(bundle("export * from 'urikit'", 'node').packages).toEqual(['punycode', 'tlds', 'tr46']);
});

test('a browser gets no IDNA tables, and no entry needs Node', () => {
  const everything = ['', '/schemes', '/domain', '/markdown-it', '/documents']
    .map((entry) => `export * from 'urikit${entry}';`)
    .join('');
  expect(bundle(everything, 'browser').packages).not.toContain('tr46');
});

test('a bundler drops what a program does not import', () => {
  const { code } = bundle("export { Uri } from 'urikit'", 'browser');
  expect(code).toContain('invalid-host');
  expect(code).not.toMatch(/readOn|CURIE|invalid-template|invalid-syntax|xn--/);
});

// Ceilings, so that growth is a decision. docs/reference/speed.md has the figures.
test.each([
  ['Uri', 10_500],
  ['Finder', 24_100],
  ['linkify', 36_600],
])('%s alone is at most %i bytes for a browser, minified and gzipped', (name, ceiling) => {
  const { code } = bundle(`export { ${name} } from 'urikit'`, 'browser');
  expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(ceiling);
});

test('parseQuery adds at most 15 KB to a bundle that has zod', () => {
  const schema = "import * as z from 'zod'; export const schema = z.object({ a: z.string() });";
  const [without, withIt] = [schema, `${schema} export { parseQuery } from 'urikit/zod';`].map(
    (program) => gzipSync(bundle(program, 'browser').code).length,
  );
  expect(withIt - without).toBeLessThanOrEqual(15_000);
});

test("the package's libraries are just those of its workspaces, in the same ranges", () => {
  const librariesOf = (folder) =>
    Object.entries(JSON.parse(readFileSync(`${ROOT}${folder}/package.json`)).dependencies)
      .filter(([name]) => !name.startsWith('@urikit/'))
      .map(([name, range]) => `${name}@${range}`);
  const named = ['uri', 'find', 'http', 'client', 'cli'].flatMap((name) => librariesOf(`packages/${name}`));
  expect(new Set(named)).toEqual(new Set(librariesOf('.')));
});

test("the Uri of another copy of urikit is a template's or a query's value, the tag's base and a schema's output", () => {
  const other = createRequire(import.meta.url)('../../../dist/cjs/index.cjs');
  const base = new other.Uri('https://example.com/v2');
  expect([
    base instanceof Uri,
    String(uri`${base}/a?next=${base}`),
    new UriTemplate('{+base}').expand({ base }),
  ]).toEqual([
    false,
    'https://example.com/v2/a?next=https%3A%2F%2Fexample.com%2Fv2',
    'https://example.com/v2',
  ]);
  expect(new Uri().withQuery({ a: { b: base } }, { nested: 'dots' }).getQueryValue('a.b')).toBe(String(base));
  expect(uriSchema({ absolute: true }).encode(base)).toBe('https://example.com/v2');
});

const ENTRIES = [
  'urikit',
  'urikit/schemes',
  'urikit/domain',
  'urikit/zod',
  'urikit/markdown-it',
  'urikit/documents',
  'urikit/http',
  'urikit/client',
];

function inNewProcess(code, ...flags) {
  return JSON.parse(
    execFileSync(process.execPath, [...flags, '--print', `JSON.stringify(${code})`], { cwd: ROOT }),
  );
}

// Without `require` of ES modules, Node takes the CommonJS files, whose cache shows what was loaded.
const AS_COMMONJS = '--no-experimental-require-module';

test.each([
  ['urikit', ['tlds']],
  ['urikit/schemes', []],
  ['urikit/domain', ['tldts']],
  ['urikit/markdown-it', ['tlds']],
  ['urikit/http', []],
  ['urikit/client', ['ipaddr.js', 'zod']],
])('on Node, %s loads no library but %j', (entry, libraries) => {
  const files = inNewProcess(`(require('${entry}'), Object.keys(require.cache))`, AS_COMMONJS);
  expect(packagesOf(files)).toEqual(libraries);
});

test('both forms for Node have the same exports, and each class keeps its name', () => {
  const code = `${JSON.stringify(ENTRIES)}.flatMap((entry) => Object.entries(require(entry)))
    .map(([name, value]) => [name, typeof value === 'function' ? value.name : name])`;
  const exported = inNewProcess(code);
  expect(exported.filter(([name, own]) => name !== own)).toEqual([]);
  expect(inNewProcess(code, AS_COMMONJS).sort()).toEqual(exported.sort());
});

test('the entry for a plain page has the exports of the main one, and each class keeps its name', () => {
  const namesIn = (entry) =>
    inNewProcess(`Object.entries(require('${entry}'))
      .map(([name, value]) => [name, /^class\\b/.test(value.toString?.()) && value.name])`);
  expect(namesIn('urikit/browser')).toEqual(namesIn('urikit'));
  expect(bundle("export * from 'urikit/browser'", 'browser').packages).toEqual([]);
});

test("urikit-core's manifest agrees with urikit's", () => {
  const [full, core] = ['', 'packages/core/'].map((folder) =>
    JSON.parse(readFileSync(`${ROOT}${folder}package.json`, 'utf8')),
  );
  const { version, engines, exports, imports, typesVersions, dependencies } = core;
  expect(full).toMatchObject({ version, engines, exports, imports, typesVersions, dependencies });
});
