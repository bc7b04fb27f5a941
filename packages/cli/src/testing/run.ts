import { execFile, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from '@jest/globals';

export const COMMAND = fileURLToPath(new URL('../../../../dist/command/urifind.cjs', import.meta.url));

const scratch = mkdtempSync(join(tmpdir(), 'urifind-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** A new folder that holds `files`, a record of path and content. */
export function folderWith(files) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** Runs the real command. */
export function urifind(args, { files = {}, input = '', cwd = folderWith(files) } = {}) {
  const options = { cwd, input, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], options);
  return { status, stdout, stderr, lines: stdout.split('\n').slice(0, -1) };
}

/** The same, leaving this process free to serve the command's requests. */
export function urifindAsync(args, { files = {}, env = {} } = {}) {
  return new Promise((resolve) => {
    execFile(process.execPath, [COMMAND, ...args], { cwd: folderWith(files), env }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr, lines: stdout.split('\n').slice(0, -1) }),
    );
  });
}
