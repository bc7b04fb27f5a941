// A folder of logs with an empty .gz file in it exits with 0.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
const command = join(
  dirname(require.resolve('urikit/package.json')),
  require('urikit/package.json').bin.urifind,
);
const cwd = mkdtempSync(join(tmpdir(), 'urifind-'));
const write = (name, content) => {
  mkdirSync(dirname(join(cwd, name)), { recursive: true });
  writeFileSync(join(cwd, name), content);
};
const urifind = (...args) => spawnSync(process.execPath, [command, ...args], { cwd, encoding: 'utf8' });
try {
  write('logs/app.log', 'GET https://example.com/n\n');
  write('logs/app.log.2.gz', '');
  assert.equal(urifind('logs').status, 0);
} finally {
  rmSync(cwd, { recursive: true });
}
