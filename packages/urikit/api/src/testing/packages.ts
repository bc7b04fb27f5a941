import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from '@jest/globals';
import { findBreaks } from '../guard/breaks.js';
import { readManifest } from '../manifest.js';
import { makeReports } from '../report/report.js';

/** The declarations of a package's one entry, or its files by their paths. */
export type Fixture = string | Record<string, string>;

const scratch = mkdtempSync(join(tmpdir(), 'urikit-api-test-'));
afterAll(() => rmSync(scratch, { recursive: true }));

export function manifestWith(fields: object): string {
  return JSON.stringify({ name: 'kit', type: 'module', exports: { '.': './index.js' }, ...fields });
}

/** A module that has the exported classes at run time. */
function scriptFor(declarations = ''): string {
  const names = declarations.match(/(?<=export declare (?:abstract )?class )\w+/g) ?? [];
  return names.map((name) => `export class ${name} {}`).join('\n');
}

export async function build(fixture: Fixture) {
  const root = mkdtempSync(join(scratch, 'kit-'));
  const given = typeof fixture === 'string' ? { 'index.d.ts': `${fixture}\nexport {};` } : fixture;
  const files = { 'package.json': manifestWith({}), 'index.js': scriptFor(given['index.d.ts']), ...given };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const manifest = readManifest(root);
  return { manifest, reports: await makeReports(manifest, '', { repeatInherited: true }) };
}

export async function breaksBetween(released: Fixture, later: Fixture): Promise<string[]> {
  const { manifest, reports } = await build(later);
  return findBreaks(manifest, (await build(released)).reports, reports);
}
