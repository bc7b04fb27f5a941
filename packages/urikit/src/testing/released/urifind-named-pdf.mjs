// A PDF that is named is searched, and gives the links of its annotations.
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
  write('a.pdf', '%PDF-1.4\n1 0 obj << /A << /S /URI /URI (https://example.com/paper) >> >> endobj\n%%EOF\n');
  const { status, stdout } = urifind('a.pdf');
  assert.deepEqual([status, stdout], [0, 'https://example.com/paper\n']);
} finally {
  rmSync(cwd, { recursive: true });
}
