import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Corpus } from '../corpus.js';
import { type Job, race } from '../job.js';

export const COMMAND = fileURLToPath(new URL('../../../../dist/command/urifind.cjs', import.meta.url));
const PERLS = '/usr/bin/urifind';
export const TEXT_BYTES = 50e6;
const STREAM_BYTES = 1e9;

export function run(command: string, ...args: string[]): string {
  const { status, stderr, error } = spawnSync(command, args, {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw error ?? new Error(stderr);
  return stderr;
}

export function withFile(content: string | Buffer, use: (path: string) => string[], name = 'text'): string[] {
  const folder = mkdtempSync(join(tmpdir(), 'urikit-bench-'));
  try {
    writeFileSync(join(folder, name), content);
    return use(join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function peakMemory(path: string, flags: string): string {
  const report = `data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))`;
  const script = `for i in $(seq ${STREAM_BYTES / TEXT_BYTES}); do cat "$0"; done | "$1" --import "$2" "$3" ${flags}`;
  const kibibytes = Number(
    run('sh', '-c', script, path, process.execPath, report, COMMAND).trim().split('\n').at(-1),
  );
  return `${((kibibytes * 1024) / 1e6).toFixed(0)} MB`;
}

/** lychee refuses a file that ends in the middle of a character. */
const wholeCharacters = (bytes: Buffer): string => bytes.toString();

/** lychee always gets `--offline`, so that it requests no link. */
const LYCHEE = ['--offline', '--no-progress'];
const hasLychee = (): boolean => spawnSync('lychee', ['--version']).status === 0;

/** A check that finds broken links has still done its work, so its summary tells whether it ran, and not its status. */
function check(folder: string, summary: RegExp, command: string, ...args: string[]): number {
  const { stdout, stderr, error } = spawnSync(command, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error !== undefined || !summary.test(stdout + stderr)) throw error ?? new Error(stderr);
  return stdout.length;
}

function offlineCheck(folder: string): string[] {
  const ours = (): number => check(folder, /\d+ ok, \d+ broken/, process.execPath, COMMAND, '--offline', '.');
  const lychee = (): number =>
    check(
      folder,
      /\d+ Total/,
      'lychee',
      ...LYCHEE,
      '--include-fragments',
      '--root-dir',
      resolve(folder),
      '.',
    );
  return [folder, ...race(folder, { runs: 1 }, ours, hasLychee() ? { lychee } : {}).run()];
}

export function commandJobs({ documents, folders }: Corpus): Job[] {
  const text = (): string => documents.join('\n');
  const speed = 'urifind on 50 MB, whole process';
  const hasPerl = (): boolean => spawnSync('perl', [PERLS, '-v']).status === 0;
  return [
    {
      name: speed,
      run: () =>
        withFile(wholeCharacters(Buffer.alloc(TEXT_BYTES, text())), (path) => {
          const ours = (): number => run(process.execPath, COMMAND, path).length;
          return race(speed, { characters: TEXT_BYTES }, ours, {
            ...(hasPerl() && { 'Perl urifind': () => run('perl', PERLS, path).length }),
            ...(hasLychee() && { lychee: () => run('lychee', ...LYCHEE, '--dump', path).length }),
          }).run();
        }),
    },
    { name: 'urifind --offline on a folder, whole process', run: () => folders.flatMap(offlineCheck) },
    {
      name: 'urifind on 1 GB from a pipe, peak memory',
      run: () =>
        Object.entries({
          'with line breaks': text(),
          'with no white space': text().replace(/\s+/g, '"'),
        }).flatMap(([label, content]) =>
          withFile(Buffer.alloc(TEXT_BYTES, content), (path) =>
            ['', '--json'].map((flags) => `${label} ${flags}`.padEnd(36) + peakMemory(path, flags)),
          ),
        ),
    },
  ];
}
