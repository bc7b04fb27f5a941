// Runs the cases of `Uri` and of the finders in Chromium, on a browser bundle of `urikit`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { build } from 'esbuild';
import type * as Urikit from 'urikit';
import { launchChromium } from './chromium.js';

/** The bundle's global, in the page. */
declare const urikit: typeof Urikit;

interface UriCase {
  kind: string;
  expr: string;
  want: string | { throws: true };
}

interface FinderCase {
  kind: string;
  mode: 'schemed' | 'schemeless';
  text: string;
  want: string[];
}

const ROOT = join(import.meta.dirname, '../../..');
const FINDER_CLASSES = { schemed: 'Finder', schemeless: 'SchemelessFinder' } as const;

function readCases<Case>(path: string): Case[] {
  const lines = readFileSync(join(ROOT, 'packages', path), 'utf8')
    .trim()
    .split('\n');
  return lines.map((line) => JSON.parse(line) as Case);
}

const { outputFiles, metafile } = await build({
  stdin: { contents: "export * from 'urikit'; export * from 'urikit/schemes';", resolveDir: ROOT },
  bundle: true,
  minify: true,
  platform: 'browser',
  globalName: 'urikit',
  metafile: true,
  write: false,
});
const browser = await launchChromium();
after(() => browser.close());
const page = await browser.newPage();
for (const { text } of outputFiles) await page.addScriptTag({ content: text });

test("the bundle converts hosts with the browser's URL", () => {
  const converters = Object.keys(metafile.inputs).flatMap((path) => /idna-\w+/.exec(path) ?? []);
  assert.deepEqual(converters, ['idna-browser']);
});

test('a host may hold a decomposed ≮, as on Node, but no bare <', async () => {
  const hosts = await page.evaluate(() =>
    ['http://<\u0338.example', 'http://<é.example'].map((text) => urikit.Uri.parse(text)?.host),
  );
  assert.deepEqual(hosts, ['xn--gdh.example', undefined]);
});

describe('Uri cases', () => {
  const cases = readCases<UriCase>('urikit/src/testing/uri-cases.jsonl');
  // A page has none of Node's modules.
  for (const { kind, expr, want } of cases.filter((each) => !each.expr.includes('node:'))) {
    test(`${kind}: ${expr}`, async () => {
      // `with` puts every export in scope, as the cases expect.
      const got = await page.evaluate(`
        try {
          with (urikit) String(${expr});
        } catch (error) {
          if (!(error instanceof urikit.InvalidUriError)) throw error;
          ({ throws: true });
        }`);
      assert.deepEqual(got, want);
    });
  }
});

describe('finder cases', () => {
  for (const { kind, mode, text, want } of readCases<FinderCase>('find/src/testing/cases.jsonl')) {
    test(`${kind}: ${JSON.stringify(text)}`, async () => {
      const got = await page.evaluate(
        ([name, input]) => new urikit[name]().findAll(input).map((match) => match.text),
        [FINDER_CLASSES[mode], text] as const,
      );
      assert.deepEqual(got, want);
    });
  }
});
