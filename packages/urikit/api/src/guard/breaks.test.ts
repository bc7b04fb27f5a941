import { expect, test } from '@jest/globals';
import { breaksBetween, build, manifestWith } from '../testing/packages.js';
import { findBreaks } from './breaks.js';

const exports = { '.': './index.js', './http': './http.js' };
const bin = { find: 'find.js' };
const OPTIONS = 'export interface Options { limit: number | string }';
const RELEASED = {
  'package.json': manifestWith({ exports, bin }),
  'index.d.ts': OPTIONS,
  'http.d.ts': "import { Options } from './index.js'; export declare function get(options: Options): void;",
  'http.js': 'export function get() {}',
  'find.js': "console.log('Options:\\n  --sort  sort')",
};

test.each([
  ['package.json', manifestWith({ bin }), 'kit/http is gone'],
  ['package.json', manifestWith({ exports }), 'find is gone'],
  ['http.js', '', 'kit/http: get is not there at run time'],
  ['find.js', "console.log('Options:')", 'find: --sort is gone'],
  ['index.d.ts', OPTIONS.replace(' | string', ''), expect.stringMatching(/^kit\/http: get: /)],
])('change %# of %s is a break', async (file, text, message) => {
  expect(await breaksBetween(RELEASED, { ...RELEASED, [file]: text })).toEqual([message]);
});

test('an entry may be added, and the declarations may move behind nested conditions', async () => {
  const entry = (name: string) => ({ import: { types: `./types/${name}.d.mts`, default: `./${name}.js` } });
  const later = {
    ...RELEASED,
    'package.json': manifestWith({
      bin,
      exports: { '.': entry('index'), './http': entry('http'), './new': entry('index') },
    }),
    'index.d.ts': '',
    'http.d.ts': '',
    'types/package.json': '{ "type": "commonjs" }',
    'types/index.d.mts': "export * from './options.js';",
    'types/http.d.mts': "export * from './get.js';",
    'types/options.d.ts': OPTIONS,
    'types/get.d.ts': RELEASED['http.d.ts'].replace('index', 'options'),
  };
  expect(await breaksBetween(RELEASED, later)).toEqual([]);
});

test('a missing record does not pass for a kept one', async () => {
  const { manifest, reports } = await build(OPTIONS);
  expect(() => findBreaks(manifest, new Map(), reports)).toThrow('empty');
});
