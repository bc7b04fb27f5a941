// `urifind *` in a folder that also holds an image exits with 0.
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
  write('notes.txt', 'See https://example.com/n\n');
  write('logo.png', Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1'));
  const { status, stdout } = urifind('-n', 'logo.png', 'notes.txt');
  assert.deepEqual([status, stdout], [0, 'https://example.com/n\n']);
} finally {
  rmSync(cwd, { recursive: true });
}
