import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { getHeapStatistics } from 'node:v8';
import { afterAll, jest } from '@jest/globals';

// The command writes a short output straight to descriptor 1, which here is Jest's. A failure makes it use the stream.
jest.unstable_mockModule('node:fs', () => ({ ...fs, writeSync: () => 0 }));
// Its setting for the heap would stay in force for all later tests.
jest.unstable_mockModule('node:v8', () => ({ getHeapStatistics, setFlagsFromString() {} }));
// A thread's program exists only in the build, which built.test.ts tries.
jest.unstable_mockModule(fileURLToPath(new URL('../search/thread/worker.ts', import.meta.url)), async () => ({
  performInThread: (await import('../search/thread/tasks.js')).perform,
}));
const { main } = await import('../main.js');

const scratch = fs.mkdtempSync(join(tmpdir(), 'urifind-'));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

/** A new folder that holds `files`, a record of path and content. */
export function folderWith(files) {
  const folder = fs.mkdtempSync(join(scratch, 'case-'));
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    fs.writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** Gives an object these properties until the function that it returns is called. */
function replace(object, properties) {
  const before = Object.keys(properties).map((name) => [name, Object.getOwnPropertyDescriptor(object, name)]);
  Object.defineProperties(object, Object.getOwnPropertyDescriptors(properties));
  return () => Object.defineProperties(object, Object.fromEntries(before));
}

/** As much as a pipe holds. */
const CHUNK_BYTES = 64 * 1024;

function* chunksOf(bytes) {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

/** Runs the command's source in this process. It takes over the process's folder and streams, so await each run. */
export async function urifind(args, { files = {}, input = '', env = {}, cwd = folderWith(files) } = {}) {
  const written = { stdout: '', stderr: '' };
  const into = (name) => new Writable({ write: (chunk, _, done) => ((written[name] += chunk), done()) });
  const stdin = Readable.from(chunksOf(Buffer.from(input)));
  const home = process.cwd();
  process.chdir(cwd);
  const restore = replace(process, { env, stdin, stdout: into('stdout'), stderr: into('stderr') });
  try {
    const status = await main(args);
    return { status, ...written, lines: written.stdout.split('\n').slice(0, -1) };
  } finally {
    restore();
    process.chdir(home);
  }
}
