// A .csv file whose header has one column keeps the commas in its links.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
const command = join(
  dirname(require.resolve('urikit/package.json')),
  require('urikit/package.json').bin.urifind,
);
const links = 'http://example.com/map/@1.5,2.5,3z\nhttp://example.com/map/@4.5,6.5,3z\n';
const cwd = mkdtempSync(join(tmpdir(), 'urifind-'));
try {
  writeFileSync(join(cwd, 'links.csv'), `url\n${links}`);
  assert.equal(execFileSync(process.execPath, [command, 'links.csv'], { cwd, encoding: 'utf8' }), links);
} finally {
  rmSync(cwd, { recursive: true });
}
