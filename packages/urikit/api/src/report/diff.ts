import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { replaceReports, type Reports } from './report.js';

/** Prints how the two differ, and tells whether they do. */
export function showDifferences(committed: Reports, built: Reports): boolean {
  const scratch = mkdtempSync(join(tmpdir(), 'urikit-api-'));
  try {
    replaceReports(join(scratch, 'committed'), committed);
    replaceReports(join(scratch, 'built'), built);
    // Whole folders, so that an entry that came or went shows too. Git names the declaration above each hunk.
    const { status, error } = spawnSync(
      'git',
      ['--no-pager', 'diff', '--no-index', '--no-prefix', '--no-ext-diff', 'committed', 'built'],
      { cwd: scratch, stdio: 'inherit' },
    );
    if (error) throw error;
    return status !== 0;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
