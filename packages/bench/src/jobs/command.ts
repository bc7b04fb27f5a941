import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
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

export function commandJobs(documents: readonly string[]): Job[] {
  const text = (): string => documents.join('\n');
  const speed = 'urifind on 50 MB, whole process';
  const hasPerl = (): boolean => spawnSync('perl', [PERLS, '-v']).status === 0;
  return [
    {
      name: speed,
      run: () =>
        withFile(Buffer.alloc(TEXT_BYTES, text()), (path) => {
          const ours = (): number => run(process.execPath, COMMAND, path).length;
          return race(
            speed,
            { characters: TEXT_BYTES },
            ours,
            hasPerl() ? { 'Perl urifind': () => run('perl', PERLS, path).length } : {},
          ).run();
        }),
    },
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
