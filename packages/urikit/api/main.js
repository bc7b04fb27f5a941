// Rewrites the reports in this folder, or with --check shows how the build differs from them.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { extractReports } from './extract.js';

const HERE = import.meta.dirname;

function write(folder, reports) {
  mkdirSync(folder, { recursive: true });
  for (const [file, text] of reports) writeFileSync(join(folder, file), text);
}

function check(committed, built, scratch) {
  write(join(scratch, 'committed'), committed);
  write(join(scratch, 'built'), built);
  // Whole folders, so that an entry that came or went shows too. Git names the declaration above each hunk.
  const { status, error } = spawnSync(
    'git',
    ['--no-pager', 'diff', '--no-index', '--no-prefix', '--no-ext-diff', 'committed', 'built'],
    { cwd: scratch, stdio: 'inherit' },
  );
  if (error) throw error;
  if (status === 0) {
    console.log(`The build matches all ${built.size} API reports.`);
  } else {
    console.error(
      '\nThe public API differs from its reports. If that is meant, run `npm run api` and commit them.',
    );
    process.exitCode = 1;
  }
}

const { values: flags } = parseArgs({ options: { check: { type: 'boolean' } } });
const committed = new Map(
  readdirSync(HERE)
    .filter((file) => file.endsWith('.api.md'))
    .map((file) => [file, readFileSync(join(HERE, file), 'utf8')]),
);
const scratch = mkdtempSync(join(tmpdir(), 'urikit-api-'));
try {
  const built = await extractReports(scratch);
  if (flags.check) {
    check(committed, built, scratch);
  } else {
    for (const file of committed.keys()) rmSync(join(HERE, file));
    write(HERE, built);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
