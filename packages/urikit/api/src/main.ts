// With no flag, rewrites the reports on the build.
// --check   fails if the build differs from the reports, or breaks the released API.
// --freeze  records the build in `released/` as the released API. Run it at a release, and at no other time.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { findBreaks } from './guard/breaks.js';
import { readManifest } from './manifest.js';
import { showDifferences } from './report/diff.js';
import { makeReports, readReports, replaceReports, type Reports } from './report/report.js';

const REPORTS = join(import.meta.dirname, '..');
const RELEASED = join(REPORTS, 'released');

const REPORT_NOTE = '`npm run api` writes this report, and `npm run api:check` compares it with the build.';
const RELEASED_NOTE = 'The API as released. Do not edit it: `npm run api:freeze` renews it at a release.';

const manifest = readManifest(join(REPORTS, '../../..'));

function fail(message: string): void {
  console.error(`\n${message}`);
  process.exitCode = 1;
}

function keepsReleasedApi(built: Reports): boolean {
  const breaks = findBreaks(manifest, readReports(RELEASED), built);
  if (breaks.length > 0) fail(['The build breaks the released API:', ...breaks].join('\n  '));
  return breaks.length === 0;
}

const { values: flags } = parseArgs({ options: { check: { type: 'boolean' }, freeze: { type: 'boolean' } } });
const built = await makeReports(manifest, REPORT_NOTE, { repeatInherited: false });
if (flags.check) {
  if (showDifferences(readReports(REPORTS), built))
    fail('The public API differs from its reports. If that is meant, run `npm run api` and commit them.');
  else console.log(`The build matches all ${built.size} API reports.`);
  if (keepsReleasedApi(built)) console.log('The build keeps the released API.');
} else if (flags.freeze) {
  // A new record may only add to the promise of the old one.
  if (keepsReleasedApi(built))
    replaceReports(RELEASED, await makeReports(manifest, RELEASED_NOTE, { repeatInherited: true }));
} else {
  replaceReports(REPORTS, built);
}
